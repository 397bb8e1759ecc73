import type { Command } from "./command.js";

/** A subcommand's code is loaded only when it is run. */
export const COMMANDS: Record<string, { summary: string; load(): Promise<{ command: Command }> }> = {
  solve: {
    summary: "Cover the barriers with the least largest move, and say why it cannot be less",
    load: () => import("./solve.js"),
  },
  decide: { summary: "Say whether a budget for the largest move is enough", load: () => import("./decide.js") },
  verify: { summary: "Check a stored solution: the cover, the moves and the proof", load: () => import("./verify.js") },
  init: { summary: "Make a workbook of your own, which opens in JupyterLab", load: () => import("./init.js") },
  release: { summary: "Make the students' folder of an assignment", load: () => import("./release.js") },
  grade: { summary: "Grade a folder of submissions into a gradebook and feedback", load: () => import("./grade.js") },
  marks: {
    summary: "Bring marks given by hand into a graded class, without running anything",
    load: () => import("./marks.js"),
  },
};
