import { expect, it } from "vitest";
import { seededRandom, solve } from "../../src/index.js";
import { toProblem } from "../../src/problem/problem.js";
import { Fleet } from "../../src/solver/fleet.js";
import { LineSweep } from "../../src/solver/search/line-sweep.js";
import { PlaneSweep } from "../../src/solver/search/plane-sweep.js";
import { WaitingLine } from "../../src/solver/search/waiting-line.js";
import { bisect } from "../bench/baseline.js";
import { HARD_FAMILIES, STANDARD_FAMILIES, toInstance, workload } from "../bench/workloads.js";
import { awkwardCase } from "../support/awkward-instances.js";
import { seeds } from "../support/instances.js";
import { solveChecked } from "../support/invariants.js";

it.each([...STANDARD_FAMILIES, ...HARD_FAMILIES])("matches bisection on %s in a few passes", (family) => {
  for (const seed of [1, 15838, 23757]) {
    const columns = workload(family, 10_000, seed > 1, seed);
    const { lambda, counts, certificate } = solveChecked(toInstance(columns), { plan: "quick" });
    expect(lambda / bisect(columns)).toBeCloseTo(1, 9);
    expect(counts.tests).toBeLessThanOrEqual(12);
    expect(certificate.runs?.length ?? 0).toBeLessThan(100);
  }
});

it("solves a large part apart when estimates overshoot from both sides", () => {
  const columns = workload("geometric", 1e6, false);
  const { lambda, counts } = solve(toInstance(columns), { plan: "quick" });
  expect(lambda / bisect(columns)).toBeCloseTo(1, 9);
  expect(counts.tests).toBeLessThanOrEqual(16);
});

it("needs one pass over the plane where the shadows show the hardest stretch", () => {
  for (const family of ["roomy", "clustered"]) {
    const columns = workload(family, 10_000, true, 15838);
    expect(solveChecked(toInstance(columns), { plan: "quick" }).counts.tests).toBe(1);
  }
});

it("never makes twice the 53 passes that bisection needs at the least", () => {
  const passes = seeds(4000).map((seed) => {
    const { instance, spare } = awkwardCase(seed, 30);
    return solve(instance, { spare, plan: "quick" }).counts?.tests ?? 0;
  });
  expect(Math.max(...passes)).toBeLessThan(106);
});

it("reports its tests, and intervals that only narrow and always hold λ*", () => {
  const events = [];
  const { lambda, counts } = solve(toInstance(workload("tight", 2000, true)), {
    observer: (event) => events.push(event),
  });
  expect(events.filter(({ type }) => type === "test")).toHaveLength(counts.tests);
  const intervals = events.filter(({ type }) => type === "interval");
  expect(intervals.length).toBeGreaterThan(1);
  intervals.forEach(({ low, high }, index) => {
    const before = intervals[index - 1] ?? { low: 0, high: Infinity };
    expect(before.low <= low && low < lambda && lambda <= high && high <= before.high).toBe(true);
  });
});

it("serves a waiting line in order, however its keys arrive", () => {
  const random = seededRandom(5);
  for (const disorder of [0, 3, 1000]) {
    const [line, waiting] = [new WaitingLine(600), []];
    for (const step of seeds(600)) {
      const key = Math.floor(step + disorder * random());
      line.push(key, key);
      waiting.push(key);
      waiting.sort((a, b) => a - b);
      while (waiting.length > 0 && random() < 0.45) expect(line.pop()).toBe(waiting.shift());
    }
  }
});

it("gives a line pass the verdict of one step at a time, though it takes blocks", () => {
  for (const family of [...STANDARD_FAMILIES, "geometric"]) {
    const instance = toInstance(workload(family, 3000, false, 77));
    const { lambda } = solve(instance, { plan: "quick" });
    const fleet = Fleet.of(toProblem(instance), "move");
    for (const share of [0, 0.5, 0.999, 1, 3]) {
      const [blocks, steps] = [LineSweep, PlaneSweep].map((Sweep) => new Sweep(fleet).run(share * lambda, true));
      expect([blocks.feasible, blocks.order.length]).toEqual([share >= 1, steps.order.length]);
    }
  }
});
