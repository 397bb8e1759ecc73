import { expect, it } from "vitest";
import { familyFigure, residueIntervalsFigure, residueStageFigure, windingSlider } from "../../../src/figures/index.js";
import { plainText } from "../../../src/figures/labels.js";
import { randomInstance, solve } from "../../../src/index.js";
import { record, solveResidues } from "../../../src/paper/index.js";
import { awkwardCase } from "../../support/awkward-instances.js";
import { make, seeds } from "../../support/instances.js";
import { pointsOf, titleOf, traceOf } from "../plane/support.js";

/** Two groups, and every stage narrows the interval. */
// prettier-ignore
const instance = make(1, [[0, 4.5], [21, 22.5]], [[-4, 3], [1, 2], [2, -2], [23, 1]]);
const traced = (trial, spare?) => record((observer) => solveResidues(trial, { spare, observer }));
const trace = traced(instance);
const STAGES = [1, 2, 3, 4] as const;

function everyFigure(trial, spare?) {
  const { events, result } = traced(trial, spare);
  return [
    familyFigure(trial, 2 * result.lambda),
    windingSlider(trial, events),
    residueIntervalsFigure(events),
    ...STAGES.map((stage) => residueStageFigure(trial, events, stage)),
  ];
}

it.each(STAGES)("stage %i: shades the interval that is left, and rings what meets at each event value", (stage) => {
  const figure = residueStageFigure(instance, trace.events, stage);
  const { low, high } = trace.of("residue-stage")[stage - 1];
  const budgetsOf = (marks) => new Set(pointsOf(marks).map(([lambda]) => lambda));
  expect(budgetsOf(traceOf(figure, "holds λ*"))).toEqual(new Set([low, high]));
  const values = budgetsOf(traceOf(figure, "event value"));
  expect(values).toContain(high);
  expect(budgetsOf(figure.data.find(({ marker }) => marker?.color === "white"))).toEqual(values);
});

it("winds the curves into the order that stage 4 finds, just under λ*", () => {
  const figure = windingSlider(instance, trace.events);
  const orders = figure.data.at(-1).text.map(plainText);
  expect(titleOf(figure)).toMatch(/infeasible/);
  expect(orders).toEqual(["σ: #0− #1− a1 #1+ #0+ b1 #2− #2+", "σ: #3− #3+ b2 a2"]);
  const sorted = trace.of("residue-stage")[3].curves.map(({ curve }) => curve.x);
  expect(sorted).toEqual([-4, 1, 0, 1, -4, 4.5, 2, 2, 23, 23, 22.5, 21]);
});

it("gives each stage a row with its interval", () => {
  const bars = pointsOf(traceOf(residueIntervalsFigure(trace.events), "holds λ*"));
  const ends = trace.of("residue-stage").flatMap(({ stage, low, high }) => [low, high].map((end) => [end, stage]));
  expect(bars).toEqual(ends);
});

it("accounts in each title for the tests that are out of view", () => {
  const stages = STAGES.map((stage) => residueStageFigure(instance, trace.events, stage));
  const whole = residueIntervalsFigure(trace.events);
  for (const figure of [...stages, whole]) {
    const [, count, hidden = 0] = titleOf(figure).match(/(\d+) tests?(?: \((\d+) off)?/);
    const marks = figure.data.filter(({ name }) => /feasible$/.test(name)).flatMap((dots) => pointsOf(dots));
    expect(marks).toHaveLength(count - hidden);
  }
  expect(titleOf(whole)).toContain(`After ${trace.result.tests - 1} tests (2 off to the right)`);
});

it("draws awkward instances with no broken number or word", () => {
  const refuseBroken = (key, value) => {
    if (
      (typeof value === "number" && !Number.isFinite(value)) ||
      /NaN|undefined/.test(typeof value === "string" ? value : "")
    ) {
      throw new Error(`${key} is ${value}`);
    }
    return value;
  };
  for (const { instance: trial, spare, kind } of seeds(80).map((seed) => awkwardCase(seed))) {
    if (kind === "weighted plane" || !solve(trial, { spare }).feasible) continue;
    expect(() => JSON.stringify(everyFigure(trial, spare), refuseBroken)).not.toThrow();
  }
});

it("says why when there is nothing to draw, or too much", () => {
  const [, ...ofSearch] = everyFigure(make(1, [[0, 1]], [[0, 2]]));
  for (const figure of ofSearch) expect(titleOf(figure)).toMatch(/very first test/);
  const large = everyFigure(randomInstance({ sensors: 400, planar: true, demand: 0.95 }));
  expect(large.filter((figure) => /too many to draw/.test(titleOf(figure)))).toHaveLength(6);
  expect(() => residueStageFigure(instance, trace.events, 5)).toThrow(/stage.*1, 2, 3 or 4/);
});

it("keeps a sensor's name as text", () => {
  const named = { ...instance, sensors: instance.sensors.map((sensor) => ({ ...sensor, id: "<a href=x>" })) };
  expect(JSON.stringify(everyFigure(named))).not.toContain("<a href");
});
