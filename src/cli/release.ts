import { readAssignment, titleOf } from "../classroom/handout/assignment.js";
import { claimFolder } from "../classroom/folders.js";
import { handoutContents } from "../classroom/handout/contents.js";
import { writeFolder } from "../classroom/handout/folder.js";
import { counted } from "../problem/format.js";
import { ABOUT_SOURCE, LIMIT_FLAGS, loadGrader, readLimits, untilInterrupted } from "./classroom.js";
import { EXIT, type Command } from "./command.js";
import { say, tell } from "./terminal.js";

export const command: Command = {
  operands: ["SOURCE"],
  flags: {
    out: { value: "FOLDER", help: "A new or empty folder for the students (default handout)" },
    site: { help: "Write a browser edition to put on any static host, in place of a folder to install" },
    "no-check": { help: "Do not first run the model solution against the tests" },
    ...LIMIT_FLAGS,
  },
  epilogue: `${ABOUT_SOURCE}
The lessons that it links to go with it. A file that might give an answer away is refused.
Exit status 1 means that the model solution fails a test; nothing is released then.

Example:
  barrier-coverage release notebooks/assignments/1-greedy.ipynb --site --out ../week-1`,
  async run(args) {
    const [limits, out] = [readLimits(args), args.text("out") ?? "handout"];
    const assignment = readAssignment(args.operands[0]);
    const contents = handoutContents(assignment);
    claimFolder(out, [assignment.source]);
    return untilInterrupted(async (signal) => {
      if (!args.has("no-check")) {
        const { markModelSolution } = await loadGrader();
        tell("Running the model solution…");
        const { marks } = await markModelSolution(assignment, { ...limits, signal });
        const failures = marks.flatMap(({ key, reason, work }) =>
          reason ? [`  ${key}: ${work.find(({ failure }) => failure)?.failure ?? reason}`] : [],
        );
        if (failures.length > 0) {
          tell(["The model solution fails its own tests, so nothing was released:", ...failures].join("\n"));
          return EXIT.no;
        }
      }
      const released = `Released ${counted(assignment.notebooks.length, "notebook")} to ${out}.`;
      if (args.has("site")) {
        const { writeSite } = await import("../workbook/browser/site.js");
        await writeSite({ ...contents, title: titleOf(assignment), log: tell }, out);
        await say(`${released} Put that folder on any static host, and give students the link.`);
      } else {
        writeFolder(contents, out);
        await say(`${released} Students run npm start there.`);
      }
      if (contents.lessons.length > 0) await say(`With the lessons that it links to: ${contents.lessons.join(", ")}`);
      for (const address of contents.deadLinks) tell(`${address} was not found, so the link to it is plain text.`);
      if (assignment.extras.size > 0) await say(`Copied as they are: ${[...assignment.extras.keys()].join(", ")}`);
      return EXIT.yes;
    });
  },
};
