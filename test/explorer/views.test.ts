import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { pictureOf } from "../../src/explorer/picture.js";
import { toScene, VIEW_NAMES } from "../../src/explorer/scene.js";
import { solveScene } from "../../src/explorer/solved.js";
import { drawStage, fits, fitStage } from "../../src/explorer/stage.js";
import { drawFigure } from "../../src/explorer/svg/plot.js";
import { figureLayout, pathsTrace, pointsTrace } from "../../src/figures/index.js";
import { decide, solve } from "../../src/index.js";
import { attachedChain } from "../../src/paper/index.js";
import { AWKWARD_IDS, AWKWARDLY_NAMED, draggedInstance, LINE, onLine, panelOf, PLANE } from "./support.js";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

/** Throws unless the picture is well-formed XML. */
function parse(svg) {
  const [tags, texts] = [new Set(), []];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name }) => void tags.add(name));
  parser.on("text", (text) => void texts.push(text));
  parser.write(svg).close();
  return { tags: [...tags].sort(), texts };
}

describe.each(VIEW_NAMES)("the view %s", (view) => {
  test("draws whatever a hand can make, or says why it cannot", () => {
    let drawn = 0;
    for (const seed of seeds(120)) {
      const options = { view, spare: seed % 2 ? "move" : "stay", presort: seed % 5 > 0 };
      const scene = toScene(draggedInstance(seed), options);
      const { svg, description } = pictureOf(scene);
      expect(svg + description, `seed ${seed}`).not.toMatch(/NaN|undefined|Infinity/);
      expect(fits(scene, fitStage(scene, 800)), `seed ${seed}`).toBe(true);
      const { title, drawing } = panelOf(scene.instance, options);
      if (drawing) drawn++;
      else expect(title, `seed ${seed}`).toMatch(/Add one|Untick|weight 1|takes no steps|very first test/);
    }
    expect(drawn).toBeGreaterThan(45);
  });

  test("keeps ids as text", () => {
    const flat = { ...AWKWARDLY_NAMED, sensors: AWKWARDLY_NAMED.sensors.map(({ id }, at) => ({ id, x: 4 * at })) };
    for (const instance of [AWKWARDLY_NAMED, flat]) {
      const { tags, texts } = parse(pictureOf(toScene(instance, { view })).svg);
      expect(["g", "path", "rect", "svg", "text", "tspan"]).toEqual(expect.arrayContaining(tags));
      for (const id of AWKWARD_IDS)
        expect(
          texts.some((text) => text.startsWith(id)),
          id,
        ).toBe(true);
    }
  });

  test("takes instances that are tiny, huge or far from the origin", () => {
    for (const [scale, shift] of [
      [1e-9, 0],
      [1e12, 0],
      [25, 5e6],
    ]) {
      const at = (x) => x * scale + shift;
      const instance = {
        range: scale,
        barriers: LINE.barriers.map(({ start, end }) => ({ start: at(start), end: at(end) })),
        sensors: LINE.sensors.map(({ x }) => ({ x: at(x) })),
      };
      expect(panelOf(instance, { view }).drawing.body).not.toMatch(/NaN|Infinity/);
    }
  });
});

test("an id with characters that XML forbids does not spoil the picture", () => {
  const instance = { ...LINE, sensors: LINE.sensors.with(0, { id: "a\u0000\ud800b", x: -1.5 }) };
  expect(parse(pictureOf(toScene(instance)).svg).texts).toContain("a\ufffd\ufffdb");
});

test("marks land where the axes put them, and those out of view are left out", () => {
  const area = { left: 50, top: 10, width: 200, height: 100, x: [0, 10], y: [0, 4] };
  const data = [
    pathsTrace([
      [
        [0, 0],
        [5, 1],
      ],
      [
        [10, 4],
        [10, 2],
      ],
    ]),
    pointsTrace(
      [
        [2.5, 2],
        [30, 2],
      ],
      { marker: { size: 10, color: "rgba(0,114,178,0.5)" } },
    ),
  ];
  const { body } = drawFigure({ data, layout: figureLayout({ title: "", x: "x", y: "y" }) }, area, 300);
  expect(body).toContain(`d="M50 110L150 85M250 10L250 60"`);
  expect(body).toContain(`d="M95 60a5 5 0 1 0 0-.01Z" fill="#0072b2" fill-opacity="0.5"`);
  expect(body).toContain(`<text x="150" y="125.2" fill="#222222" text-anchor="middle">5</text>`);
});

test("plan: the chain that binds is picked out, and the witness is told", () => {
  const scene = toScene(onLine([0, 1, 2, 6, 10.5, 11], [0, 2], [3, 10]));
  expect(drawStage(solveScene(scene), fitStage(scene, 800), 800).body).toContain("binding chain");
  expect(panelOf(PLANE).caption).toMatch(/need 3 sensors.*only 2 can help.*spent by sensor D/);
  expect(pictureOf(toScene(onLine([1], [0, 5]))).description).toMatch(/^Too few sensors: 1 of the 3/);
});

test("test: the verdict is that of decide, and it opens at a budget that fails", () => {
  for (const seed of seeds(80)) {
    const instance = draggedInstance(seed);
    const { feasible, lambda: best } = solve(instance);
    if (!feasible || !best) continue;
    expect(panelOf(instance, { view: "test" }).caption).toContain("is not feasible");
    for (const lambda of [0.9 * best, best]) {
      const { caption } = panelOf(instance, { view: "test", lambda });
      expect(caption.includes("is feasible"), `seed ${seed}`).toBe(decide(instance, lambda).feasible);
    }
  }
});

test("candidates: names the sets that hold λ*, and a tie as a tie", () => {
  const caption = (instance) => panelOf(instance, { view: "candidates" }).caption;
  expect(caption(onLine([3.5], [0, 1]))).toMatch(/^λ\* = 2.5 is in Λ1 alone\. Case \(a\)/);
  expect(caption(onLine([-2.5], [0, 1]))).toMatch(/^λ\* = 2.5 is in Λ2 alone\. Case \(b\)/);
  expect(caption(onLine([-0.5, 4.25], [0.25, 3.5]))).toMatch(/^λ\* = 1.375 is in Λ3 alone\. Case \(c\)/);
  // These two differ in their last bits.
  expect(caption(onLine([1.3, 10.1], [0.1, 1], [10.4, 11.3]))).toMatch(/^λ\* = 0.2 is in Λ1 and Λ2: a tie/);
  for (const seed of seeds(120).filter((seed) => seed % 3 && seed % 7)) {
    const instance = draggedInstance(seed);
    const { feasible, lambda } = solve(instance);
    if (feasible && lambda)
      expect(caption(instance), `seed ${seed}`).toContain(`Λ${attachedChain(instance, lambda).set}`);
  }
});

test("groups: two merge as a barrier comes near", () => {
  const caption = (start) => panelOf(onLine([0, 5], [0, 1], [start, start + 1]), { view: "groups" }).caption;
  expect(caption(20)).toBe("2 groups. G1: barrier 1, σ = (1); G2: barrier 2, σ = (2).");
  expect(caption(2.5)).toBe("1 group. G1: barriers 1 to 2, σ = (2, 1).");
});

test("envelope: names its pieces and vertices, and curves that are the same", () => {
  // √(λ² − 16) + 1 = √(λ² − 9) at λ = 5.
  const sensors = [
    { id: "P", x: 0, y: 3 },
    { id: "Q", x: 1, y: 4 },
  ];
  const caption = (more) =>
    panelOf({ ...onLine([], [0, 2]), sensors: [...sensors, ...more] }, { view: "envelope" }).caption;
  expect(caption([])).toBe("2 pieces (Q, P), 1 vertex at λ = 5.");
  expect(caption([{ id: "R", x: 0, y: -3 }])).toContain("A tie: P and R have the same curve.");
});

test("search: the interval closes on λ*, and the zoom on one row", () => {
  const [whole, zoomed] = [undefined, 99].map((step) => panelOf(PLANE, { view: "search", step }));
  expect(whole.caption).toContain(`, ${Number(solve(PLANE).lambda.toPrecision(4))}]`);
  expect(zoomed.stepper.value).toBe(whole.stepper.most);
  expect(zoomed.axes.area.x[0]).toBeGreaterThan(whole.axes.area.x[0]);
  expect(zoomed.axes.area.x[1]).toBeLessThan(whole.axes.area.x[1]);
});

test.each(["test", "candidates", "groups", "envelope", "search"])("the axes of %s can be held", (view) => {
  const instance = view === "envelope" ? PLANE : LINE;
  const moved = { ...instance, sensors: instance.sensors.map((sensor) => ({ ...sensor, x: sensor.x - 3 })) };
  const { axes, drawing } = panelOf(instance, { view });
  const scale = ({ left, top, width, height, x, y }) => [left, top, width, height, x, view === "envelope" && y];
  const held = panelOf(moved, { view }, axes);
  expect(scale(held.axes.area)).toEqual(scale(axes.area));
  expect(held.drawing.body).not.toBe(drawing.body);
  expect(scale(panelOf(moved, { view }).axes.area)).not.toEqual(scale(axes.area));
});

test("a test that takes no steps names the sensor at fault, and no empty panel has a slider of steps", () => {
  const { title, stepper } = panelOf(PLANE, { view: "test", lambda: 3.5 });
  expect(title).toMatch(/sensor B cannot get to the line. Raise λ to 4, or tick/);
  expect(stepper).toBeUndefined();
  expect(panelOf(PLANE, { view: "test", lambda: 4 }).drawing).toBeDefined();
  expect(panelOf(PLANE, { view: "test", lambda: 3.5, spare: "stay" }).drawing).toBeDefined();
  expect(panelOf(onLine([1], [0, 2]), { view: "search" }).stepper).toBeUndefined();
});

test("a name with a weight does not run into its neighbour's", () => {
  const scene = toScene({ ...onLine([], [0, 40]), sensors: [{ x: 10, weight: 2 }, { x: 12 }] });
  const { body } = drawStage(solveScene(scene), fitStage(scene, 800), 800);
  const rows = [...body.matchAll(/ y="([\d.]+)"[^>]*>s[₁₂]/g)].map(([, y]) => y);
  expect(new Set(rows).size).toBe(2);
});
