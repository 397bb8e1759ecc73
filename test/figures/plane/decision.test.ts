import { expect, it } from "vitest";
import {
  planeStepFigure,
  planeStepsSlider,
  reachSlider,
  rivalPlansFigure,
  witnessFigure,
} from "../../../src/figures/index.js";
import { decide } from "../../../src/index.js";
import { planeTest, record } from "../../../src/paper/index.js";
import { make } from "../../support/instances.js";
import { framesOf, pointsOf, titleOf, traceOf } from "./support.js";

// With λ = 5 the windows are [−8, 0], [1, 7] and [1, 9].
// prettier-ignore
const instance = make(1, [[0, 2], [6, 7]], [[-4, 3], [4, 4], [5, -3]]);
const stepsAt = (lambda) => record((observer) => planeTest(instance, lambda, { observer })).of("plane-step");
const xs = (figure, name) => pointsOf(traceOf(figure, name)).map(([x]) => x);

it("draws each sensor's window, or says that it has none", () => {
  const frames = framesOf(reachSlider(instance, 5));
  expect(frames.map((frame) => xs(frame, "window").join())).toEqual(["-8,0", "1,7", "1,9"]);
  expect(titleOf(framesOf(reachSlider(instance, 3.5))[1])).toBe("With λ = 3.5, #1 cannot get to the line");
});

it("draws S_i1 where it stands, and S_i2 with the place that its leftmost is pulled back to", () => {
  const [first, second] = [1, 2].map((step) => planeStepFigure(instance, 5, stepsAt(5), step));
  expect(xs(first, "Si1")).toEqual([-1, 1]);
  expect(xs(second, "placed")).toEqual([-1, 1]);
  expect(xs(second, "Si2")).toEqual([6, 8, 8, 10]);
  expect(xs(second, "xl − r")).toEqual([0, 0]);
  expect(xs(second, "sg(i) goes here")).toEqual([1, 3, 3, 1, 1]);
  expect([xs(second, "R1")[0], xs(second, "R2")[0]]).toEqual([1, 6]);
  expect(titleOf(second)).toContain("R jumps over to 6");
});

it("ends the slider on the verdict, and explains a run with no steps", () => {
  const drawn = (lambda) => planeStepsSlider(instance, lambda, stepsAt(lambda));
  expect(titleOf(framesOf(drawn(5)).at(-1))).toContain("is feasible");
  expect(titleOf(framesOf(drawn(4.5)).at(-1))).toContain("λ is too small");
  expect(titleOf(drawn(3))).toContain("cannot get to the line");
});

it("draws a run of one step with no slider", () => {
  const figure = planeStepsSlider(instance, 4.1, stepsAt(4.1));
  expect(titleOf(figure)).toContain("λ is too small");
  expect(figure.frames).toBeUndefined();
});

it("refuses a step that the run does not have", () => {
  for (const step of [0, 1.5, 5]) expect(() => planeStepFigure(instance, 5, stepsAt(5), step)).toThrow(/from 1 to 4/);
});

it("draws each kind of witness", () => {
  const drawn = (lambda) => witnessFigure(instance, decide(instance, lambda));
  expect(titleOf(drawn(3))).toBe("With λ = 3, #1 cannot get to the line");
  expect(xs(drawn(4.1), "witness point").length).toBeGreaterThan(xs(drawn(4.1), "can help").length);
  expect(titleOf(drawn(5))).toContain("no witness");
});

it("prices rival plans by their costliest move", () => {
  const figure = rivalPlansFigure(instance, "", [{ name: "plan", positions: [0, 4, NaN] }]);
  expect(traceOf(figure, "plan: costs 5")).toBeDefined();
});
