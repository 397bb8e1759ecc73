import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { grade } from "../../src/classroom/grading/grade.js";
import { restore } from "../../src/classroom/grading/restore.js";
import { TypeScreen } from "../../src/classroom/grading/run/type-screen.js";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";
import { code, markdown, notebookOf, scratchProject } from "../support/projects.js";
import { ASSIGNMENTS, RIGHT, sourceOf, submissionOf, WRONG } from "./answers.js";
import { command, nbgrader, readCsv, tinySource } from "./support.js";

const asFiles = (notebooks) =>
  Object.fromEntries(Object.entries(notebooks).map(([path, notebook]) => [path, JSON.stringify(notebook)]));

async function gradeOwn(source, submissions, options, extras = {}) {
  const folder = scratchProject({ ...asFiles({ "source/own.ipynb": source, ...submissions }), ...extras });
  const assignment = readAssignment(join(folder, "source"));
  const { results, gradebook } = await grade(assignment, join(folder, "in"), join(folder, "out"), options);
  return { results, rows: readCsv(gradebook), folder };
}

test("over all four assignments, the model gets everything, and the blank and the wrong nothing", async () => {
  const assignment = readAssignment(ASSIGNMENTS);
  const choices = { blank: () => undefined, model: () => RIGHT, wrong: (id) => WRONG[id] };
  const files = Object.entries(choices).flatMap(([student, choose]) =>
    assignment.notebooks.map(({ path, notebook }) => [
      `in/${student}/notebooks/${path}`,
      submissionOf(notebook, student, choose),
    ]),
  );
  const folder = scratchProject(asFiles(Object.fromEntries(files)));
  const { results } = await grade(assignment, join(folder, "in"), join(folder, "out"), { timeoutSeconds: 120 });

  const [blank, model, wrong] = results;
  expect(results.map(({ status, notes }) => [status, notes])).toEqual(Array(3).fill(["graded", []]));
  expect(model.marks.filter(({ score, points }) => score !== points)).toEqual([]);
  for (const { key, reason } of blank.marks) expect(reason, key).toContain("Not written yet");
  for (const { key, reason } of wrong.marks) expect(reason, key).toContain("CheckFailed: This does not hold");
  const totals = readCsv(join(folder, "out/gradebook.csv")).map(({ score, max_score }) => `${score}/${max_score}`);
  expect(totals).toEqual(["0/80", "80/80", "0/80"]);
  const page = readFileSync(join(folder, "out/feedback/wrong.html"), "utf8");
  expect(page.match(/<img /g)).toHaveLength(Object.keys(WRONG).length);
}, 600_000);

test("the seed is the id of the submission, so a copied notebook does not pay", async () => {
  const source = notebookOf(
    code(`import { myDice, signIn } from "barrier-coverage/classroom";`, nbgrader("set-up", { locked: true })),
    `signIn("");`,
    code("const mine = 0;", nbgrader("mine-answer", { solution: true })),
    code(
      `if (mine !== myDice("n").whole(0, 1e9)) throw new Error("not yours");`,
      nbgrader("mine", { grade: true, points: 1 }),
    ),
  );
  const { myDice, signIn } = await import("../../src/classroom/index.js");
  signIn("student-01");
  const work = submissionOf(source, "student-01", () => () => `const mine = ${myDice("n").whole(0, 1e9)};`);
  const { rows } = await gradeOwn(source, { "in/Student-01.ipynb": work, "in/student-02.ipynb": work });
  expect(rows.map(({ score, notes }) => [score, notes])).toEqual([
    ["1", `Shares the id "student-01" with student-02.`],
    [
      "0",
      `The notebook signs in as "student-01"; it was graded as "student-02". Shares the id "student-01" with Student-01.`,
    ],
  ]);
});

test("an instructor's data files are there, and written answers are left for a person", async () => {
  const essay = (id) => ({
    ...markdown("Because."),
    metadata: nbgrader(id, { grade: true, solution: true, points: 4 }),
  });
  const reads = `if (require("fs").readFileSync("data/key.txt", "utf8") !== "7") throw new Error("no data");`;
  const source = notebookOf(code(reads, nbgrader("data", { grade: true, points: 0.5 })), essay("why"), essay("how"));
  const work = studentCopy(source);
  work.cells[1].source = "It is <b>so</b>.";
  const { rows, folder } = await gradeOwn(source, { "in/a.ipynb": work }, {}, { "source/data/key.txt": "7" });
  expect(rows[0]).toMatchObject({ score: "0.5", status: "needs-marking", "own/why": "", "own/how": "0" });
  expect(readFileSync(join(folder, "out/feedback/a.html"), "utf8")).toContain("It is &#60;b&#62;so");
});

test("the type screen clears sound notebooks, and remembers nothing of one in the next", async () => {
  const screen = new TypeScreen();
  onTestFinished(() => screen.close());
  const clears = (...sources) => screen.ask(sources.map((source) => ({ source, typeCheck: true })));
  const answers = sourceOf("1-greedy").cells.filter(({ cell_type }) => cell_type === "code");
  expect(await clears(...answers.map(({ source }) => source))).toBe(true);
  expect(await clears("advance(1, 2, 3, 4);")).toBe(false);
  expect(await clears("const n = 1;", "const untyped = (x) => x + n;")).toBe(true);
  expect(await clears("const n = 1;", "const text: string = n;")).toBe(false);
});

test("a test that is never reached does not score", async () => {
  const source = notebookOf(code("1;", nbgrader("free-points", { grade: true, points: 1 })));
  const work = studentCopy(source);
  work.cells.unshift(...Array(20).fill(code("await new Promise(() => {});")));
  const { results } = await gradeOwn(source, { "in/a.ipynb": work }, { timeoutSeconds: 1 });
  expect(results[0].marks).toMatchObject([{ score: 0, reason: expect.stringContaining("Not run") }]);
  expect(results[0].notes).toContain("The notebook ran out of time.");
});

test("answers are found by cell id when an editor has dropped the metadata, and in any order", () => {
  const source = tinySource();
  const cells = source.cells.map((cell) => ({ ...cell, metadata: {} })).reverse();
  const restored = restore(source, { ...source, cells });
  const codeOf = (list) => list.filter(({ cell_type }) => cell_type === "code").map((cell) => cell.source);
  expect(codeOf(restored.cells.map(({ cell }) => cell))).toEqual(codeOf(source.cells));
  expect(restored.notes).toEqual([]);
});

test.each([
  [["nowhere.ipynb", "in"], "Cannot read nowhere.ipynb"],
  [["in/a.ipynb", "in"], "is a student's copy"],
  [["own.ipynb", "own.ipynb"], "is not a folder"],
  [["own.ipynb", "empty"], "holds no submission"],
  [["own.ipynb", "in", "--out", "in/marks"], "lies within in"],
  [["own.ipynb", "in", "--out", "empty/.keep"], "is in use"],
  [["own.ipynb", "in", "--column", "x"], "needs --roster"],
  [["own.ipynb", "in", "--roster", "none.csv"], "Cannot read none.csv"],
  [["own.ipynb", "in", "--due", "Friday"], "--due is"],
  [["own.ipynb", "in", "--jobs", "0"], "--jobs is 0"],
  [["own.ipynb", "in", "--timeout", "0"], "--timeout is 0"],
  [["own.ipynb", "in", "--memory", "64"], "--memory is 64"],
])("grade %j is refused", async (args, message) => {
  const files = asFiles({ "own.ipynb": tinySource(), "in/a.ipynb": studentCopy(tinySource()) });
  const { status, stderr } = await command(["grade", ...args], {
    cwd: scratchProject({ ...files, "empty/.keep": "" }),
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
