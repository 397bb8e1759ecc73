/** What `release`, `grade` and `marks` share. */
import { constants } from "node:os";
import type { Limits } from "../classroom/grading/run/mark.js";
import type { Report } from "../classroom/grading/report/write.js";
import { companions } from "../workbook/project/own-package.js";
import { counted } from "../problem/format.js";
import { badValue, InputError } from "../problem/input-error.js";
import type { Arguments, Flag } from "./command.js";
import { say, tell } from "./terminal.js";

export const ABOUT_SOURCE = `SOURCE is a notebook with nbgrader's metadata, or a folder of such notebooks and the files they need.`;

export const LIMIT_FLAGS: Record<string, Flag> = {
  timeout: { value: "SECONDS", help: "The longest that one cell may run (default 30)" },
  memory: { value: "MB", help: "The most memory that one notebook may use (default 1500)" },
};

export function readLimits(args: Arguments): Limits {
  const [timeoutSeconds, memoryMb] = [args.number("timeout"), args.number("memory")];
  if (timeoutSeconds !== undefined && !(timeoutSeconds >= 1 && timeoutSeconds <= 86_400)) {
    throw badValue("--timeout", timeoutSeconds, "give seconds, from 1 to 86400");
  }
  if (memoryMb !== undefined && memoryMb < 700) {
    throw badValue("--memory", memoryMb, "a kernel that draws figures needs 700 MB, so give that or more");
  }
  return { timeoutSeconds, memoryMb };
}

/** The kernel's packages are optional for those who install only the solver. */
export function loadGrader(): Promise<typeof import("../classroom/grading/grade.js")> {
  const missing = companions().filter(({ name, folder }) => !folder && name !== "danfojs-node");
  if (missing.length === 0) return import("../classroom/grading/grade.js");
  const packages = missing.map(({ name, range }) => `"${name}@${range}"`).join(" ");
  throw new InputError("packages", `Running notebooks needs more packages. Run: npm install ${packages}`);
}

export async function announceReport({ gradebook, index, upload, results, warnings }: Report): Promise<void> {
  for (const warning of warnings) tell(warning);
  await say(`Wrote ${gradebook}, and ${counted(results.length, "feedback page")} beside it.`);
  if (upload) await say(`Wrote ${upload.file}, with the marks under "${upload.column}".`);
  await say(`Open ${index} to see the class and what needs a look.`);
}

/** Lets `body` end its kernels and remove its scratch folders when the user interrupts it. */
export async function untilInterrupted(body: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const abort = (name: string) => controller.abort(name);
  for (const name of signals) process.on(name, abort);
  try {
    return await body(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    tell("Stopped. Nothing was written.");
    return 128 + constants.signals[controller.signal.reason as (typeof signals)[number]];
  } finally {
    for (const name of signals) process.off(name, abort);
  }
}
