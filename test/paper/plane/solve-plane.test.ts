import { describe, expect, it } from "vitest";
import { randomInstance, solve } from "../../../src/index.js";
import {
  curveAt,
  planeTest,
  presortedTest,
  record,
  sensorCurves,
  solvePlane,
  sortParametrically,
} from "../../../src/paper/index.js";
import { awkwardCase } from "../../support/awkward-instances.js";
import { make, samples, seeds } from "../../support/instances.js";
import { assertClose } from "../../support/invariants.js";

const instances = samples(300, { planar: true, demand: 0.9 });
const traced = (instance, options) => record((observer) => solvePlane(instance, { ...options, observer }));
const large = (n, m) =>
  randomInstance({ seed: n, sensors: n, barriers: m, planar: true, depth: 3, integers: false, demand: 0.95 });

describe("the parametric sort", () => {
  it("Lemmas 11 and 12: both orders hold all through an interval that holds λ*", () => {
    for (const instance of instances) {
      const sort = sortParametrically(instance);
      const { lambda } = solve(instance);
      expect(sort.low <= lambda && lambda <= sort.high + 1e-12).toBe(true);
      for (const at of [0.01, 0.5, 0.99].map((share) => sort.low + share * Math.min(sort.high - sort.low, 50))) {
        for (const [side, order] of [
          ["right", sort.byRight],
          ["left", sort.byLeft],
        ]) {
          const curves = sensorCurves(instance, side);
          const values = order.map((sensor) => curveAt(curves[sensor], at));
          expect(values.filter((value, place) => value < values[place - 1] - 1e-9)).toEqual([]);
        }
        expect(presortedTest(instance, at, sort).feasible).toBe(at >= lambda);
      }
    }
  });

  it.each([64, 512, 4096])("Lemma 11: %i sensors take O(log n) batches and O(log² n) tests", (n) => {
    const trace = record((observer) => sortParametrically(large(n, 8), { observer }));
    expect(trace.of("sort-round").length).toBeLessThanOrEqual(2 * 3 * Math.log2(n));
    expect(trace.result.tests).toBeLessThanOrEqual(Math.log2(n) ** 2);
  });

  it("reports one pivot for each block that a round splits, and leaves it alone in its place", () => {
    const rounds = record((observer) => sortParametrically(large(40, 3), { observer })).of("sort-round");
    expect(rounds.length).toBeGreaterThan(4);
    rounds.forEach(({ round, pivots, blocks }, index) => {
      const split = round === 1 ? [blocks.flat()] : rounds[index - 1].blocks.filter((block) => block.length > 1);
      expect(pivots).toEqual(split.flatMap((block) => block.filter((sensor) => pivots.includes(sensor))));
      expect(pivots).toHaveLength(split.length);
      for (const pivot of pivots) expect(blocks).toContainEqual([pivot]);
    });
  });

  it("splits identical curves evenly", () => {
    const same = make(
      1,
      [[0, 900]],
      seeds(1024).map(() => [0, 1]),
    );
    expect(record((observer) => sortParametrically(same, { observer })).of("sort-round").length).toBeLessThanOrEqual(
      60,
    );
  });
});

describe("Theorem 3", () => {
  it("tests nothing but max |y| and event values, and ends on one", () => {
    for (const instance of instances) {
      const trace = traced(instance);
      const height = Math.max(...instance.sensors.map(({ y }) => Math.abs(y)));
      const events = new Set([
        height,
        ...trace.of("event-batch").flatMap(({ values }) => values.map(({ lambda }) => lambda)),
      ]);
      expect([...trace.of("test"), trace.result].filter(({ lambda }) => !events.has(lambda))).toEqual([]);
    }
  });

  it("takes the steps that the decision algorithm takes inside the interval", () => {
    for (const instance of samples(200, { planar: true, demand: 0.9, integers: false })) {
      const steps = traced(instance).of("parametric-step");
      if (steps.length === 0) continue;
      const inside = (steps.at(-1).low + steps.at(-1).high) / 2;
      const plain = record((observer) => planeTest(instance, inside, { observer })).of("plane-step");
      expect(steps.map(({ sensor }) => sensor)).toEqual(plain.map(({ sensor }) => sensor));
      steps.forEach(({ next }, index) => expect(curveAt(next, inside)).toBeCloseTo(plain[index].next, 9));
    }
  });

  it("narrows on every kind of event, but on an envelope only without the presort", () => {
    const narrowing = (options) => {
      const batches = instances.flatMap((instance) => traced(instance, options).of("event-batch"));
      return [...new Set(batches.filter(({ inside }) => inside > 0).map(({ kind }) => kind))].sort();
    };
    expect(narrowing({ spare: "stay" })).toEqual([
      "beta",
      "covering",
      "height",
      "jump",
      "left-order",
      "reachable",
      "right-order",
    ]);
    expect(narrowing({ presort: false })).toEqual(["beta", "covering", "envelope", "jump", "reachable"]);
  });

  it("Lemma 13: stops at the upper end when S_i2 is empty", () => {
    const trace = traced(make(1, [[0, 2]], [[4, 4]]));
    expect(trace.of("parametric-step")).toMatchObject([{ covering: [], reachable: [], sensor: null, high: 5 }]);
    expect(trace.result.lambda).toBe(5);
  });

  it("Lemma 14: the value at which R reaches β needs no test", () => {
    const trace = traced(make(1, [[0, 1]], [[-3, 4]]));
    const beta = trace.of("event-batch").find(({ kind }) => kind === "beta");
    expect(beta).toMatchObject({ inside: 1, tests: 0, after: { high: 5 } });
  });

  it("gives the same answer without the presort, and on the line", () => {
    for (const { instance, spare, kind } of seeds(1500).map((seed) => awkwardCase(seed, 14))) {
      const { feasible, lambda } = solve(instance, { spare });
      if (!feasible || kind === "weighted plane") continue;
      for (const presort of [true, false])
        assertClose(solvePlane(instance, { spare, presort }).lambda, lambda, instance);
    }
  });

  it.each([
    [32, 4],
    [128, 32],
    [512, 64],
  ])("keeps its bounds at n = %i, m = %i", (n, m) => {
    const { tests, sortTests, steps, evaluations } = solvePlane(large(n, m));
    expect(steps).toBeGreaterThan(0);
    expect(steps).toBeLessThanOrEqual(n + 1);
    expect(tests - sortTests).toBeLessThanOrEqual(steps * (3 * Math.log2(n) + Math.log2(m) + 6));
    expect(evaluations).toBeLessThanOrEqual(steps * (5 * n + 2 * m) + 6 * n * Math.log2(n));
  });

  it("keeps traces bounded", () => {
    const trace = record((observer) => solvePlane(large(600, 20), { observer }), 300);
    expect(trace.events).toHaveLength(300);
    expect(trace.dropped).toBeGreaterThan(0);
    const lists = trace.events.flatMap((event) => Object.values(event).filter(Array.isArray));
    expect(Math.max(...lists.map((list) => list.flat().length))).toBe(256);
  });
});
