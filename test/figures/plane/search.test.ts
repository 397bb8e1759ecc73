import { expect, it } from "vitest";
import * as figures from "../../../src/figures/index.js";
import { plainText } from "../../../src/figures/labels.js";
import { decide, randomInstance, solve } from "../../../src/index.js";
import { lowerEnvelope, planeTest, record, sensorCurves, sortParametrically } from "../../../src/paper/index.js";
import { awkwardCase } from "../../support/awkward-instances.js";
import { seeds } from "../../support/instances.js";
import { busy, framesOf, pointsOf, searched, titleOf, traceOf } from "./support.js";

const { eventWidthFigure, parametricStepsSlider } = figures;

function everyFigure(instance, lambda, spare?) {
  const curves = sensorCurves(instance);
  const sort = record((observer) => sortParametrically(instance, { spare, observer })).events;
  const stepsAt = (at) => record((observer) => planeTest(instance, at, { spare, observer })).of("plane-step");
  return [
    figures.reachSlider(instance, lambda),
    figures.witnessFigure(instance, decide(instance, 0.9 * lambda, { spare })),
    ...[lambda, 0.9 * lambda].map((at) => figures.planeStepsSlider(instance, at, stepsAt(at))),
    figures.curvesFigure(instance, { optimum: lambda }),
    figures.sortRoundsSlider(instance, sort),
    figures.sortBlocksFigure(instance, sort),
    figures.envelopeFigure(instance, curves, lowerEnvelope(curves), { optimum: lambda }),
    figures.envelopeMergeFigure(instance, curves),
    ...[true, false].flatMap((presort) => {
      const { events } = searched(instance, { spare, presort });
      return [parametricStepsSlider(instance, events), eventWidthFigure(events)];
    }),
  ];
}

it("shows every test of the steps in order, each on an event value that is marked", () => {
  const trace = searched(busy, { presort: false });
  const frames = framesOf(parametricStepsSlider(busy, trace.events));
  const drawn = frames.flatMap((frame) => {
    const marked = frame.data.find(({ name }) => name?.endsWith(" event")).x;
    const tests = ["feasible", "infeasible"].flatMap((name) => {
      const [row, feasible] = [traceOf(frame, name), name === "feasible"];
      return pointsOf(row).map(([lambda], at) => ({ lambda, feasible, number: Number(row.text[at]) }));
    });
    for (const { lambda } of tests) expect(marked).toContain(lambda);
    return tests.sort((a, b) => a.number - b.number);
  });
  const made = trace.of("test").slice(1);
  expect(drawn).toMatchObject(made.map(({ lambda, feasible }) => ({ lambda: expect.closeTo(lambda, 3), feasible })));
  expect(titleOf(frames.at(-1))).toContain("Lemma 13");
});

it.each([
  ["covering", "Si1 ="],
  ["reachable", "Si2 ="],
  ["envelope", "the leftmost at λ*"],
  ["beta", "Lemma 14"],
  ["jump", "no jump"],
] as const)("opens at a %s event", (openAt, words) => {
  const figure = parametricStepsSlider(busy, searched(busy, { presort: false }).events, { openAt });
  expect(titleOf(figure)).toContain(words);
  expect(titleOf(figure)).toMatch(/\d event values? inside/);
});

it("marks each narrowing at the width that it leaves", () => {
  const trace = searched(busy);
  const [, ...marks] = eventWidthFigure(trace.events).data;
  const names = ["order of xr", "order of xl", "Si1", "Si2", "β", "jump-over"];
  expect(marks.map(({ name }) => plainText(name))).toEqual(names);
  const widths = trace
    .of("event-batch")
    .flatMap(({ inside, after }, at) => (inside > 0 ? [[at + 1, after.high - after.low]] : []));
  expect(marks.flatMap(pointsOf).sort(([a], [b]) => a - b)).toEqual(widths);
});

it("draws awkward instances with no broken number or word", () => {
  const broken = [];
  for (const seed of seeds(40)) {
    const { instance, spare, kind } = awkwardCase(seed, 7);
    const solution = solve(instance, { spare });
    if (!solution.feasible || kind === "weighted plane") continue;
    JSON.stringify(everyFigure(instance, solution.lambda, spare), (key, value) => {
      const isBroken = typeof value === "number" ? !Number.isFinite(value) : /NaN|undefined|Infinity/.test(value);
      if (isBroken && typeof value !== "object" && value !== undefined) broken.push({ seed, key, value });
      return value;
    });
  }
  expect(broken).toEqual([]);
});

it("shows ids as text", () => {
  const named = { ...busy, sensors: busy.sensors.map((sensor, at) => ({ ...sensor, id: `<i>${at}` })) };
  for (const figure of everyFigure(named, searched(busy).result.lambda)) {
    expect(JSON.stringify(figure)).not.toContain("<i>");
  }
});

it("stays small for a large instance", () => {
  const large = randomInstance({ sensors: 150, barriers: 20, planar: true, integers: false, demand: 0.95 });
  for (const figure of everyFigure(large, searched(large).result.lambda)) {
    expect(JSON.stringify(figure).length).toBeLessThan(500_000);
  }
});
