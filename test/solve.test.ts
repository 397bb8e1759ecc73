import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decide, InputError, randomInstance, solve } from "../src/index.js";
import { awkwardCase } from "./support/awkward-instances.js";
import { make, property, seeds, smallInstances, spareRules } from "./support/instances.js";
import { assertClose, checkEverything, otherMethods, solveChecked } from "./support/invariants.js";

const { cases } = JSON.parse(readFileSync(new URL("fixtures/reference.json", import.meta.url), "utf8"));
const METHODS = ["auto", "paper", "residues", "exhaustive"];

describe("the reference cases", () => {
  it.each(cases)("$name", ({ instance, spare, lambda }) => {
    for (const method of ["auto", ...otherMethods(instance)]) {
      const solution = solveChecked(instance, { spare, method });
      expect(solution.feasible).toBe(lambda !== null);
      if (lambda !== null) assertClose(solution.lambda, lambda, instance, `λ by ${method}`);
    }
    if (lambda !== null) expect(decide(instance, lambda, { spare }).feasible).toBe(true);
  });
});

describe("all methods agree, with proof", () => {
  it.each([{}, { planar: true }, { weighted: true }, { planar: true, weighted: true }])(
    "on small integers %o",
    (kind) => {
      property(smallInstances(kind), spareRules, (instance, spare) => void checkEverything({ instance, spare }));
    },
  );

  it("on instances heavy in ties", () => {
    const solutions = seeds(2500).map((seed) => checkEverything(awkwardCase(seed, seed % 10 === 0 ? 50 : 8)));
    const kinds = new Set(solutions.map(({ certificate }) => certificate.kind));
    expect([...kinds].sort()).toEqual(["count", "height", "points", "zero"]);
  });

  it("where a gap is as wide as the tolerance itself", () => {
    const overByLessThanAnUlp = [83113, 168991, 373704, 500447, 521435];
    for (const seed of [23329, 83113, 98451, 168991, 343774, 358832, 373704, 500447, 521435]) {
      expect(checkEverything(awkwardCase(seed)).feasible).toBe(!overByLessThanAnUlp.includes(seed));
    }
  });

  it("exactly, where the chain that binds has a leader only below λ*", () => {
    for (const seed of seeds(1500)) {
      const instance = randomInstance({ seed, sensors: 2 + (seed % 9), barriers: 1 + (seed % 4), demand: 0.9 });
      expect((2 * solve(instance, { plan: "quick" }).lambda) % 1, `seed ${seed}`).toBe(0);
    }
  });

  it("exactly, on the line with small integers", () => {
    property(smallInstances(), (instance) => {
      const [auto, ...others] = METHODS.map((method) => solve(instance, { method }).lambda ?? 0);
      expect(others).toEqual([auto, auto, auto]);
      expect(Number.isInteger(2 * auto)).toBe(true);
    });
  });
});

describe("λ* is unchanged by", () => {
  const anyInstance = smallInstances({ planar: true, weighted: true });
  const mapped = ({ range, barriers, sensors }, scale, shift) => ({
    range: range * Math.abs(scale),
    barriers: barriers.map(({ start, end }) => {
      const [a, b] = [start * scale + shift, end * scale + shift];
      return { start: Math.min(a, b), end: Math.max(a, b) };
    }),
    sensors: sensors.map(({ x, y, weight }) => ({ x: x * scale + shift, y: y * scale, weight })),
  });
  const expectSame = (instance, changed, spare, scale = 1) => {
    const [before, after] = [instance, changed].map((given) => solveChecked(given, { spare }));
    expect(after.sensorsNeeded).toBe(before.sensorsNeeded);
    if (before.feasible) assertClose(after.lambda, before.lambda * scale, changed);
  };

  it("a shift", () => {
    property(anyInstance, spareRules, fc.integer(), (one, spare, by) => expectSame(one, mapped(one, 1, by), spare));
  });
  it("a mirror", () => property(anyInstance, spareRules, (one, spare) => expectSame(one, mapped(one, -1, 0), spare)));
  it("a change of unit", () => {
    const scales = fc.constantFrom(2 ** -40, 2 ** 40, 0.1, 1 / 3, 0.3048);
    property(anyInstance, spareRules, scales, (one, spare, scale) =>
      expectSame(one, mapped(one, scale, 0), spare, scale),
    );
  });
  it("the order of the input", () => {
    const rotated = (list, by) => [...list.slice(by), ...list.slice(0, by)].reverse();
    property(anyInstance, spareRules, fc.nat(6), (one, spare, by) =>
      expectSame(one, { ...one, sensors: rotated(one.sensors, by), barriers: rotated(one.barriers, by) }, spare),
    );
  });
});

describe.each(METHODS)("numerics of %s", (method) => {
  const lambdaOf = (instance, spare) => solveChecked(instance, { method, spare }).lambda;

  it("covers exactly tight decimal instances", () => {
    expect(lambdaOf(make(0.35, [[0, 2.1]], [0, 0, 0]))).toBeCloseTo(1.75, 14);
    expect(lambdaOf(make(1 / 3, [[0, 2]], [0, 0, 0]))).toBeCloseTo(5 / 3, 14);
    expect(lambdaOf(make(0.35, [[0, 2.1]], [0.35, 1.05, 1.75]))).toBe(0);
  });

  it("counts a real gap as a gap, however large the rest of the instance", () => {
    const short = make(
      1,
      [
        [0, 6 + 6e-9],
        [1e12, 1e12 + 1],
      ],
      [1, 3, 5, 1e12],
    );
    expect(solveChecked(short, { method })).toMatchObject({ feasible: false, sensorsNeeded: 5, sensorsAvailable: 4 });
  });

  it("gives closed forms", () => {
    expect(lambdaOf(make(1, [[0, 2]], [21]))).toBe(20);
    expect(lambdaOf(make(1, [[0, 2]], [[4, 4]]))).toBe(5);
    expect(
      lambdaOf(
        make(
          1,
          [[0, 2]],
          [
            [1, 3],
            [1, -9],
          ],
        ),
        "stay",
      ),
    ).toBe(3);
  });

  it("handles empty instances", () => {
    expect(lambdaOf(make(1, [], []))).toBe(0);
    expect(lambdaOf(make(1, [], [[0, 2]]))).toBe(2);
    expect(lambdaOf(make(1, [], [[0, 2]]), "stay")).toBe(0);
    expect(solveChecked(make(1, [[3, 3]], []), { method })).toMatchObject({ feasible: false, sensorsNeeded: 1 });
  });

  it("handles the ends of the permitted magnitudes", () => {
    expect(
      lambdaOf(
        make(
          1e99,
          [[-4e99, 0]],
          [
            [1e100, 1e100],
            [0, 0],
          ],
        ),
      ) / 1e99,
    ).toBeCloseTo(Math.hypot(11, 10), 12);
    expect(lambdaOf(make(1e-100, [[0, 2e-100]], [[4e-100, 4e-100]])) / 1e-100).toBeCloseTo(5, 12);
    expect(
      lambdaOf(
        make(
          1e-4,
          [
            [1e9, 1e9],
            [2e9, 2e9],
          ],
          [0, 0],
        ),
      ),
    ).toBeCloseTo(2e9 - 1e-4, 5);
  });
});

it("keeps a long decimal chain tight", () => {
  const n = 100_000;
  const instance = { range: 0.35, sensors: { x: new Float64Array(n) }, barriers: { start: [0], end: [70_000] } };
  expect(solveChecked(instance).lambda).toBeCloseTo(69_999.65, 9);
});

it("takes columns, and leaves them as they were", () => {
  const columns = () => ({
    range: 1,
    sensors: { x: Float64Array.of(9, 0.5, 3), y: [-1, 2, 0], weight: Float64Array.of(2, 1, 1) },
    barriers: { start: Float64Array.of(6, 0, 1), end: Float64Array.of(7, 2, 4) },
  });
  const given = columns();
  const objects = make(
    1,
    [
      [6, 7],
      [0, 4],
    ],
    [[9, -1, 2], [0.5, 2], 3],
  );
  expect(solve(given)).toEqual(solve(objects));
  expect(given).toEqual(columns());
});

it("says why a method cannot take an instance", () => {
  expect(() => solve(make(1, [[0, 1]], seeds(15)), { method: "exhaustive" })).toThrow(/at most 14 sensors.*has 15/);
  expect(() => solve(make(1, [[0, 1]], [[0, 1, 2]]), { method: "paper" })).toThrow(/weighted.*"auto"/);
  expect(() => solve(make(1, [], []), { method: "fast" })).toThrow(InputError);
});
