import { expect, it } from "vitest";
import { decide, InputError, randomInstance, solve } from "../../src/index.js";
import { toProblem } from "../../src/problem/problem.js";
import { make, seeds } from "../support/instances.js";

const good = make(1, [[0, 2]], [1]);

it.each([
  [null, "instance", /instance is null/],
  [[], "instance", /is a list/],
  [{ ...good, range: 0 }, "range", /range is 0; give a number greater than 0/],
  [{ ...good, range: "1" }, "range", /range is "1"/],
  [{ ...good, range: undefined }, "range", /range is missing/],
  [{ ...good, sensors: undefined }, "sensors", /sensors is missing/],
  [{ ...good, barriers: 3 }, "barriers", /barriers is 3/],
  [{ ...good, sensors: [{ x: 1 }, { x: NaN }] }, "sensors[1].x", /is NaN/],
  [{ ...good, sensors: [{ x: 1, y: null }] }, "sensors[0].y", /is null/],
  [{ ...good, sensors: [{ x: 1e200 }] }, "sensors[0].x", /at most 1e100/],
  [{ ...good, sensors: [[1, 2]] }, "sensors[0]", /give an object \{ x, y \}/],
  [{ ...good, sensors: [{ x: 1, weight: -2 }] }, "sensors[0].weight", /is -2/],
  [{ ...good, sensors: { x: Float64Array.of(1, Infinity) } }, "sensors.x[1]", /is Infinity/],
  [{ ...good, sensors: { x: [1, 2], y: [0] } }, "sensors.y", /has 1 values?; give 2/],
  [{ ...good, barriers: [{ start: 4, end: 1 }] }, "barriers[0].end", /before its start, 4/],
  [{ ...good, barriers: { start: [4], end: [1] } }, "barriers.end[0]", /before its start/],
])("names the fault in instance %#", (instance, field, message) => {
  expect(() => solve(instance)).toThrow(InputError);
  expect(() => solve(instance)).toThrow(expect.objectContaining({ field, message: expect.stringMatching(message) }));
});

it("refuses bad budgets and options", () => {
  for (const lambda of [NaN, -1, Infinity, "2"]) expect(() => decide(good, lambda)).toThrow(/^lambda is/);
  expect(() => solve(good, { spare: "go" })).toThrow(/spare is "go"; use one of "move", "stay"/);
  expect(() => solve(good, "paper")).toThrow(/options is "paper"/);
});

it("sorts barriers, and merges those that overlap or touch", () => {
  const { start, end } = toProblem(
    make(
      1,
      [
        [9, 9],
        [2, 5],
        [0, 2],
        [3, 4],
        [7, 8],
      ],
      [],
    ),
  );
  expect([[...start], [...end]]).toEqual([
    [0, 7, 9],
    [5, 8, 9],
  ]);
});

it("generates repeatable instances that can be covered", () => {
  expect(randomInstance({ seed: "a", planar: true })).toEqual(randomInstance({ seed: "a", planar: true }));
  expect(randomInstance({ seed: "a" })).not.toEqual(randomInstance({ seed: "b" }));
  for (const seed of seeds(200)) {
    const options = { seed, sensors: 1 + (seed % 7), barriers: 1 + (seed % 11), demand: 1, range: seed % 2 ? 0.1 : 2 };
    expect(solve(randomInstance({ ...options, integers: seed % 3 > 0 })).feasible).toBe(true);
  }
  expect(() => randomInstance({ sensors: 0 })).toThrow(/sensors is 0/);
});
