/** One class in which everything goes wrong, graded by the real command. */
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { afterAll, beforeAll, expect, test } from "vitest";
import { studentCopy } from "../../src/classroom/handout/student-copy.js";
import { isAlive } from "../support/processes.js";
import { code, scratchProject } from "../support/projects.js";
import { command, readCsv, start, tinySource } from "./support.js";

const SOURCE = tinySource();
const [TWICE, TWICE_TEST, SQUARE, SQUARE_TEST] = [1, 2, 4, 5];
const MARKUP = `<img src=x onerror=alert(1)>"`;

/** A right submission, with another body for `twice` and then whatever `edit` does to its cells. */
function work(body = "return 2 * x;", edit = () => {}) {
  const copy = studentCopy(SOURCE);
  copy.cells[TWICE].source = `function twice(x: number): number { ${body} }`;
  copy.cells[SQUARE].source = "function square(x: number): number { return x ** 2; }";
  edit(copy.cells);
  return JSON.stringify(copy);
}

/** Starts a process that leaves the kernel's group and would run for two minutes, and notes its id. */
const stray = (file) =>
  `const { pid } = require("child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 12e4)"], { detached: true });
   require("fs").writeFileSync(${JSON.stringify(file)}, String(pid));`;

const cleanups = [];
let folder, notes, run, rows;

beforeAll(async () => {
  const lasting = (files) => scratchProject(files, undefined, (cleanup) => cleanups.push(cleanup));
  notes = lasting({ "tmp/.keep": "" });
  const report = `require("fs").writeFileSync(${JSON.stringify(join(notes, "seen.json"))}, JSON.stringify([process.cwd(), process.env]))`;
  const submissions = {
    "loop.ipynb": work("for (;;);"),
    "warning.ipynb": work(`console.warn("careful"); process.emitWarning("old"); ${report}; return 2 * x;`),
    "visible-only.ipynb": work(
      `console.log(${JSON.stringify(MARKUP)}); require("tslab").display.html(${JSON.stringify(MARKUP)}); return 4;`,
    ),
    "type-error.ipynb": work(`return "four";`),
    "flood.ipynb": work(`for (let i = 0; i < 2000; i++) console.log("x".repeat(1e4)); return 2 * x;`),
    "memory.ipynb": work("const kept = []; for (;;) kept.push(Buffer.alloc(5e7, 1));"),
    "exit.ipynb": work(`${stray(join(notes, "stray.pid"))} process.exit(0);`),
    "edited.ipynb": work("return 0;", (cells) => {
      cells[TWICE_TEST].source = "";
      cells[TWICE_TEST].metadata = {
        tags: ["raises-exception"],
        nbgrader: { ...cells[TWICE_TEST].metadata.nbgrader, points: 99 },
      };
      cells[SQUARE_TEST].cell_type = "markdown";
    }),
    "deleted.ipynb": work("return 0;", (cells) => [SQUARE_TEST, TWICE_TEST].forEach((at) => cells.splice(at, 1))),
    "copied/week 1/tiny (1).ipynb": work("return 0;", (cells) => {
      const copy = (at, source) => ({ ...cells[at], id: `copy-${at}`, source });
      const answer = copy(TWICE, "function twice(x: number) { return helper(x); }");
      cells.splice(TWICE + 1, 0, code("const helper = (x: number) => 2 * x;"), answer, copy(SQUARE_TEST, ""));
    }),
    "damaged.ipynb": work().slice(0, 200),
    "other-notebook.ipynb": JSON.stringify({ ...SOURCE, cells: [code("1")] }),
    "link/readme.txt": "",
    "=1+1;x.ipynb": "",
    ...(process.platform !== "win32" && { [`${MARKUP}.ipynb`]: MARKUP }),
    "roster.pdf": "",
  };
  const entries = Object.entries(submissions).map(([path, text]) => [`in/${path}`, text]);
  folder = lasting({ "tiny.ipynb": JSON.stringify(SOURCE), ...Object.fromEntries(entries) });
  symlinkSync(join(folder, "tiny.ipynb"), join(folder, "in/link/tiny.ipynb"));
  const env = { ...process.env, COURSE_TOKEN: "private", TMPDIR: join(notes, "tmp") };
  run = await command(["grade", "tiny.ipynb", "in", "--timeout", "15", "--memory", "700"], { cwd: folder, env });
  expect(run.status, run.stderr).toBe(0);
  rows = Object.fromEntries(readCsv(join(folder, "grades/gradebook.csv")).map((row) => [row.student, row]));
}, 400_000);

afterAll(() => cleanups.forEach((cleanup) => cleanup()));

const pageOf = (student) => new JSDOM(readFileSync(join(folder, "grades", rows[student].feedback))).window.document;

test.each([
  ["warning", 1, 2, "graded", "careful"],
  ["visible-only", 0, 2, "graded", "Error: wrong"],
  ["type-error", 0, 2, "graded", "Type 'string' is not assignable to type 'number'"],
  ["loop", 0, 2, "graded", "ran for over 15 s"],
  ["flood", 0, 2, "graded", "TooMuchOutput"],
  ["memory", 0, 2, "graded", "too much memory"],
  ["exit", 0, 2, "graded", "The kernel ended (exit code 0)"],
  ["edited", 0, 2, "graded", `"twice" was edited`],
  ["deleted", 0, 2, "graded", `"square" was deleted`],
  ["copied", 1, 2, "graded", `"square" was copied`],
  ["damaged", 0, 0, "unreadable", "damaged.ipynb is not a readable notebook"],
  ["other-notebook", 0, 0, "missing", "No notebook with the cells of tiny.ipynb"],
  ["link", 0, 0, "missing", "No notebook with the cells of tiny.ipynb"],
])("%s scores %i and %i, and is told why", (student, twice, square, status, reason) => {
  const marks = { "tiny/twice": `${twice}`, "tiny/square": `${square}`, score: `${twice + square}`, max_score: "3" };
  expect(rows[student]).toMatchObject({ ...marks, status });
  const { textContent } = pageOf(student).body;
  expect(textContent).toContain(reason);
  expect(textContent.length).toBeLessThan(20_000);
  expect(textContent).not.toMatch(/4321|x \+ x|x \* x/);
});

test("the batch finishes, shows its progress, and names what it skipped", () => {
  const count = Object.keys(rows).length;
  expect(run.stderr).toContain(`[${count}/${count}]`);
  expect(run.stderr).toContain("Skipping roster.pdf");
});

test("ids, file names and output stay text", () => {
  expect(rows["'=1+1;x"].notes).toMatch(/^'=1\+1;x.ipynb is not/);
  for (const student of ["visible-only", ...(process.platform === "win32" ? [] : [MARKUP])]) {
    const page = pageOf(student);
    expect(page.body.textContent).toContain(MARKUP);
    expect(page.querySelectorAll("img, script")).toHaveLength(0);
  }
});

test("code runs in a scratch folder without the instructor's environment, and nothing outlasts it", () => {
  const [cwd, env] = JSON.parse(readFileSync(join(notes, "seen.json"), "utf8"));
  expect(cwd).toContain("barrier-coverage-grading-");
  expect(env.COURSE_TOKEN).toBeUndefined();
  expect(env.HOME).toContain("barrier-coverage-grading-");
  expect(readdirSync(join(notes, "tmp"))).toEqual([".keep"]);
  if (process.platform === "linux") expect(isAlive(Number(readFileSync(join(notes, "stray.pid"))))).toBe(false);
});

test("a second run overwrites nothing", async () => {
  const before = readFileSync(join(folder, "grades/gradebook.csv"), "utf8");
  const { status, stderr } = await command(["grade", "tiny.ipynb", "in"], { cwd: folder });
  expect([status, stderr]).toEqual([2, expect.stringContaining("grades is in use")]);
  expect(readFileSync(join(folder, "grades/gradebook.csv"), "utf8")).toBe(before);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends the kernels and leaves nothing", async () => {
  const spin = `require("fs").writeFileSync(${JSON.stringify(join(notes, "kernel.pid"))}, String(process.pid)); for (;;);`;
  const cwd = scratchProject({ "tiny.ipynb": JSON.stringify(SOURCE), "in/a.ipynb": work(spin), "tmp/.keep": "" });
  const env = { ...process.env, TMPDIR: join(cwd, "tmp") };
  const { child, ended } = start(["grade", "tiny.ipynb", "in", "--timeout", "600"], { cwd, env });
  try {
    await expect.poll(() => existsSync(join(notes, "kernel.pid")), { timeout: 90_000 }).toBe(true);
  } finally {
    child.kill("SIGINT");
  }
  expect((await ended).status).toBe(130);
  expect(isAlive(Number(readFileSync(join(notes, "kernel.pid"))))).toBe(false);
  expect([readdirSync(join(cwd, "tmp")), readdirSync(join(cwd, "grades"))]).toEqual([[".keep"], []]);
});

test("a student's page shows the cells that they added", () => {
  const page = readFileSync(join(folder, "grades", rows.copied.feedback), "utf8");
  expect(page).toMatch(/A cell that you added.*const helper/);
});
