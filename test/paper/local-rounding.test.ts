import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { attachedChain, solveLine, solvePlane, solveResidues } from "../../src/paper/index.js";
import { DECIMAL_FAMILIES, decimalCase, inMetres, LIGHTEST_HEAVY } from "../support/decimal-instances.js";
import { isFeasibleExactly } from "../support/exact-reference.js";
import { make, samples, seeds } from "../support/instances.js";
import { otherMethods } from "../support/invariants.js";

const EAST = 5e6;
const withSensor = (instance, sensor) => ({ ...instance, sensors: [...instance.sensors, sensor] });

/** A barrier far away, with a sensor that covers it from where it stands. */
const withFarBarrier = (instance, at) => ({
  ...withSensor(instance, { x: at + 0.5 }),
  barriers: [...instance.barriers, { start: at, end: at + 1 }],
});

const movedEast = ({ range, sensors, barriers }) => ({
  range,
  sensors: sensors.map((sensor) => ({ ...sensor, x: sensor.x + EAST })),
  barriers: barriers.map(({ start, end }) => ({ start: start + EAST, end: end + EAST })),
});

describe.each([
  ["Theorem 3", solvePlane],
  ["the search by residues", solveResidues],
])("%s", (_, search) => {
  it("is right with a heavy sensor at map coordinates", () => {
    const pinned = movedEast(make(0.7, [[0, 1.24]], [2.1, -0.7, [1.59, 0, 1e7]]));
    const idle = movedEast(make(10, [[0, 20]], [-24, 25, [1e4, 0, 1e9]]));
    expect(search(pinned).lambda).toBeCloseTo(0.7, 7);
    expect(search(idle).lambda).toBeCloseTo(14.5, 7);
  });

  it("forgives a heavy sensor a gap of rounding, which it would pay dearly to shut", () => {
    const instance = inMetres(
      // prettier-ignore
      make(287, [[0, 1722], [2296, 4018], [6140, 7288]].map((ends) => ends.map((end) => 100 * EAST + end)),
        [[287, 1], [943, 1e7], [1435, 1], [2583, 1e12], [3157, 1], [2913, 1], [6427, 1e7], [7001, 1e12], [7844, 1]]
          .map(([x, weight]) => [100 * EAST + x, 0, weight])),
    );
    expect(search(instance).lambda).toBeCloseTo(solve(instance, { method: "exhaustive" }).lambda, 7);
  });

  // Not through `solve`, which may settle the last digits of a method's answer.
  it.each(DECIMAL_FAMILIES)("agrees with exact arithmetic on centimetre data: %s", (family) => {
    const taken = seeds(100)
      .map((seed) => decimalCase(family, seed))
      .filter(({ meant }) => otherMethods(meant).includes("paper"));
    expect(taken.length).toBeGreaterThan(20);
    for (const { core, meant, spare } of taken) {
      const { lambda } = search(inMetres(meant), { spare });
      // A heavy sensor binds only if λ* pays for some of its way.
      const weights = core.sensors
        .map(({ weight = 1 }) => weight)
        .filter((w) => w < LIGHTEST_HEAVY || w < 250 * lambda);
      const error = 1e-7 * Math.max(...weights) + 1e-14 * lambda;
      const verdicts = [lambda - error, lambda + error].map((budget) => isFeasibleExactly(meant, budget, spare));
      expect(verdicts, JSON.stringify(meant)).toEqual([false, true]);
    }
  });

  it("gives the same λ* with an idle heavy sensor", () => {
    for (const instance of samples(200, { weighted: true, demand: 0.9 }).map(movedEast)) {
      const heavy = withSensor(instance, { x: EAST + 1e4, weight: 1e12 });
      expect(search(heavy).lambda).toBeCloseTo(search(instance).lambda, 6);
    }
  });

  it.each([1e12, -1e12])("gives the same λ* with a barrier at %d", (at) => {
    for (const instance of samples(150, { planar: true, demand: 0.9 })) {
      expect(search(withFarBarrier(instance, at)).lambda).toBeCloseTo(search(instance).lambda, 11);
    }
  });
});

it("Theorem 1 gives the same λ*, and Lemma 2 a chain of that cost, with a far barrier", () => {
  for (const instance of samples(200, { demand: 0.9 })) {
    const { lambda } = solveLine(instance);
    const far = withFarBarrier(instance, 5e13);
    expect(solveLine(far).lambda).toBeCloseTo(lambda, 11);
    expect(attachedChain(far, lambda)).toEqual(attachedChain(instance, lambda));
  }
});
