import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decide, InputError, solve, verify, verifyDecision } from "../../src/index.js";
import { toProblem } from "../../src/problem/problem.js";
import { Fleet } from "../../src/solver/fleet.js";
import { effortFor, shortCover } from "../../src/solver/plan/short.js";
import { extraCostOf } from "../../src/solver/plan/stations.js";
import { toInstance, workload } from "../bench/workloads.js";
import { make, seeds } from "../support/instances.js";
import {
  amongShortBarriers,
  gridInstance,
  leastInAnyOrder,
  leastInOrder,
  SHORT_BARRIERS,
} from "../support/least-total.js";

const { cases } = JSON.parse(readFileSync(new URL("../fixtures/totals.json", import.meta.url), "utf8"));
const GENEROUS = 1200;

function totalAt(instance, lambda, spare) {
  const decision = decide(instance, lambda, { spare });
  expect(verifyDecision(instance, decision).reasons).toEqual([]);
  return decision.totalCost;
}

/** The first multiple of `unit` that is enough, and a budget that binds nothing. */
const budgets = (instance, spare, unit) => [Math.ceil(solve(instance, { spare }).lambda / unit) * unit, GENEROUS];

it.each(cases)("meets the reference total of $name", ({ instance, spare, total }) => {
  const solution = solve(instance, { spare });
  expect(verify(instance, solution).reasons).toEqual([]);
  if (instance.sensors.y) expect(solution.totalCost).toBeLessThan(1.01 * total);
  else expect(solution.totalCost).toBe(total);
});

describe("unweighted on the line", () => {
  it("is the least total, at any budget", () => {
    for (const seed of seeds(300)) {
      const instance = gridInstance(seed, { sensors: 1 + (seed % 30) });
      for (const lambda of budgets(instance, "move", 1)) {
        expect(totalAt(instance, lambda), `seed ${seed}`).toBeCloseTo(leastInOrder(instance, lambda), 9);
      }
    }
  });

  it("is the least total for 2,000 sensors", () => {
    const { instance: scattered } = cases.find(({ name }) => name === "line-scattered-7000");
    const x = scattered.sensors.x.toSorted((a, b) => a - b).slice(0, 2000);
    const barriers = scattered.barriers.start.slice(0, 20).map((start, k) => [start, scattered.barriers.end[k]]);
    const instance = make(5, barriers, x);
    const lambda = Math.ceil(solve(instance).lambda) + 20;
    expect(totalAt(instance, lambda)).toBeCloseTo(leastInOrder(instance, lambda), 6);
  });

  it("is the same in centimetres at map coordinates", () => {
    for (const seed of seeds(300)) {
      const whole = gridInstance(seed, { sensors: 1 + (seed % 60) });
      const mapped = (value) => (7 * value + (seed % 2) * 5e8) / 100;
      const decimal = {
        range: (7 * whole.range) / 100,
        barriers: whole.barriers.map(({ start, end }) => ({ start: mapped(start), end: mapped(end) })),
        sensors: whole.sensors.map(({ x }) => ({ x: mapped(x) })),
      };
      expect(solve(decimal).totalCost, `seed ${seed}`).toBeCloseTo(0.07 * solve(whole).totalCost, 5);
    }
  });

  it("is not changed by a 5,001st sensor out of reach", () => {
    const { instance } = cases.find(({ name }) => name === "line-remote-7000");
    const x = instance.sensors.x.toSorted((a, b) => a - b).filter((_, i) => i % 7 > 1);
    expect(x).toHaveLength(5000);
    const totalWith = (sensors) => solve({ ...instance, sensors: { x: sensors } }).totalCost;
    expect(totalWith([...x, -1e7])).toBe(totalWith(x));
  });
});

describe.each(["move", "stay"])("against a search of every order, under %s", (spare) => {
  it.each([
    ["with weights on the line", { heaviest: 4 }, 12, 1],
    ["in the plane", { depth: 5 }, 0.5, 0.5],
    ["with weights in the plane", { depth: 5, heaviest: 4 }, 0.5, 0.5],
  ])("%s, is within a twentieth", (_, kind, unit, grid) => {
    for (const seed of seeds(40)) {
      const instance = gridInstance(seed, { sensors: 3 + (seed % 4), ...kind });
      for (const lambda of budgets(instance, spare, unit)) {
        const least = leastInAnyOrder(instance, lambda, spare, grid);
        expect(totalAt(instance, lambda, spare), `seed ${seed}`).toBeLessThanOrEqual(1.05 * least);
      }
    }
  });
});

describe("with the effort spent on a million sensors", () => {
  function thinnedTotal(instance, lambda) {
    const fleet = Fleet.of(toProblem(instance), "move");
    const byX = Int32Array.from(fleet.x.keys());
    return extraCostOf(fleet, shortCover(fleet, byX, lambda, effortFor({ ...fleet, size: 1e6 })));
  }

  it.each(["roomy", "tight", "clustered", "fragments"])("on %s, stays within a twentieth of the least", (family) => {
    const columns = workload(family, 2000, false, 11, family === "clustered" ? 200 : undefined);
    const line = toInstance(columns);
    // Heights too small to cost anything, which take the plane's way through the method.
    const plane = toInstance({ ...columns, y: columns.x.map((x) => 1e-6 * Math.sin(x)) });
    for (const lambda of [1.001 * solve(line, { plan: "quick" }).lambda, 1e9]) {
      const least = totalAt(line, lambda);
      expect(thinnedTotal(line, lambda)).toBeLessThan(1.05 * least);
      expect(thinnedTotal(plane, lambda)).toBeLessThan(1.05 * least);
    }
  });

  it.each(Object.keys(SHORT_BARRIERS))("stays within a twentieth on %s", (name) => {
    for (const seed of seeds(2)) {
      const line = amongShortBarriers(name, seed);
      expect(thinnedTotal(line, 1e4), `seed ${seed}`).toBeLessThan(1.05 * totalAt(line, 1e4));
    }
  });

  it("stays within a fiftieth among many short barriers, with a generous budget", () => {
    for (const seed of seeds(8, 11)) {
      const line = toInstance(workload("fragments", 2000, false, seed));
      expect(thinnedTotal(line, 1e6), `seed ${seed}`).toBeLessThan(1.02 * totalAt(line, 1e6));
    }
  });
});

it("counts the way down to the line, and the weights, in totalCost", () => {
  const instance = {
    ...make(1, [[0, 2]], []),
    sensors: [
      { x: 4, y: 4, weight: 2 },
      { x: 90, y: 3 },
    ],
  };
  expect(solve(instance).totalCost).toBe(13);
  expect(solve(instance, { spare: "stay", plan: "quick" }).totalCost).toBe(10);
});

it("gives a quick plan the same λ* and a total that is no less", () => {
  for (const seed of seeds(100)) {
    const instance = gridInstance(seed, { sensors: 12, depth: seed % 3, heaviest: 1 + (seed % 2) });
    const [short, quick] = ["short", "quick"].map((plan) => solve(instance, { plan }));
    expect(verify(instance, quick).reasons).toEqual([]);
    expect(quick.lambda).toBe(short.lambda);
    expect(quick.totalCost).toBeGreaterThanOrEqual(short.totalCost - 1e-9);
  }
});

it("names the plans that there are", () => {
  expect(() => solve(make(1, [[0, 2]], [1]), { plan: "best" })).toThrow(InputError);
  expect(() => decide(make(1, [[0, 2]], [1]), 1, { plan: "best" })).toThrow(/"short".*"quick"/);
});
