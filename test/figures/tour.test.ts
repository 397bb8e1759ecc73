import { expect, test } from "vitest";
import * as figures from "../../src/figures/index.js";
import { randomInstance, solve } from "../../src/index.js";

const { budgetSlider, certificateFigure, Deployment, instanceFigure, movesAnimation, planFigure } = figures;
const LINE = { range: 1, sensors: [0, 1, 9].map((x) => ({ x })), barriers: [{ start: 0, end: 6 }] };
const trace = ({ data }, name) => data.find((candidate) => candidate.name?.startsWith(name));
const numbers = (column) => column.filter((value) => value !== null);

test("a plan draws each sensor's move and cover, and picks out the largest", () => {
  const plan = planFigure(LINE, solve(LINE));
  expect(trace(plan, "largest move").x).toEqual([9, 5, null]);
  expect(trace(plan, "move").x).toEqual([0, 1, null, 1, 3, null]);
  expect([...new Set(numbers(trace(plan, "covered").x))]).toEqual([0, 2, 4, 6]);
  expect(plan.layout.title.text).toContain("λ* = 4");
});

test("an animation runs from the origins to the positions", () => {
  const { frames } = movesAnimation(LINE, solve(LINE));
  expect(frames[0].data.at(-1)).toEqual({ x: [0, 1, 9], y: [1, 1, 1] });
  expect(frames.at(-1).data.at(-1)).toEqual({ x: [1, 3, 5], y: [0, 0, 0] });
});

test("the budget slider shows a gap exactly while the budget is too small", () => {
  for (let seed = 0; seed < 30; seed++) {
    const instance = randomInstance({ seed, planar: seed % 2 === 0, weighted: seed % 3 === 0 });
    const optimum = solve(instance, { spare: "stay" });
    if (optimum.lambda === 0) continue;
    const figure = budgetSlider(instance, optimum);
    const gapTrace = figure.data.indexOf(trace(figure, "gap"));
    for (const { traces, data, layout } of figure.frames) {
      const hasGap = numbers(data[traces.indexOf(gapTrace)].x).length > 0;
      expect(hasGap, `seed ${seed}: ${layout.title.text}`).toBe(layout.title.text.includes("too small"));
    }
  }
});

test("a certificate's figure shows more points than helpers", () => {
  const figure = certificateFigure(LINE, solve(LINE));
  expect(trace(figure, "witness point").x).toHaveLength(3);
  expect([trace(figure, "can help").x, trace(figure, "only at λ*").x]).toEqual([[0, 1], [9]]);
});

test.each([
  ["no barriers", { ...LINE, barriers: [] }],
  ["nothing at all", { range: 1, sensors: [], barriers: [] }],
  ["a point barrier", { ...LINE, barriers: [{ start: 4, end: 4 }] }],
  ["one far sensor", { ...LINE, sensors: [...LINE.sensors, { x: 0, y: 1e6 }] }],
  ["too few sensors", { ...LINE, range: 0.5 }],
  ["columns", { range: 1, sensors: { x: Float64Array.of(0, 0), y: [1, 1] }, barriers: { start: [0], end: [3] } }],
])("every figure of an instance with %s has proper axes and a title", (_, instance) => {
  const solution = solve(instance);
  const makers = [
    instanceFigure,
    certificateFigure,
    ...(solution.feasible ? [planFigure, movesAnimation, budgetSlider] : []),
  ];
  for (const { layout } of makers.map((make) => make(instance, solution))) {
    for (const { range } of [layout.xaxis, layout.yaxis]) expect(range[1] - range[0]).toBeGreaterThan(0);
    expect(layout.title.text).not.toMatch(/NaN|undefined|^$/);
  }
});

test("sensors at one point share a label", () => {
  const sensors = ["a", "<b>"].map((id) => ({ id, x: 0 }));
  expect(new Deployment({ ...LINE, sensors }).sensors().text).toEqual(["a, &#60;b&#62;", " "]);
});

test("100,000 sensors make a small figure that says it is a sample, and a close view shows them all", () => {
  const instance = randomInstance({ sensors: 100_000, barriers: 10_000, planar: true, integers: false });
  const solution = solve(instance);
  for (const make of [planFigure, certificateFigure])
    expect(JSON.stringify(make(instance, solution)).length).toBeLessThan(1e6);
  expect(new Deployment(instance).sensors().name).toBe("sensor (2,000 of 100,000)");
  const close = new Deployment(instance, { within: { start: 100, end: 300 } }).sensors();
  expect(close.x).toEqual(instance.sensors.map(({ x }) => x).filter((x) => x >= 100 && x <= 300));
});
