/** An instructor's evening with the real command: a platform's zip and export in, marks by hand, and a regrade. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gradingOf } from "../../src/classroom/handout/roles.js";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";
import { code, markdown, scratchProject } from "../support/projects.js";
import { ASSIGNMENTS, RIGHT, sourceOf, submissionOf } from "./answers.js";
import { CLASS, PLATFORMS, zipOf } from "./platforms.js";
import { command, nbgrader, readCsv, tinySource } from "./support.js";

const [ONE, TWO, THREE] = CLASS;
const { Canvas } = PLATFORMS;

async function succeeds(cwd, ...args) {
  const run = await command(args, { cwd });
  expect(run.status, run.stderr).toBe(0);
  return run;
}

test("honest work keeps its marks, and what cannot be helped is flagged", { timeout: 600_000 }, async () => {
  const source = sourceOf("1-greedy");
  const extras = {
    advance: `const sketch = sketchRows("Mine", "x", [{ label: "a", points: [1] }]);
      const taller = { ...sketch, layout: { ...sketch.layout, height: 500 } };
      show(taller);`,
    relay: "relay([], [], 1);",
    uphill: `import { Sensor, solve } from "barrier-coverage";
      const unused: Sensor[] = [];
      const untyped = (x) => x;`,
  };
  // Its own signature, which suits the visible checks and need not suit the hidden ones.
  const loose = (model) => model.replace("candidates: Candidate[]", "candidates: any[]");
  const one = submissionOf(source, ONE.login, (id) =>
    id === "least-feasible" ? loose : (model) => `${model}\n${extras[id] ?? ""}`,
  );

  // A slip in the id, and numbers typed in for that id.
  const { myDice, signIn } = await import("../../src/classroom/index.js");
  signIn("s_20");
  const { whole } = myDice("tug of war");
  const typedIn = (model) => model.replace("myTug()", JSON.stringify({ n: whole(3, 6), target: whole(3, 40) }));
  const two = submissionOf(source, "s_20", (id) => (id === "tug-of-war" ? typedIn : undefined));

  // A helper below the check that needs it, which passed when the cells were run out of order.
  const three = submissionOf(
    source,
    THREE.login,
    (id) => (id === "advance" && (() => "const advance = later;")) || undefined,
  );
  three.cells.push(code(RIGHT(source.cells[6].source).replace("function advance", "function later")));
  const tick = {
    output_type: "stream",
    name: "stdout",
    text: "✓ advance does as well as trying every whole position (120 cases)\n",
  };
  three.cells.find((cell) => gradingOf(cell).id === "advance").outputs = [tick];

  const files = [one, two, three].map((notebook, at) => Canvas.files(CLASS[at], "1-greedy.ipynb", notebook));
  const cwd = scratchProject({ "in.zip": zipOf(Object.assign({}, ...files)), "export.csv": Canvas.roster() });
  await succeeds(
    cwd,
    "grade",
    join(ASSIGNMENTS, "1-greedy.ipynb"),
    "in.zip",
    "--roster",
    "export.csv",
    "--timeout",
    "200",
  );

  expect(readFileSync(join(cwd, "grades/upload.csv"))).toEqual(Canvas.roster([20, 0, 0]));
  const rows = readCsv(join(cwd, "grades/gradebook.csv"));
  expect(rows[0].notes).toMatch(/^The cell "relay-answer" failed. TypeError/);
  expect(rows[1].notes).toContain('As "s_20", 1-greedy.ipynb would score 4 and not 0.');
  expect(rows[2].notes).toContain("Their own copy shows a check as passed that did not pass here");
  expect(rows.map(({ feedback }) => feedback).slice(0, 2)).toEqual([
    "feedback/Stüdent_Één_s_01.html",
    "feedback/学生_二_s_02.html",
  ]);
});

test("marks by hand need no run, and survive a regrade", { timeout: 600_000 }, async () => {
  const source = tinySource({
    ...markdown("Because."),
    metadata: nbgrader("why", { grade: true, solution: true, points: 17 }),
  });
  function handIn(twice) {
    const work = studentCopy(source);
    work.cells[1].source = `const twice = (x: number) => ${twice};`;
    work.cells[6].source = "It is so.";
    return zipOf(Canvas.files(TWO, "own.ipynb", work));
  }
  const roster = Canvas.roster;
  const cwd = scratchProject({ "own.ipynb": JSON.stringify(source), "in.zip": handIn("0"), "export.csv": roster() });
  const upload = () => readFileSync(join(cwd, "grades/upload.csv"));
  const grade = ["grade", "own.ipynb", "in.zip", "--timeout", "200"];

  // At first with no roster, so the student goes by another name in marks.csv than they will later.
  await succeeds(cwd, ...grade);
  const marks = join(cwd, "grades/marks.csv");
  writeFileSync(marks, readFileSync(marks, "utf8").replace("own/why,,", "own/why,12,Say more"));
  writeFileSync(join(cwd, "in.zip"), "Gone, so nothing can be run.");
  await succeeds(cwd, "marks", "grades");
  expect(readCsv(join(cwd, "grades/gradebook.csv"))).toMatchObject([
    { student: "学生二_102", score: "12", status: "graded" },
  ]);

  writeFileSync(join(cwd, "in.zip"), handIn("2 * x"));
  await succeeds(cwd, ...grade, "--regrade", "--roster", "export.csv");
  expect(upload()).toEqual(roster([0, 13, 0]));
  const row = readCsv(join(cwd, "grades/gradebook.csv"))[1];
  expect(row.notes).toContain("changed since it was marked by hand");
  expect(readFileSync(join(cwd, "grades", row.feedback), "utf8")).toContain("Say more");
});
