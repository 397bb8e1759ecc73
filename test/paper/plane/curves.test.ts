import { expect, it } from "vitest";
import { randomInstance } from "../../../src/index.js";
import { crossing, curveAt, lowerEnvelope, sensorCurves, shiftCurve } from "../../../src/paper/index.js";
import { make, samples } from "../../support/instances.js";

const instances = [...samples(60, { planar: true, depth: 6 }), ...samples(30, { weighted: true })];

it("a crossing tells where one curve is above another", () => {
  for (const instance of instances) {
    const [right, left] = ["right", "left"].map((side) => sensorCurves(instance, side).slice(0, 4));
    const curves = [...right, ...left, shiftCurve(right[0], 3), { ...right[1], direction: 0, height: 0 }];
    const wrong = curves.flatMap((f) =>
      curves.flatMap((g) => {
        const { lambda, rising } = crossing(f, g);
        return [6.01, 6.7, 9.1, 40.3, lambda - 1e-3, lambda + 1e-3].filter((at) => {
          const above = curveAt(f, at) - curveAt(g, at);
          return at > 6 && at < 1e3 && Math.abs(above) > 1e-11 && above > 0 !== (rising ? at > lambda : at < lambda);
        });
      }),
    );
    expect(wrong).toEqual([]);
  }
});

it("refuses curves that may cross twice", () => {
  expect(() =>
    crossing(
      ...sensorCurves(
        make(
          1,
          [],
          [
            [0, 1, 1],
            [0, 2, 3],
          ],
        ),
      ),
    ),
  ).toThrow(/cross twice/);
});

it("the envelope is the lowest curve everywhere, with each curve once", () => {
  for (const curves of instances.map((instance) => sensorCurves(instance))) {
    const { pieces, vertices } = lowerEnvelope(curves);
    expect(new Set(pieces.map(({ curve }) => curve)).size).toBe(pieces.length);
    expect(vertices).toEqual(pieces.slice(0, -1).map(({ to }) => to));
    for (const { curve, from, to } of pieces) {
      for (const at of [0.01, 0.5, 0.99].map((share) => from + share * Math.min(to - from, 100))) {
        expect(curveAt(curves[curve], at)).toBeCloseTo(Math.min(...curves.map((other) => curveAt(other, at))), 9);
      }
    }
  }
});

it("the envelope takes O(n log n) crossings, even when every curve is on it", () => {
  const n = 1024;
  const tangents = make(
    1,
    [],
    Array.from({ length: n }, (_, k) => [k + 1, 0, k + 1]),
  );
  const { pieces, evaluations } = lowerEnvelope(sensorCurves(tangents));
  expect(pieces).toHaveLength(n);
  expect(evaluations).toBeLessThanOrEqual(n * Math.log2(n));
  expect(() => lowerEnvelope(sensorCurves(randomInstance({ planar: true })), 0)).toThrow(/low is 0/);
});
