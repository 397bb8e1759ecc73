import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decide, InputError, seededRandom, solve, verify, verifyDecision } from "../../src/index.js";
import { DECIMAL_FAMILIES, decimalCase } from "../support/decimal-instances.js";
import { checkAgainstForgers } from "../support/forgeries.js";
import { make, seeds } from "../support/instances.js";
import { otherMethods, solveChecked } from "../support/invariants.js";

const east = 5e6;
const points = (lambda, start, count) => ({ kind: "points", lambda, runs: [{ start, count }] });

describe("a heavy sensor", () => {
  it.each([
    [0.7, make(0.7, [[east, east + 1.24]], [east + 2.1, east - 0.7, [east + 1.59, 0, 1e7]])],
    [14.5, make(10, [[east, east + 20]], [east - 24, east + 25, [east + 1e4, 0, 1e9]])],
  ])("leaves λ* at %d", (lambda, instance) => {
    for (const method of ["auto", ...otherMethods(instance)]) {
      const solution = solveChecked(instance, { method });
      expect(solution.lambda).toBeCloseTo(lambda, 8);
      expect(verify(instance, solution).lowerBound).toBeCloseTo(lambda, 6);
    }
  });

  it("that is idle excuses no loose proof", () => {
    const instance = make(1, [[east, east + 2]], [east + 2, east + 201, [east + 1e4, 0, 1e9]]);
    const claim = { feasible: true, lambda: 200, positions: [east + 2, east + 1, east + 1e4] };
    expect(verify(instance, { ...claim, certificate: points(0, east, 1) }).reasons).toEqual([
      "λ is not shown to be optimal: the witness rules out only budgets up to 0.",
    ]);
  });

  it("pays in full for its way to the line", () => {
    const instance = make(1, [[east, east + 2]], [east + 1, [east, 1e-9, 1e9]]);
    const claim = { feasible: true, lambda: 0, positions: [east + 1, east] };
    expect(verify(instance, claim).reasons.join()).toMatch(/#1 moves/);
    const height = { kind: "height", sensor: 1 };
    expect(verify(instance, { ...claim, lambda: 1, certificate: height }).valid).toBe(true);
    expect(verify(instance, { ...claim, lambda: 2, certificate: height }).valid).toBe(false);
  });

  it("that binds leaves its own rounding open, and verify says how much", () => {
    const instance = make(1, [[east, east + 2]], [[east + 1.01, 0, 1e6]]);
    const solution = solveChecked(instance);
    const open = solution.lambda - verify(instance, solution).lowerBound;
    expect(open).toBeGreaterThan(1e-6 * solution.lambda);
    expect(open).toBeLessThan(64 * Number.EPSILON * east * 1e6);
  });
});

describe("a tiling", () => {
  it("in centimetres cannot be proved to need a spare", () => {
    const x = [...seeds(147, 0).map((i) => (-29547 + 201 * (2 * i + 1)) / 100), 10000];
    const instance = { range: 2.01, barriers: [{ start: -295.47, end: 295.47 }], sensors: { x } };
    const certificate = points(9702.52 - 1e-11, -295.47, 148);
    expect(solveChecked(instance).lambda).toBe(0);
    expect(verify(instance, { feasible: true, lambda: 9702.52, positions: x, certificate }).valid).toBe(false);
  });

  it("that falls short has a witness exactly when the solver does not forgive it", () => {
    const verdicts = seeds(60).flatMap((count) =>
      seeds(24, 0).map((ulps) => {
        const [start, range] = [-0.37 * count, 0.35];
        const end = (start + 2 * range * count) * (1 + ulps * Number.EPSILON);
        const instance = make(range, [[start, end]], [...Array(count).fill(0), 1000]);
        const claim = { feasible: false, lambda: 100, witness: points(100, start, count + 1) };
        const { feasible } = decide(instance, 100, { plan: "quick" });
        expect(verifyDecision(instance, claim).valid).toBe(!feasible);
        return feasible;
      }),
    );
    expect(new Set(verdicts).size).toBe(2);
  });
});

describe("gaps that each pass for rounding", () => {
  const slack = 8 * Number.EPSILON * east;
  /** A row of sensors with such a gap after each, on a barrier that ends where the last one does. */
  function row(count, slacks, others) {
    const x = seeds(count, 0).map((i) => east + 1 + i * (2 + slacks * slack));
    const instance = make(1, [[east, x.at(-1) + 1]], [...x, ...others]);
    return { instance, atRest: { feasible: true, lambda: 0, positions: [...x, ...others] } };
  }

  it.each([
    [4, 3],
    [30, 0.5],
    [1000, 3],
    [1000, 0.01],
  ])("do not hide the jump in λ* when %d of them are %d slacks wide", (count, slacks) => {
    const { instance, atRest } = row(count, slacks, [east + 1e5]);
    for (const plan of ["quick", "short"]) expect(solveChecked(instance, { plan }).lambda).toBeGreaterThan(9e4);
    const reasons = [expect.stringMatching(/each within rounding, but add up to one that λ = 0 does not close/)];
    expect(verify(instance, { ...atRest, certificate: { kind: "zero" } }).reasons).toEqual(reasons);
    expect(verifyDecision(instance, atRest).reasons).toEqual(reasons);
  });

  it("do not add up across barriers that nearly touch", () => {
    const pitch = 2 + 3.5 * slack;
    const barriers = seeds(1000, 0).map((i) => [east + i * pitch, east + (i + 1) * pitch - slack / 4]);
    const positions = [...barriers.map(([start]) => start + 1), east - 1];
    const instance = make(1, barriers, positions);
    expect(solveChecked(instance).lambda).toBeGreaterThan(1000 * slack);
    expect(verifyDecision(instance, { feasible: true, lambda: 0, positions }).valid).toBe(false);
  });

  it("do not make too few sensors enough", () => {
    const { instance, atRest } = row(100, 2, []);
    expect(solveChecked(instance).feasible).toBe(false);
    expect(verifyDecision(instance, { ...atRest, lambda: 1e9 }).valid).toBe(false);
  });

  it("pass where the budget could close them", () => {
    const { instance, atRest } = row(1000, 3, [east + 1e5]);
    expect(verifyDecision(instance, { ...atRest, lambda: 1e5 }).reasons).toEqual([]);
  });

  it("never lead verify to refuse the solver, or to accept what the solver refutes by far", () => {
    for (const seed of seeds(300)) {
      const random = seededRandom(seed);
      const heavy = seed % 3 === 0;
      let edge = east;
      const sensors = seeds(40).map(() => [(edge += 2 + 3 * random() * slack) - 1, 0, heavy ? 1 + 9 * random() : 1]);
      const instance = make(1, [[east, edge]], [...sensors, [east + 200 * random(), 50, 1]]);
      const spare = seed % 2 ? "move" : "stay";
      const { lambda } = solveChecked(instance, { spare });
      expect(lambda).toBeGreaterThanOrEqual(50);
      const positions = [...sensors.map(([x]) => x), null];
      expect(verifyDecision(instance, { feasible: true, lambda: 49, spare: "stay", positions }).valid).toBe(false);
    }
  });
});

it.each(DECIMAL_FAMILIES)("matches exact arithmetic and refuses forgeries: %s", (family) => {
  const refused = seeds(40).map((seed) => checkAgainstForgers(decimalCase(family, seed)));
  expect(Math.min(...refused)).toBeGreaterThan(100);
});

it("refuses a range too fine for the coordinates, with the fix", () => {
  const at = (origin) => make(2e-8, [[origin, origin]], [origin - 6e-8, origin - 6e-8, origin + 4, origin + 1]);
  expect(() => solve(at(east))).toThrow(InputError);
  expect(() => decide(at(-east), 1)).toThrow(/range is 2e-8;.* barrier at -5000000, so shift the origin/);
  expect(solveChecked(at(0)).lambda).toBeCloseTo(4e-8, 20);
});

it("never accepts both a cover and a proof that the sensors are too few, however close the call", () => {
  const verdicts = seeds(60, 0).map((ulps) => {
    const instance = make(1, [[100, 104 + ulps * 2 ** -46]], [101, 103]);
    const { feasible } = solveChecked(instance);
    const claim = { feasible: true, lambda: 200, positions: [101, 103] };
    expect(verifyDecision(instance, claim).valid).toBe(feasible);
    expect(verify(instance, { ...claim, certificate: points(0, 100, 3) }).valid).toBe(false);
    return feasible;
  });
  expect(new Set(verdicts).size).toBe(2);
});

it("checks a total where there is one", () => {
  const instance = make(
    1,
    [[0, 2]],
    [
      [4, 4, 2],
      [9, 1],
    ],
  );
  const solution = { ...solve(instance), positions: [1, 9], used: [0], lambda: 10 };
  const reasons = (totalCost) => verifyDecision(instance, { ...solution, totalCost }).reasons;
  expect([reasons(11), reasons(undefined)]).toEqual([[], []]);
  expect(reasons(10)).toEqual(["totalCost is 10, but the moves cost 11 in all."]);
  for (const wrong of [11 + 1e-9, null, "11", NaN]) expect(reasons(wrong)).toHaveLength(1);
  expect(verify(instance, { ...solve(instance), totalCost: 0 }).valid).toBe(false);
});

describe("a solution stored by version 0.1.0", () => {
  const stored = JSON.parse(readFileSync(new URL("../fixtures/stored-proofs.json", import.meta.url), "utf8"));

  it("verifies if its λ is right, however loose its proof", () => {
    for (const { instance, solution } of stored.right) {
      const { reasons, lowerBound } = verify(instance, solution);
      expect(reasons).toEqual([]);
      expect(solution.lambda - lowerBound).toBeLessThanOrEqual(1e-6 * solution.lambda);
    }
  });

  describe("beside an idle heavy sensor", () => {
    const instance = make(1, [[east, east + 2]], [east + 2, east + 201, [east + 1e4, 0, 1e9]]);
    const positions = [east + 1, east + 201, east + 1e4];
    const claim = { feasible: true, lambda: 1, positions, certificate: points(0, east, 1), counts: { tests: 3 } };
    const check = (change) => verify(instance, { ...claim, ...change });

    it("may be high by a millionth, and no more", () => {
      expect(check({ lambda: 1 + 9e-7 }).lowerBound).toBeLessThanOrEqual(1);
      expect(check({ lambda: 1 + 9e-7 }).lowerBound).toBeGreaterThan(1 - 1e-7);
      for (const lambda of [1 + 1.1e-6, 1.01, 200]) expect(check({ lambda }).valid).toBe(false);
    });

    it("still needs a cover within λ, and a true witness", () => {
      expect(check({ lambda: 1 - 5e-7 }).reasons).toEqual([expect.stringMatching(/#0 moves/)]);
      expect(check({ positions: positions.with(0, east + 1.5) }).reasons).toEqual([expect.stringMatching(/gap/)]);
      expect(check({ certificate: points(0, east + 1.5, 1) }).valid).toBe(false);
      expect(check({ certificate: { kind: "height", sensor: 0 }, spare: "stay" }).valid).toBe(false);
    });

    it("gets no millionth if it has a total, or was made by hand", () => {
      expect(check({ lambda: 1 + 9e-7, totalCost: 1 }).valid).toBe(false);
      expect(check({ lambda: 1 + 9e-7, counts: undefined }).valid).toBe(false);
    });
  });

  it("is rejected if its λ is wrong", () => {
    for (const { instance, solution } of stored.wrong) expect(verify(instance, solution).valid).toBe(false);
  });
});
