import { expect, test } from "vitest";
import { bottleneckFigure, siteFigure } from "../../src/figures/index.js";
import { decide, solve } from "../../src/index.js";
import { readDeployment } from "../../src/io/index.js";

const trace = (figure, name) => figure.data.find((candidate) => candidate.name === name);
const read = (content, options) => readDeployment(Buffer.from(content), { range: 1, ...options });

test("the map is in the file's coordinates", async () => {
  const site = await read("id,x,y\na,13,5\nb,90,90", {
    line: [
      [10, 0],
      [10, 2],
    ],
  });
  const figure = siteFigure(site, solve(site.instance, { spare: "stay" }));
  expect(trace(figure, "barrier")).toMatchObject({ x: [10, 10, null], y: [0, 2, null] });
  expect(trace(figure, "largest move")).toMatchObject({ x: [13], y: [5], text: ["a"] });
  expect(trace(figure, "not needed")).toMatchObject({ x: [90], y: [90] });
  expect(figure.data).toContainEqual(expect.objectContaining({ x: [13, 10, null], y: [5, 1, null] }));
});

test("moves along the x-axis start on a row above it", async () => {
  const site = await read("x\n5", { barriers: [{ start: 0, end: 2 }] });
  const { data } = siteFigure(site, solve(site.instance));
  expect(data).toContainEqual(expect.objectContaining({ x: [5, 1, null], y: [1, 0, null] }));
});

test("the close-up shows the stretch that binds, and leaves out the rest", () => {
  const sensors = [
    { x: 1, y: 1 },
    { x: 6, y: 4 },
    { x: 1001, y: 1 },
  ];
  const instance = {
    range: 1,
    sensors,
    barriers: [
      { start: 0, end: 4 },
      { start: 1000, end: 1002 },
    ],
  };
  const figure = bottleneckFigure(instance, solve(instance));
  expect([trace(figure, "can help").x, trace(figure, "largest move").x, trace(figure, "other sensor").x]).toEqual([
    [1],
    [6],
    [],
  ]);
  expect(trace(figure, "needs a sensor").x).toHaveLength(2);
  expect(figure.layout.xaxis.range[1]).toBeLessThan(20);
  expect(bottleneckFigure(instance, decide(instance, 6))).toBeUndefined();
});
