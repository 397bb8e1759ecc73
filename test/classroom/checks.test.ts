import { beforeEach, describe, expect, test, vi } from "vitest";
import * as classroom from "../../src/classroom/index.js";
import { show } from "../../src/workbook/display/show.js";

const { checkAnswer, checkCases, insist, insistEqual, limitCalls, myDice, signIn, sketchRows } = classroom;

vi.mock("../../src/workbook/display/show.js");

beforeEach(() => {
  vi.spyOn(console, "log").mockImplementation(() => {});
  vi.clearAllMocks();
  signIn("student-01");
});

const largest = {
  sizes: [30],
  make: ({ list, whole }, size) => ({ values: list(size, () => whole(-9, -1)) }),
  expected: ({ values }) => Math.max(...values),
  draw: ({ values }, got, expected) => sketchRows("Values", "x", [{ label: "all", points: values }], { got, expected }),
};

describe("checkCases", () => {
  test("cuts a failing case down, and shows it with both answers", () => {
    const run = ({ values }) => Math.max(0, ...values);
    expect(() => checkCases("largest", { ...largest, run })).toThrow(/values = \[ (-\d) \]\nExpected: \1\nGot: +0$/);
    const names = vi.mocked(show).mock.lastCall[0].data.map(({ name }) => name);
    expect(names).toContain("got: 0");
  });

  test("cuts only as far as the case stays valid", () => {
    const valid = ({ values }) => values.length >= 3;
    expect(() => checkCases("largest", { ...largest, valid, run: () => 0 })).toThrow(/\[ -\d, -\d, -\d \]/);
  });

  test("an answer cannot pass by changing its input", () => {
    const run = ({ values }) => values.fill(0)[0];
    expect(() => checkCases("largest", { ...largest, run })).toThrow("Got:      0");
  });

  test.each([
    [() => [].at(0).x, /Got: +TypeError: Cannot read/],
    [() => Promise.resolve(-1), /Got: +Promise/],
    [() => "-1", /Got: +'-1'/],
    [() => NaN, /Got: +NaN/],
  ])("says what came back: %#", (run, message) => {
    expect(() => checkCases("largest", { ...largest, run })).toThrow(message);
  });

  test("a check that could not fail is refused", () => {
    expect(() => checkCases("idle", { ...largest, run: () => 0, expected: undefined })).toThrow("needs `expected`");
    expect(() => checkCases("idle", { ...largest, run: () => 0, valid: () => false })).toThrow("no valid case");
  });
});

test("checkAnswer reports a malformed answer, even if it cannot be drawn", () => {
  const judge = (got) => insist(got.sensors.length > 0, "a sensor");
  const check = { run: () => ({}), judge, draw: (got) => classroom.sketchInstance("Yours", got) };
  expect(() => checkAnswer("built", check)).toThrow(/the form that the exercise describes\nGot: +\{\}/);
});

test.each([
  [0.1 + 0.2, 0.3, true],
  [Infinity, Infinity, true],
  [{ a: [1], extra: 2 }, { a: [1] }, true],
  [1e12 + 1, 1e12, false],
  [1e300, Infinity, false],
  [[1, 2], [1], false],
  [{}, [], false],
  [null, undefined, false],
  [new Set([2]), new Set([1]), false],
])("insistEqual(%o, %o) passes: %s", (got, expected, passes) => {
  const assertion = expect(() => insistEqual(got, expected));
  (passes ? assertion.not : assertion).toThrow();
});

test("limitCalls allows just so many calls", () => {
  const double = limitCalls("double", 2, (x) => 2 * x);
  expect([double(1), double(2)]).toEqual([2, 4]);
  expect(() => double(3)).toThrow("at most 2 calls of double");
});

test("the dice depend on the id and the topic, and not on case or stray spaces", () => {
  const roll = (id, topic) => (signIn(id), myDice(topic).whole(0, 1e9));
  expect(roll(" Student-01 ", "a")).toBe(roll("student-01", "a"));
  expect(new Set([roll("student-01", "a"), roll("student-02", "a"), roll("student-01", "b")]).size).toBe(3);
  // Work that was handed out by one release may be graded by the next.
  expect(roll("student-01", "a")).toMatchInlineSnapshot(`643574924`);
  expect(() => signIn(7)).toThrow("between quotes");
});
