import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { filesUnder } from "../../src/classroom/folders.js";
import { release } from "../../src/classroom/handout/folder.js";
import { studentCopy, visibleSource } from "../../src/classroom/handout/student-copy.js";
import { readNotebook } from "../../src/workbook/notebook/format.js";
import { code, markdown, notebookOf, scratchProject } from "../support/projects.js";
import { ASSIGNMENTS } from "./answers.js";
import { command, nbgrader, tinySource } from "./support.js";

const squeezed = (text) => text.replace(/\s+/g, "");

test("no solution, hidden test or output is anywhere in the students' folder", () => {
  const assignment = readAssignment(ASSIGNMENTS);
  const folder = scratchProject();
  release(assignment, folder);
  const notebooks = assignment.notebooks.map(({ path }) => readNotebook(join(folder, "notebooks", path)));
  const texts = [
    ...filesUnder(folder).map((path) => readFileSync(join(folder, path), "utf8")),
    ...notebooks.flatMap(({ cells }) => cells.map(({ source }) => source)),
  ];
  const everything = squeezed(texts.join(""));

  const sources = assignment.notebooks.flatMap(({ notebook }) => notebook.cells);
  const regions = sources.flatMap(({ source }) => [
    ...source.matchAll(/BEGIN (SOLUTION|HIDDEN TESTS)([^]*?)\/\/ END/g),
  ]);
  // Shorter lines, such as a loop's head, turn up by chance.
  const secrets = regions.flatMap((match) => match[2].split("\n").map(squeezed)).filter(({ length }) => length > 60);
  const shown = squeezed(sources.map(visibleSource).join(""));
  expect(secrets.length).toBeGreaterThan(100);
  expect(secrets.filter((line) => everything.includes(line) && !shown.includes(line))).toEqual([]);
  expect(secrets.filter((line) => shown.includes(line)).length).toBeLessThan(3);
  expect(notebooks.flatMap(({ cells }) => cells.flatMap(({ outputs = [] }) => outputs))).toEqual([]);
  expect(readdirSync(join(folder, "notebooks"))).toEqual(assignment.notebooks.map(({ path }) => path));
});

test("an instructor's own notebook loses all that nbgrader hides, and says that tests are hidden", () => {
  const picture = { "secret.png": { "image/png": "AAAA" } };
  const essay = { ...markdown("secret ![](attachment:secret.png)"), attachments: picture };
  const source = tinySource(
    { ...essay, metadata: nbgrader("essay", { grade: true, solution: true, points: 1 }) },
    {
      ...markdown("Discuss.\n=== BEGIN MARK SCHEME ===\nsecret\n=== END MARK SCHEME ==="),
      metadata: nbgrader("task", { task: true, locked: true, points: 1 }),
    },
    { ...code("const secret = 1;", nbgrader("whole", { solution: true })), outputs: [{ text: "secret" }] },
  );
  const copy = studentCopy({ ...source, metadata: { widgets: "secret" } });
  expect(JSON.stringify(copy)).not.toMatch(/secret|4321|x \+ x/);
  expect(copy.cells[1].source).toContain(`{\n  // YOUR CODE HERE\n  throw new Error("Not written yet");\n}`);
  expect(copy.cells[2].source).toContain("Hidden tests are still to come");
  expect(copy.cells[2].metadata).toMatchObject({ editable: false, deletable: false });
  expect(copy.cells.slice(6, 8).map((cell) => cell.source)).toEqual(["YOUR ANSWER HERE", "Discuss."]);
});

const ANSWER = nbgrader("a", { solution: true });
const TEST = nbgrader("t", { grade: true, points: 1 });

test.each([
  [code("// BEGIN SOLUTION\n1\n// END SOLUTION"), 'holds a solution, but lacks "solution": true'],
  [code("// BEGIN HIDDEN TESTS\n1\n// END HIDDEN TESTS", ANSWER), "is not a test cell"],
  [code("// BEGIN SOLUTION\n1", ANSWER), "no END SOLUTION"],
  [code("1\n// END HIDDEN TESTS", TEST), "no BEGIN HIDDEN TESTS"],
  [code("// begin hidden test\n1\n// end hidden test", TEST), "not spelled as nbgrader spells it"],
  [code("1", nbgrader("twice", { grade: true, points: 1 })), 'repeats the grade_id "twice"'],
  [code("1", nbgrader("t", { grade: true, points: "two" })), "needs its points"],
  [code("1", nbgrader(undefined, { locked: true })), "has no grade_id"],
])("a source with a faulty cell is refused: %#", (cell, message) => {
  const file = join(scratchProject({ "own.ipynb": JSON.stringify(tinySource(cell)) }), "own.ipynb");
  expect(() => readAssignment(file)).toThrow(new RegExp(`^Cell 7 of .*${message}`));
});

test("release refuses a notebook with no tests, a folder in use, and a model that fails", async () => {
  const cwd = scratchProject({
    "plain.ipynb": JSON.stringify(notebookOf("1")),
    "broken.ipynb": JSON.stringify(notebookOf(code(`throw new Error("oops");`, TEST))),
    "used/mine.txt": "mine",
  });
  const attempt = async (...args) => {
    const { status, stderr } = await command(["release", ...args], { cwd });
    return `${status} ${stderr}`;
  };
  expect(await attempt("plain.ipynb")).toMatch(/^2 .*has no graded cell/);
  expect(await attempt("broken.ipynb", "--out", "used")).toMatch(/^2 .*used is in use/);
  expect(await attempt("broken.ipynb")).toMatch(/^1 [^]*broken\/t: Error: oops/);
  expect([readdirSync(join(cwd, "used")), readdirSync(join(cwd, "handout"))]).toEqual([["mine.txt"], []]);
});

test("the folder installs itself and runs its notebooks, outside the checkout", async () => {
  const uses = `import { solve } from "barrier-coverage";
    import { sketchInstance } from "barrier-coverage/classroom";
    import { show } from "barrier-coverage/workbook";
    const instance = JSON.parse(require("fs").readFileSync("site.json", "utf8"));
    show(sketchInstance("Site", instance));
    console.log("lambda is", (solve(instance) as any).lambda, require.resolve("barrier-coverage"));`;
  const site = { range: 1, barriers: [{ start: 0, end: 2 }], sensors: [{ x: 43 }] };
  const cwd = scratchProject({
    "source/own.ipynb": JSON.stringify(notebookOf(uses, code("1", TEST))),
    "source/site.json": JSON.stringify(site),
  });
  const { stdout } = await command(["release", "source", "--no-check"], { cwd });
  expect(stdout).toContain("Copied as they are: site.json");

  // With no Python, `npm start` runs the notebooks and ends, where it would otherwise serve them.
  const env = { ...process.env, PYTHON: join(cwd, "no-python") };
  const folder = join(cwd, "handout");
  const started = spawnSync("npm start -- --no-browser", { cwd: folder, env, shell: true, encoding: "utf8" });
  expect(existsSync(join(folder, "build/html/own.html")), started.stdout + started.stderr).toBe(true);
  expect(readFileSync(join(folder, "build/html/own.html"), "utf8")).toMatch(/lambda is 42 .*handout.vendor/);
  expect(started.status).toBe(0);
}, 600_000);
