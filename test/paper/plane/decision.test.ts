import { expect, it } from "vitest";
import { decide, solve } from "../../../src/index.js";
import {
  curveAt,
  longestCoveredPrefix,
  planeTest,
  presortedTest,
  record,
  sensorCurves,
} from "../../../src/paper/index.js";
import { make, samples } from "../../support/instances.js";

const instances = samples(150, { planar: true });
const stepsOf = (run) => record((observer) => run({ observer })).of("plane-step");
const edges = (instance, side, lambda) => sensorCurves(instance, side).map((curve) => curveAt(curve, lambda));
const ordersAt = (instance, lambda) => {
  const [byRight, byLeft] = ["right", "left"].map((side) => {
    const at = edges(instance, side, lambda);
    return [...at.keys()].sort((a, b) => at[a] - at[b]);
  });
  return { byRight, byLeft };
};

it.each(["move", "stay"])("Theorem 2 agrees with decide under %s", (spare) => {
  for (const instance of instances) {
    for (const lambda of [1, 2, 3, 3.5, 5, solve(instance, { spare }).lambda]) {
      expect(planeTest(instance, lambda, { spare }).feasible).toBe(decide(instance, lambda, { spare }).feasible);
    }
  }
});

it("each step's S_i1 and S_i2 are those of their definitions", () => {
  for (const instance of instances) {
    const [right, left] = ["right", "left"].map((side) => edges(instance, side, 3.3));
    let free = [...right.keys()];
    for (const { frontier, covering, reachable, sensor } of stepsOf((options) => planeTest(instance, 3.3, options))) {
      const R = frontier + 1e-9;
      expect(covering.toSorted()).toEqual(free.filter((k) => right[k] - 1 <= R && R < right[k] + 1).sort());
      expect(reachable.toSorted()).toEqual(free.filter((k) => left[k] - 1 <= R && R < right[k] - 1).sort());
      expect(sensor).toBe(covering[0] ?? reachable[0] ?? null);
      if (reachable.length > 0) expect(right[reachable[0]]).toBe(Math.min(...reachable.map((k) => right[k])));
      free = free.filter((k) => k !== sensor);
    }
  }
});

it("Lemma 9: the sensors behind R cannot cover a longer prefix, in any order", () => {
  for (const instance of samples(60, { planar: true, sensors: 7 })) {
    const right = edges(instance, "right", 3.3);
    const placed = new Set();
    for (const { sensor, next } of stepsOf((options) => planeTest(instance, 3.3, options))) {
      if (next >= instance.barriers.at(-1).end - 1e-6) continue;
      placed.add(sensor);
      const sensors = instance.sensors.filter((_, k) => placed.has(k) || right[k] + 1 <= next);
      const longer = next + 1e-6;
      const barriers = instance.barriers
        .filter(({ start }) => start <= longer)
        .map(({ start, end }) => ({ start, end: Math.min(end, longer) }));
      expect(solve({ range: 1, sensors, barriers }, { method: "exhaustive" }).lambda ?? Infinity).toBeGreaterThan(3.3);
    }
  }
});

it("reports a jump over a gap, and an order reversed", () => {
  const steps = stepsOf((options) =>
    planeTest(
      make(
        1,
        [
          [0, 2],
          [5, 6],
        ],
        [
          [0.5, 0],
          [1, 5],
        ],
      ),
      5,
      options,
    ),
  );
  expect(steps.map(({ sensor, position, next, jumped }) => [sensor, position, next, jumped])).toEqual([
    [1, 1, 5, true],
    [0, 5.5, 6.5, false],
  ]);
});

it("Lemma 10 takes the same steps as Theorem 2", () => {
  for (const instance of instances) {
    const orders = ordersAt(instance, 3.3);
    expect(stepsOf((options) => presortedTest(instance, 3.3, orders, options))).toEqual(
      stepsOf((options) => planeTest(instance, 3.3, options)),
    );
  }
});

it("Lemma 10 needs the order of x^l too", () => {
  const instance = make(
    1,
    [[0, 2]],
    [
      [0, 0],
      [-3, 5],
    ],
  );
  expect(ordersAt(instance, 5.2).byRight).toEqual(ordersAt(instance, 6).byRight);
  expect(() => presortedTest(instance, 6, ordersAt(instance, 5.2))).toThrow(/byLeft puts sensor 0 before sensor 1/);
  expect(() => presortedTest(instance, 6, { byRight: [1, 1], byLeft: [1, 0] })).toThrow(/byRight must list/);
});

it("Lemma 9: the longest covered prefix can be covered, and no longer one can", () => {
  const canCover = (instance, upTo) => {
    const barriers = instance.barriers
      .filter(({ start }) => start <= upTo)
      .map(({ start, end }) => ({ start, end: Math.min(end, upTo) }));
    return (solve({ ...instance, barriers }, { method: "exhaustive", spare: "stay" }).lambda ?? Infinity) <= 2.3;
  };
  const prefixes = samples(60, { planar: true, sensors: 6 }).map((instance) => {
    const prefix = longestCoveredPrefix(instance, 2.3);
    expect(canCover(instance, prefix - 1e-6)).toBe(true);
    expect(canCover(instance, prefix + 1e-6)).toBe(prefix === Infinity);
    return prefix;
  });
  expect(prefixes).toContain(Infinity);
  expect(prefixes.filter((prefix) => prefix > 0 && prefix < Infinity).length).toBeGreaterThan(10);
});
