import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { InputError, randomInstance, seededRandom, solve } from "../../../src/index.js";
import {
  curveAt,
  curveFamily,
  planeTest,
  record,
  solveLine,
  solvePlane,
  solveResidues,
} from "../../../src/paper/index.js";
import { requireCountableLaps } from "../../../src/paper/residues/laps.js";
import { awkwardCase } from "../../support/awkward-instances.js";
import { make, samples, seeds } from "../../support/instances.js";
import { assertClose, otherMethods } from "../../support/invariants.js";

const { cases } = JSON.parse(readFileSync(new URL("../../fixtures/reference.json", import.meta.url), "utf8"));
const traced = (instance, options?) => record((observer) => solveResidues(instance, { ...options, observer }));
const optimum = (instance, spare?) => solve(instance, { spare, plan: "quick" }).lambda;

/** The last barrier is pushed away with the sensors past its start, so that there are groups of all sizes. */
const spread = (instance, seed) => {
  const push = (x) => x + (x >= instance.barriers.at(-1).start ? 6 * (seed % 7) : 0);
  const barriers = instance.barriers.map(({ start, end }) => ({ start: push(start), end: push(end) }));
  return { ...instance, barriers, sensors: instance.sensors.map((sensor) => ({ ...sensor, x: push(sensor.x) })) };
};
const instances = [...samples(120, { planar: true, demand: 0.9 }), ...samples(40, { weighted: true, demand: 0.9 })]
  .map(spread)
  .filter((instance) => optimum(instance) !== undefined);
const searched = instances
  .map((instance) => ({ instance, trace: traced(instance) }))
  .filter(({ trace }) => trace.of("residue-stage").length > 0);

describe("the answer", () => {
  it("is right on every reference case that the paper takes", () => {
    const taken = cases.filter(({ instance, lambda }) => lambda !== null && otherMethods(instance).includes("paper"));
    expect(taken.length).toBeGreaterThan(50);
    for (const { name, instance, spare, lambda } of taken) {
      assertClose(solveResidues(instance, { spare }).lambda, lambda, instance, name);
    }
  });

  it("is the default method's on instances heavy in ties", () => {
    for (const { instance, spare, kind } of seeds(1500, 70_001).map((seed) => awkwardCase(seed, 14))) {
      const lambda = optimum(instance, spare);
      if (lambda === undefined || kind === "weighted plane") continue;
      assertClose(solveResidues(instance, { spare }).lambda, lambda, instance);
    }
  });

  it("is exact for whole numbers on the line", () => {
    for (const instance of samples(200, { integers: true, demand: 0.9 })) {
      expect(solveResidues(instance).lambda).toBe(solveLine(instance).lambda);
    }
  });

  it("is right where a barrier outruns its chain by about the slack", () => {
    const random = seededRandom("slack");
    for (const seed of seeds(3000)) {
      const [start, range] = [100 + 900 * random(), 0.1 + random()];
      const end = (start + 2 * range) * (1 + (7 + (seed % 3)) * Number.EPSILON);
      const instance = make(range, [[start, end]], [start + range - random(), start + 50]);
      assertClose(solveResidues(instance).lambda, optimum(instance), instance);
    }
  });

  it("needs stage 4", () => {
    // At λ* the first sensor's x^r + r is one lap short of the barrier's end. Neither is the group's leader.
    // prettier-ignore
    const stages = traced(make(1, [[0, 3.5]], [[-2, 3], [5, 2]])).of("residue-stage");
    expect(stages[3].high).toBeCloseTo(Math.hypot(2.5, 3), 12);
    expect(stages[2].high).toBeGreaterThan(stages[3].high + 0.1);
  });
});

describe("the stages", () => {
  const inside = ({ low, high }) => [0.01, 0.5, 0.99].map((share) => low + share * Math.min(high - low, 50));
  const wide = searched.filter(({ trace }) => trace.of("residue-stage").every(({ low, high }) => high - low > 1e-6));
  const eachSample = (stage, look) => {
    expect(wide.length).toBeGreaterThan(100);
    for (const { instance, trace } of wide) {
      const event = trace.of("residue-stage")[stage - 1];
      for (const lambda of inside(event)) {
        look(
          event.curves.map(({ curve, ...rest }) => ({ at: curveAt(curve, lambda), ...rest })),
          instance,
        );
      }
    }
  };
  const neighbours = (list) => list.slice(1).map((item, place) => [list[place], item]);

  it("1: all 2n + 2m curves are in order throughout the interval", () =>
    eachSample(1, (curves, instance) => {
      expect(curves).toHaveLength(2 * instance.sensors.length + 2 * instance.barriers.length);
      expect(neighbours(curves).filter(([a, b]) => a.at > b.at + 1e-9)).toEqual([]);
    }));

  it("2: groups are cut exactly where neighbours are 2r(n + 1) apart", () =>
    eachSample(2, (curves, { sensors, range }) => {
      const isFar = (a, b) => b.at - a.at >= 2 * range * (sensors.length + 1) - 1e-10;
      expect(neighbours(curves).filter(([a, b]) => b.group - a.group !== Number(isFar(a, b)))).toEqual([]);
    }));

  it("3: each lap is the number of whole lengths 2r from the group's leader", () =>
    eachSample(3, (curves, { range }) => {
      const lapOf = ({ at, group }) =>
        Math.floor((at - curves.find((other) => other.group === group).at) / (2 * range) + 1e-11);
      expect(curves.map(({ lap }) => lap)).toEqual(curves.map(lapOf));
    }));

  it("4: within each group, the remainders are in order", () =>
    eachSample(4, (curves, { range }) => {
      const remainder = ({ at, lap }) => at - 2 * range * lap;
      const isOut = (a, b) => (a.group === b.group ? remainder(a) > remainder(b) + 1e-9 : a.group > b.group);
      expect(neighbours(curves).filter(([a, b]) => isOut(a, b))).toEqual([]);
    }));

  it("leave no f − g − c·2r that changes sign, so the test takes the same steps throughout, and fails", () => {
    for (const { instance, trace } of wide) {
      const lambdas = inside(trace.of("residue-stage")[3]);
      const family = curveFamily(instance);
      const span = instance.sensors.length + 1;
      const lapsAt = (lambda) =>
        family.flatMap((f) =>
          family.map((g) => {
            const laps = (curveAt(f, lambda) - curveAt(g, lambda)) / (2 * instance.range);
            return Math.max(-span - 1, Math.min(span, Math.floor(laps + 1e-11)));
          }),
        );
      expect(lapsAt(lambdas[0]).join()).toBe(lapsAt(lambdas[2]).join());
      const runs = lambdas.map((lambda) => planeTest(instance, lambda));
      expect(runs.map(({ feasible }) => feasible)).toEqual([false, false, false]);
      expect(runs[0].sensors).toEqual(runs[2].sensors);
    }
  });
});

describe("the events", () => {
  it("show that nothing is tested but max |y| and event values", () => {
    for (const { trace } of searched) {
      const listed = trace.of("event-batch").flatMap(({ values }) => values.map(({ lambda }) => lambda));
      const [, ...later] = trace.of("test");
      expect([...later, trace.result].filter(({ lambda }) => !listed.includes(lambda))).toEqual([]);
      expect(later).toHaveLength(trace.result.tests - 1);
    }
  });

  it("account for every test and crossing, and every stage narrows some interval", () => {
    const total = (events, field) => events.reduce((sum, event) => sum + event[field], 0);
    for (const { trace } of searched) {
      expect(total(trace.of("event-batch"), "tests")).toBe(trace.result.tests - 1);
      expect(total(trace.of("residue-stage"), "tests")).toBe(trace.result.tests - 1);
      expect(total(trace.of("residue-stage"), "evaluations")).toBe(trace.result.evaluations);
    }
    const narrowing = searched.flatMap(({ trace }) => trace.of("event-batch")).filter(({ tests }) => tests > 0);
    expect(new Set(narrowing.map(({ kind }) => kind))).toEqual(
      new Set(["curve-order", "group", "lap", "remainder-order"]),
    );
  });

  it("stay bounded, and do not change the search", () => {
    const instance = randomInstance({ sensors: 600, barriers: 20, planar: true, integers: false, demand: 0.95 });
    const trace = traced(instance);
    const lists = trace.events.flatMap((event) => Object.values(event).filter(Array.isArray));
    expect(Math.max(...lists.map((list) => list.length))).toBe(256);
    expect(trace.result).toEqual(solveResidues(instance));
  });
});

describe("the counts", () => {
  const scattered = (n, seed) =>
    randomInstance({ seed, sensors: n, barriers: n / 10, planar: true, integers: false, demand: 0.85 });
  const depot = (n, seed) => {
    const instance = scattered(n, seed);
    return { ...instance, sensors: instance.sensors.map(() => ({ x: -1, y: 3 })) };
  };

  it.each([
    ["scattered", scattered, 1],
    ["scattered", scattered, 2],
    ["depot", depot, 1],
    ["depot", depot, 2],
  ])("ten times the input takes at most 16 times the crossings: %s", (_, family, seed) => {
    const [small, large] = [500, 5000].map((n) => {
      const instance = family(n, seed);
      const { lambda, tests, evaluations } = solveResidues(instance);
      assertClose(lambda, optimum(instance), instance);
      expect(evaluations).toBeGreaterThan(2 * n);
      expect(tests).toBeLessThanOrEqual(Math.log2(2.2 * n) ** 2);
      return evaluations;
    });
    expect(large / small).toBeLessThanOrEqual(16);
  });

  it("while Theorem 3 takes over 50 times the crossings on the depot", () => {
    expect(solvePlane(depot(1000, 1)).evaluations / solvePlane(depot(100, 1)).evaluations).toBeGreaterThan(50);
  });
});

describe("what is refused", () => {
  it("weighted sensors off the line, and too few sensors", () => {
    expect(() => solveResidues(make(1, [[0, 1]], [[0, 1, 2]]))).toThrow(/cross twice; use method "auto"/);
    expect(() => solveResidues(make(1, [[0, 9]], [0]))).toThrow(/need 5 sensors/);
  });

  it("sizes at which laps could pass 2^53", () => {
    expect(() => requireCountableLaps(4e7, 4e6)).not.toThrow();
    expect(() => requireCountableLaps(5e7, 1)).toThrow(InputError);
    expect(() => requireCountableLaps(5e7, 1)).toThrow(/50000000 sensors.*2\^53.*"auto"/);
  });

  it("but not curves that are more than 2^53 laps apart, which fall in different groups", () => {
    // prettier-ignore
    const instance = make(1, [[0, 3.5]], [[-2, 3], [5, 2], [1e30, 1], [-1e90, 2]]);
    expect(solveResidues(instance).lambda).toBeCloseTo(Math.hypot(2.5, 3), 12);
  });
});
