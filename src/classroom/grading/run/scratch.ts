/** Where a student's code runs. It keeps accidents apart; it is no barrier against code that means harm. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { writeNewFile } from "../../folders.js";
import { STUDENT_VARIABLE } from "../../checks/identity.js";
import { PACKAGE_ROOT } from "../../../workbook/package-root.js";
import { companions } from "../../../workbook/project/own-package.js";

export interface Place {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

/** Every process started from a scratch folder inherits this variable, whose value is the folder. */
const MARKER = "BARRIER_COVERAGE_SCRATCH";

/** Linux only: ends what detached itself and then outlived its kernel, which no family tree leads to any more. */
function killStrays(scratch: string): void {
  if (process.platform !== "linux") return;
  for (const pid of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
    try {
      const variables = readFileSync(`/proc/${pid}/environ`, "utf8").split("\0");
      if (variables.includes(`${MARKER}=${scratch}`)) process.kill(Number(pid), "SIGKILL");
    } catch {
      // It has ended, or belongs to someone else.
    }
  }
}

function linkPackages(scratch: string): void {
  for (const { name, folder } of [{ name: "barrier-coverage", folder: PACKAGE_ROOT }, ...companions()]) {
    const link = join(scratch, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    if (folder) symlinkSync(folder, link, "junction");
  }
}

/**
 * Runs `body` in a new folder laid out like the student's, and then removes it.
 * @param notebookPath Where the notebook would be among the `extras`.
 */
export async function inScratch<Result>(
  { student, notebookPath, extras }: { student: string; notebookPath: string; extras: Map<string, Buffer> },
  body: (place: Place) => Promise<Result>,
): Promise<Result> {
  const scratch = mkdtempSync(join(tmpdir(), "barrier-coverage-grading-"));
  try {
    const [cwd, home] = [dirname(join(scratch, "notebooks", notebookPath)), join(scratch, "home")];
    for (const folder of [cwd, home]) mkdirSync(folder, { recursive: true });
    for (const [path, content] of extras) writeNewFile(join(scratch, "notebooks", path), content);
    linkPackages(scratch);
    // The kernel needs PATH to find its own descendants when it must end them, and Windows needs SystemRoot for sockets.
    const { PATH, SystemRoot } = process.env;
    const places = Object.fromEntries(["HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"].map((name) => [name, home]));
    return await body({ cwd, env: { PATH, SystemRoot, ...places, [STUDENT_VARIABLE]: student, [MARKER]: scratch } });
  } finally {
    killStrays(scratch);
    try {
      rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // A student's code can make its folder hard to remove, and that must not cost the marks.
    }
  }
}
