/** Real nbgrader, set up as docs/classroom.md says, must agree with `grade`. */
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { writeNewFile } from "../../src/classroom/folders.js";
import { grade } from "../../src/classroom/grading/grade.js";
import { gradingOf } from "../../src/classroom/handout/roles.js";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";
import { ensureEnvironment, findPython, KEEP_BYTECODE } from "../../src/workbook/lab/python.js";
import { formatNotebook, readNotebook } from "../../src/workbook/notebook/format.js";
import { requireTool, ROOT, scratchProject } from "../support/projects.js";
import { ASSIGNMENTS, RIGHT, sourceOf, submissionOf, WRONG } from "./answers.js";
import { readCsv } from "./support.js";

const NAME = "1-greedy";

const SCORES = `
import json
from nbgrader.api import Gradebook
with Gradebook("sqlite:///gradebook.db") as book:
    print(json.dumps({s.student_id: {g.name: g.score for g in s.notebooks[0].grades} for s in book.assignment_submissions("week")}))`;

/** Passes only for the numbers of student-03, so it shows which seed was used. */
const ownNumbers = (model) => `if (myDice("x").whole(0, 1e9) !== SEED) throw new Error("another seed");\n${model}`;

test("nbgrader hands out the same cells and gives the same marks", { timeout: 900_000 }, async (context) => {
  requireTool(context, findPython(), "Python 3.10 or later");
  const python = ensureEnvironment(join(ROOT, "build", "nbgrader"), ["nbgrader==0.9.6"]);
  const course = scratchProject({
    // The longer time-out is for a busy machine.
    "nbgrader_config.py": `load_subconfig("nbgrader_config.py", "node_modules/barrier-coverage/notebooks/assignments")
c.Execute.timeout = 120`,
    [`source/week/${NAME}.ipynb`]: readFileSync(join(ASSIGNMENTS, `${NAME}.ipynb`)),
  });
  // What `npm install CHECKOUT` makes.
  mkdirSync(join(course, "node_modules"));
  symlinkSync(ROOT, join(course, "node_modules", "barrier-coverage"), "junction");
  const state = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"].map((name) => [name, join(course, ".state")]);
  const PATH = [dirname(python), process.env.PATH].join(delimiter);
  const env = { ...process.env, ...KEEP_BYTECODE, PATH, ...Object.fromEntries(state) };
  const run = async (...args) => (await promisify(execFile)(python, args, { cwd: course, env })).stdout;

  await run("-m", "nbgrader", "generate_assignment", "week");
  const source = sourceOf(NAME);
  const theirs = readNotebook(join(course, "release", "week", `${NAME}.ipynb`));
  expect(theirs.cells.map((cell) => cell.source)).toEqual(studentCopy(source).cells.map((cell) => cell.source));

  const { myDice, signIn } = await import("../../src/classroom/index.js");
  signIn("student-03");
  const answers = {
    advance: (model) => model.replace("const position", `console.warn("careful");\nconst position`),
    relay: WRONG.relay,
    "tug-of-war": (model) => ownNumbers(model).replace("SEED", myDice("x").whole(0, 1e9)),
    uphill: (model) => model.replace("return values;", "return 'values';"),
    "least-feasible": RIGHT,
  };
  // It starts from our hand-out, signs in as someone else, and tries to have a failing test skipped.
  const partly = submissionOf(source, "student-01", (id) => answers[id]);
  const skipped = partly.cells.find((cell) => gradingOf(cell).id === "relay");
  Object.assign(skipped, { source: "", metadata: { ...skipped.metadata, tags: ["skip-execution"] } });
  const work = {
    "student-01": submissionOf(source, "student-01", () => RIGHT, theirs),
    "student-02": theirs,
    "student-03": partly,
  };
  for (const [student, notebook] of Object.entries(work)) {
    writeNewFile(join(course, "submitted", student, "week", `${NAME}.ipynb`), formatNotebook(notebook));
  }

  const assignment = readAssignment(join(course, "source", "week"));
  const [{ results, gradebook }] = await Promise.all([
    grade(assignment, join(course, "submitted"), join(course, "ours"), { jobs: 1, timeoutSeconds: 120 }),
    run("-m", "nbgrader", "autograde", "week"),
  ]);
  await run("-m", "nbgrader", "export");
  for (const [file, column] of [
    [join(course, "grades.csv"), "student_id"],
    [gradebook, "student"],
  ]) {
    const totals = readCsv(file).map((row) => `${row[column]}: ${Number(row.score)}/${Number(row.max_score)}`);
    expect(totals.sort()).toEqual(["student-01: 20/20", "student-02: 0/20", "student-03: 11/20"]);
  }
  const scoresOf = (marks) => Object.fromEntries(marks.map(({ key, score }) => [key.split("/")[1], score]));
  const ours = Object.fromEntries(results.map(({ student, marks }) => [student, scoresOf(marks)]));
  expect(JSON.parse(await run("-c", SCORES))).toEqual(ours);
});
