import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { ROOT } from "../support/projects.js";

export const start = (cwd, line) =>
  spawn(process.execPath, [join(ROOT, "dist/cli/main.js"), ...line.split(" ").filter(Boolean)], { cwd });

/** Runs the built command. The arguments are the words of `line`. */
export async function runCommand(cwd, line, input = "") {
  const child = start(cwd, line);
  child.stdin.end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr };
}
