import { expect, test } from "vitest";
import { bottleneckFigure, reachSlider, siteFigure } from "../../src/figures/index.js";
import { placeLabels } from "../../src/figures/place-labels.js";
import { siteTraces } from "../../src/figures/site-layers.js";
import { siteMap } from "../../src/figures/site-map.js";
import { decide, randomInstance, solve } from "../../src/index.js";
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

const dot = (x, y) => ({ at: [x, y], radius: 4 });
const label = (x, y) => ({ ...dot(x, y), width: 24, height: 12 });

test("a name goes above its dot, unless a dot, a name or a line is there", () => {
  expect(placeLabels([label(0, 0)], [dot(0, 0)], [])).toEqual(["top center"]);
  expect(placeLabels([label(0, 0)], [dot(0, 0), dot(3, 12)], [])).toEqual(["bottom center"]);
  expect(placeLabels([label(0, 0), label(20, 0)], [], [])).toEqual(["top center", "bottom center"]);
  // prettier-ignore
  const [upright, passing] = [[[0, -50], [0, 50]], [[-60, 0], [0, 60]]];
  expect(placeLabels([label(0, 0)], [], [upright])).toEqual(["middle right"]);
  expect(placeLabels([label(0, 0)], [], [passing])).toEqual(["top center"]);
});

test("a name with no room is left out, until a zoom makes room", async () => {
  const ring = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => `s${x}_${y},${500 + 14 * x},${300 + 14 * y}`));
  const map = siteMap(await read(["id,x,y", ...ring].join("\n"), { barriers: [{ start: 0, end: 1000 }] }));
  const names = (view) => siteTraces(map, view).at(-1).text;
  expect(names(undefined)).not.toContain("s0_0");
  expect(names({ x: [470, 530], y: [280, 320] }).filter(Boolean)).toHaveLength(9);
});

test("the ends of a window are named below every sensor and circle", () => {
  const instance = randomInstance({ planar: true });
  const { data, layout } = reachSlider(instance, 4);
  const { y } = data.find(({ text }) => text?.[0].includes("<sup>l"));
  expect(Math.max(...y)).toBeLessThan(Math.min(...instance.sensors.map((sensor) => sensor.y)) - 4);
  expect(Math.min(...y)).toBeGreaterThan(layout.yaxis.range[0]);
});
