import { expect, it } from "vitest";
import {
  curvesFigure,
  envelopeFigure,
  envelopeMergeFigure,
  sortBlocksFigure,
  sortRoundsSlider,
  vanEmdeBoasFigure,
} from "../../../src/figures/index.js";
import { plainText } from "../../../src/figures/labels.js";
import { spreadOut } from "../../../src/figures/plane/curve-plot.js";
import {
  curveAt,
  lowerEnvelope,
  record,
  sensorCurves,
  sortParametrically,
  VanEmdeBoasTree,
} from "../../../src/paper/index.js";
import { make } from "../../support/instances.js";
import { busy, framesOf, pointsOf, titleOf, traceOf } from "./support.js";

// Both curves pass through (5, 5).
// prettier-ignore
const pair = make(1, [[4, 6]], [[0, 0], [2, 4]]);

it("marks the crossings of one side only", () => {
  expect(pointsOf(traceOf(curvesFigure(pair), "crossing"))).toEqual([[5, 5]]);
  expect(pointsOf(traceOf(curvesFigure(pair, { side: "left" }), "crossing"))).toEqual([]);
});

it("keeps labels apart and in view", () => {
  expect(spreadOut([0, 0, 5, 9.5, 9.5], 1, 10)).toEqual([0, 1, 5, 8, 9]);
});

it("draws the envelope on the lowest curve", () => {
  const curves = sensorCurves(busy);
  const drawn = [
    traceOf(envelopeFigure(busy, curves, lowerEnvelope(curves)), "lower envelope"),
    traceOf(envelopeMergeFigure(busy, curves), "envelope of all"),
  ].flatMap(pointsOf);
  expect(drawn.length).toBeGreaterThan(50);
  for (const [lambda, x] of drawn) expect(x).toBeCloseTo(Math.min(...curves.map((one) => curveAt(one, lambda))), 2);
});

it("gives a λ* on a vertex to the piece before it", () => {
  const curves = sensorCurves(pair);
  const [on, after] = [5, 5.5].map((optimum) => envelopeFigure(pair, curves, lowerEnvelope(curves), { optimum }));
  expect([titleOf(on).slice(-2), titleOf(after).slice(-2)]).toEqual(["#1", "#0"]);
  expect(on.layout.shapes[0]).toMatchObject({ x0: 4, x1: 5 });
});

it("shows every test of the sort once, and ends on σ and its interval", () => {
  const { events, result } = record((observer) => sortParametrically(busy, { observer }));
  const frames = framesOf(sortRoundsSlider(busy, events));
  const tests = frames.flatMap((frame) => ["feasible", "infeasible"].flatMap((name) => pointsOf(traceOf(frame, name))));
  expect(tests).toHaveLength(result.tests - 1);
  expect(frames.at(-1).layout.shapes[1]).toMatchObject({ x0: result.low, x1: result.high });
  const names = sortBlocksFigure(busy, events).data.at(-1)["text"];
  expect(names.slice(-7)).toEqual(result.byRight.map((sensor) => `#${sensor}`));
});

it("draws a box for each node of a van Emde Boas tree that holds a key", () => {
  const tree = new VanEmdeBoasTree(16);
  for (const key of [2, 7]) tree.insert(key);
  expect(vanEmdeBoasFigure(tree.describe()).layout.annotations.map(({ text }) => plainText(text))).toEqual([
    "summary, keys 0 to 3 min 1, max 1",
    "cluster 1, keys 0 to 3 min 3, max 3",
    "root, keys 0 to 15 min 2, max 7",
  ]);
});
