import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { code, markdown, notebookOf, ROOT } from "../support/projects.js";

/** Starts the built command. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, [join(ROOT, "dist/cli/main.js"), ...args], options);
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (text[name] += chunk));
  return { child, ended: once(child, "close").then(([status]) => ({ status, ...text })) };
}

export const command = (args, options) => start(args, options).ended;

export const readCsv = (file) => Papa.parse(readFileSync(file, "utf8"), { header: true, skipEmptyLines: true }).data;

export const nbgrader = (grade_id, fields) => ({
  nbgrader: { schema_version: 3, grade: false, solution: false, locked: false, grade_id, ...fields },
});

const answer = (name, body) =>
  code(
    `function ${name}(x: number): number {\n  // BEGIN SOLUTION\n  ${body}\n  // END SOLUTION\n}`,
    nbgrader(`${name}-answer`, { solution: true }),
  );

const check = (name, points, visible, hidden) =>
  code(
    `if (${visible}) throw new Error("wrong");\n// BEGIN HIDDEN TESTS\nif (${hidden}) throw new Error("wrong");\n// END HIDDEN TESTS`,
    nbgrader(name, { grade: true, locked: true, points }),
  );

/** An instructor's own notebook: `twice` for 1 point, then `square` for 2. It uses nothing of ours. */
export const tinySource = (...more) =>
  notebookOf(
    markdown("## Twice"),
    answer("twice", "return x + x;"),
    check("twice", 1, "twice(2) !== 4", "twice(4321) !== 8642"),
    markdown("## Square"),
    answer("square", "return x * x;"),
    check("square", 2, "square(2) !== 4", "square(1111) !== 1234321"),
    ...more,
  );
