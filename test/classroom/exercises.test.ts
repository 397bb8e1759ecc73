/** Each exercise by itself, for many students. No kernel is involved, which makes that affordable. */
import { readdirSync } from "node:fs";
import ts from "typescript";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as classroom from "../../src/classroom/index.js";
import { gradingOf } from "../../src/classroom/handout/roles.js";
import { visibleSource } from "../../src/classroom/handout/student-copy.js";
import * as solver from "../../src/index.js";
import * as paper from "../../src/paper/index.js";
import { show } from "../../src/workbook/display/show.js";
import { ALTERNATIVES, ASSIGNMENTS, RIGHT, SHORTCUTS, sourceOf, testIds, WRONG } from "./answers.js";

vi.mock("../../src/workbook/display/show.js");

const NAMES = readdirSync(ASSIGNMENTS).flatMap((file) => file.match(/^.*(?=\.ipynb$)/) ?? []);
const STUDENTS = Array.from({ length: Number(process.env.STUDENTS ?? 3) }, (_, at) => `student-${at + 1}`);
const MODULES = { "": solver, "/paper": paper, "/classroom": classroom, "/workbook": { show } };

/** Runs the given cells, one answer and its test: no other answer is there to lean on. */
function checker(source, id, rewrite, textOf = (cell) => cell.source) {
  const cellNamed = (name) => source.cells.find((cell) => gradingOf(cell).id === name);
  const given = source.cells.filter((cell) => gradingOf(cell).role === "given").map((cell) => cell.source);
  const cells = [...given, rewrite(cellNamed(`${id}-answer`).source), textOf(cellNamed(id))];
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(cells.join(";\n"), { compilerOptions });
  const run = new Function("require", "exports", outputText);
  return (student) => {
    classroom.signIn(student);
    run((name) => MODULES[name.replace("barrier-coverage", "")], {});
  };
}

beforeEach(() => {
  vi.spyOn(console, "log").mockImplementation(() => {});
});

test("there are four assignments", () => expect(NAMES).toHaveLength(4));

test.each([
  ["1-greedy", "uphill", "your own method"],
  ["2-arrays", "pivot", "your own method"],
  ["4-parametric", "settle", "your own method"],
  ["4-parametric", "event-value", "a formula"],
])("in %s, a right result for %s fails if it is got by a forbidden way", (name, id, rule) => {
  const source = sourceOf(name);
  expect(() => checker(source, id, SHORTCUTS[id], visibleSource)("student-1")).toThrow(`Expected: ${rule}`);
  const lawless = (cell) => cell.source.replaceAll("unaided(", "((run) => run())(").replace("insistFormula(", "void (");
  checker(source, id, SHORTCUTS[id], lawless)("student-1");
});

describe.each(NAMES)("%s", (name) => {
  const source = sourceOf(name);

  test.each(testIds(source))("%s passes right answers, and fails wrong ones with a picture", (id) => {
    for (const right of [RIGHT, ALTERNATIVES[id]].filter(Boolean)) STUDENTS.forEach(checker(source, id, right));
    for (const wrong of [WRONG[id], ...(SHORTCUTS[id] ? [SHORTCUTS[id]] : [])]) {
      const check = checker(source, id, wrong);
      for (const student of STUDENTS) {
        vi.mocked(show).mockClear();
        expect(() => check(student), student).toThrow(/^This does not hold[^]*\nExpected: .+\nGot: +.+/);
        expect(show).toHaveBeenCalledOnce();
      }
    }
  });

  test("each exercise says what may be used", () => {
    const said = source.cells.filter((cell) => cell.source.includes("**You may use**"));
    expect(said).toHaveLength(testIds(source).length);
  });

  test("a check says that hidden tests are to come exactly when they are", () => {
    for (const id of testIds(source)) {
      vi.mocked(console.log).mockClear();
      checker(source, id, RIGHT, visibleSource)("student-1");
      const { source: text } = source.cells.find((cell) => gradingOf(cell).id === id);
      const lastLine = vi.mocked(console.log).mock.lastCall[0];
      expect(lastLine.startsWith("Hidden tests are still to come"), id).toBe(text.includes("BEGIN HIDDEN TESTS"));
    }
  });
});
