import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { filesUnder } from "../../src/classroom/folders.js";
import { handoutContents } from "../../src/classroom/handout/contents.js";
import { writeFolder } from "../../src/classroom/handout/folder.js";
import { studentCopy, visibleSource } from "../../src/classroom/handout/student-copy.js";
import { readNotebook } from "../../src/workbook/notebook/format.js";
import { code, markdown, notebookOf, scratchProject } from "../support/projects.js";
import { ASSIGNMENTS, sourceOf } from "./answers.js";
import { zipOf } from "./platforms.js";
import { nbgrader, tinySource } from "./support.js";

const squeezed = (text) => text.replace(/\s+/g, "");

test("no solution, hidden test or output is anywhere in the students' folder", () => {
  const assignment = readAssignment(ASSIGNMENTS);
  const folder = scratchProject();
  writeFolder(handoutContents(assignment), folder);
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
  expect(readdirSync(join(folder, "notebooks"))).toEqual([...assignment.notebooks.map(({ path }) => path), "lessons"]);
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

const contentsOf = (files) => {
  const folder = scratchProject({ "quiz.ipynb": JSON.stringify(tinySource()), ...files });
  return handoutContents(readAssignment(folder));
};

const GREEDY = readFileSync(join(ASSIGNMENTS, "1-greedy.ipynb"), "utf8");
const RELAY = sourceOf("1-greedy")
  .cells.find(({ source }) => source.startsWith("function relay"))
  .source.replace(/.*SOLUTION\n/g, "");

test.each([
  ["quiz.ipynb.bak", JSON.stringify(tinySource()), "is a copy of a notebook"],
  ["old/quiz.json", JSON.stringify(tinySource()), "is a copy of a notebook"],
  ["last-year.zip", zipOf({ "quiz.ipynb": tinySource() }), "is an archive with a notebook"],
  ["notes.txt~", "", "is a backup"],
  ["quiz.html", "<span>// BEGIN</span> <span>SOLUTION</span>", "holds a region"],
  ["quiz.txt", Buffer.from("// BEGIN HIDDEN TESTS", "utf16le"), "holds a region"],
  ["Solutions.pdf", "%PDF-", "is named like a solution"],
  ["relay.ts", RELAY, 'holds the solution of "relay-answer"'],
  ["scratch.ipynb", JSON.stringify(notebookOf(RELAY)), 'holds the solution of "relay-answer"'],
])("%s is refused by name", (path, content, message) => {
  expect(() => contentsOf({ "1-greedy.ipynb": GREEDY, [path]: content })).toThrow(`\n  ${path} ${message}`);
});

test.each([
  ["// BEGIN SOLUTON\nsecret\n// END SOLUTON", {}],
  ["// BEGIN SOLUTON\nsecret\n// END SOLUTON", ANSWER],
  ["/* Begin soluiton */\nsecret", {}],
  ["// BEIGN SOLUTION here\nsecret", {}],
  ["// START SOLUTION\nsecret", {}],
  ["// SOLUTION BEGIN\nsecret", {}],
  ["// BEGIN HIDEN TESTS\nsecret\n// END HIDEN TESTS", TEST],
])("the misspelt %j is refused", (source, metadata) => {
  const files = { "quiz.ipynb": JSON.stringify(tinySource(code(source, metadata))) };
  expect(() => contentsOf(files)).toThrow(/quiz.ipynb has ".*" in cell 7, which is not spelled/);
});

test("ordinary words and files are not refused", () => {
  const words = "## The solution\n// one solution\n// and solutions\n// Begin with a solution\nPROBLEMS AND SOLUTIONS";
  const files = {
    "quiz.ipynb": JSON.stringify(tinySource(markdown(words))),
    "solution.json": "{}",
    "paper.pdf": "%PDF-",
  };
  expect([...contentsOf(files).files.keys()]).toEqual(["quiz.ipynb", "paper.pdf", "solution.json"]);
});

test.each(readdirSync(ASSIGNMENTS).filter((name) => name.endsWith(".ipynb")))(
  "%s goes out with its lessons, and no link is dead",
  (name) => {
    // A copy, as an instructor who adapts it would have.
    const copy = join(scratchProject({ [name]: readFileSync(join(ASSIGNMENTS, name)) }), name);
    for (const source of [join(ASSIGNMENTS, name), copy]) {
      const { files, lessons, handIn, deadLinks } = handoutContents(readAssignment(source));
      expect([handIn, deadLinks, lessons.length > 1]).toEqual([[name], [], true]);
      const linksIn = (path) =>
        [...String(files.get(path)).matchAll(/\]\(([^)#]+\.ipynb)/g)].map(([, to]) => posix.join(path, "..", to));
      expect([...new Set(linksIn(name))].sort()).toEqual(lessons);
      expect(lessons.flatMap(linksIn).filter((path) => !files.has(path))).toEqual([]);
    }
  },
);

test("a lesson brings its data, and a link cannot bring an assignment's source", () => {
  const linking = (address) => {
    const folder = scratchProject({
      "week/quiz.ipynb": JSON.stringify(tinySource(markdown(`[It](${address}), [gone](gone.ipynb)`))),
      "my lesson.ipynb": JSON.stringify(notebookOf(`read("data/site.csv")`)),
      "data/site.csv": "x",
      "next.ipynb": JSON.stringify(tinySource()),
    });
    return handoutContents(readAssignment(join(folder, "week")));
  };
  const { files, deadLinks } = linking("../my%20lesson.ipynb#Top");
  expect([...files.keys(), ...deadLinks]).toEqual([
    "quiz.ipynb",
    "lessons/my lesson.ipynb",
    "lessons/data/site.csv",
    "gone.ipynb",
  ]);
  expect(files.get("quiz.ipynb")).toContain("[It](lessons/my%20lesson.ipynb#Top), gone");
  expect(() => linking("../next.ipynb")).toThrow("lessons/next.ipynb is a copy of a notebook");
});
