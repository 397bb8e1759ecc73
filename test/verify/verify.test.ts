import fc from "fast-check";
import { expect, it } from "vitest";
import { decide, solve, verify, verifyDecision } from "../../src/index.js";
import { make, property, samples, smallInstances } from "../support/instances.js";

const instance = make(
  1,
  [
    [0, 4],
    [9, 9],
  ],
  [3, 6, 9],
);
const solution = solve(instance);
const reasonsFor = (changes, given = instance, base = solution) =>
  verify(given, { ...base, ...changes }).reasons.join(" ");
const points = (lambda, ...runs) => ({
  kind: "points",
  lambda,
  runs: runs.map(([start, count]) => ({ start, count })),
});

it("accepts a solution that has been through JSON", () => {
  const planar = make(
    1,
    [[0, 2]],
    [
      [1, 1],
      [5, 9],
    ],
  );
  const stored = JSON.parse(JSON.stringify(solve(planar, { spare: "stay" })));
  expect(stored.positions).toEqual([1, null]);
  expect(verify(planar, stored)).toEqual({ valid: true, reasons: [], lowerBound: expect.closeTo(1, 12) });
  expect(reasonsFor({ spare: "move" }, planar, stored)).toMatch(/#1 has no position/);
});

it("reads format 1 as it was first written, and refuses a later one", () => {
  const certificate = points(2.9999999999998, [0, 2]);
  const stored = {
    format: 1,
    feasible: true,
    lambda: 3,
    spare: "move",
    certificate,
    positions: [1, 3, 9],
    used: [0, 1, 2],
  };
  expect(verify(instance, stored).reasons).toEqual([]);
  expect(() => verify(instance, { ...stored, format: 2 })).toThrow(/upgrade/);
});

it("rejects a gap, however placed", () => {
  expect(reasonsFor({ positions: [1, 3 + 4e-9, 9] })).toMatch(/gap from 2 to 2.000000004/);
  expect(reasonsFor({ positions: [1.5, 3, 9] })).toMatch(/gap from 0 to 0.5/);
  expect(reasonsFor({ positions: [1, 3, 10.5] })).toMatch(/point 9 is not covered/);
  expect(reasonsFor({ positions: [NaN, NaN, NaN], spare: "stay" })).toMatch(/gap from 0 to 4/);
  expect(reasonsFor({ used: [0, 2] })).toMatch(/listed in used/);
});

it("rejects an overlong move", () => {
  expect(reasonsFor({ positions: [3, 1, 9] })).toMatch(/#1 moves to 1 at a cost of 5/);
  expect(reasonsFor({ lambda: 3 - 1e-9 })).toMatch(/more than λ/);
});

it("rejects a valid cover whose λ is not optimal, whatever certificate it borrows", () => {
  for (const given of samples(150, { planar: true })) {
    const optimum = solve(given);
    const lambda = optimum.lambda + 1e-8;
    const cover = decide(given, lambda);
    for (const certificate of [optimum.certificate, { ...optimum.certificate, lambda }, { kind: "zero" }, undefined]) {
      expect(verify(given, { ...cover, certificate }).valid).toBe(false);
    }
  }
});

it("accepts no witness against a feasible budget", () => {
  const runs = fc.array(fc.tuple(fc.integer({ min: -6, max: 16 }), fc.integer({ min: 1, max: 3 })), { maxLength: 3 });
  property(smallInstances({ planar: true }), fc.array(runs, { minLength: 40, maxLength: 40 }), (given, guesses) => {
    const { feasible, lambda } = solve(given, { spare: "stay" });
    for (const guess of feasible ? guesses : []) {
      const witness = points(lambda + 1e-9, ...guess.sort(([a], [b]) => a - b));
      expect(verifyDecision(given, { feasible: false, lambda, spare: "stay", witness }).valid).toBe(false);
    }
  });
});

it("accepts no witness that leans on a forgiven gap", () => {
  const tight = make(0.35, [[0, 2.1]], [0, 0, 0]);
  for (const certificate of [points(9, [0, 4]), points(9, [0, 3], [2.1, 1])]) {
    expect(reasonsFor({ lambda: 9, certificate }, tight, solve(tight))).toMatch(/can share a sensor/);
  }
});

it("names what is wrong with a witness", () => {
  expect(reasonsFor({ certificate: points(3, [0, 1], [1, 1]) })).toMatch(/not more than 2r/);
  expect(reasonsFor({ certificate: points(3, [3, 2]) })).toMatch(/5 is not on a barrier/);
  expect(reasonsFor({ certificate: points(3, [0, 2]) })).toMatch(/2 points, and 2 sensors/);
  expect(reasonsFor({ certificate: points(3, [0, 1.5]) })).toMatch(/runs are not/);
  expect(reasonsFor({ certificate: { kind: "height", sensor: 7 } })).toMatch(/names no sensor/);
});

it("checks a claim that the sensors are too few", () => {
  const few = make(1, [[0, 7]], [0, 0, 0]);
  const claim = solve(few);
  expect(verify(few, claim).valid).toBe(true);
  expect(reasonsFor({ sensorsNeeded: 9 }, make(1, [[0, 7]], [0, 0, 0, 0]), claim)).toMatch(/4 points for 4 sensors/);
  expect(reasonsFor({ sensorsNeeded: 9 }, few, claim)).toMatch(/need 4 sensors, not 9/);
});

it("says what is wrong with a malformed solution", () => {
  expect(reasonsFor({ positions: [1] })).toMatch(/1 position for 3 sensors/);
  expect(reasonsFor({ positions: [1, "3", 9] })).toMatch(/positions\[1\] is "3"/);
  expect(reasonsFor({ lambda: null })).toMatch(/lambda is null/);
  expect(() => verify(instance, instance)).toThrow(/solution.feasible is missing/);
});
