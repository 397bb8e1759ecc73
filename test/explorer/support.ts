import { randomInstance, seededRandom } from "../../src/index.js";
import { drawPanel } from "../../src/explorer/panel.js";
import { toScene } from "../../src/explorer/scene.js";
import { solveScene } from "../../src/explorer/solved.js";
import { fitStage } from "../../src/explorer/stage.js";
import { plainText } from "../../src/figures/labels.js";
import { code, notebookOf } from "../support/projects.js";

export const onLine = (xs, ...ends) => ({
  range: 1,
  barriers: ends.map(([start, end]) => ({ start, end })),
  sensors: xs.map((x) => ({ x })),
});

export const LINE = onLine([-1.5, 2.5, 3.5, 6, 8.5, 14, 15.5], [0, 5], [8, 14]);

export const PLANE = {
  range: 1,
  barriers: [
    { start: 0, end: 1 },
    { start: 2, end: 5 },
    { start: 8, end: 13 },
  ],
  sensors: [
    { id: "A", x: -3, y: -2 },
    { id: "B", x: -2, y: -4 },
    { id: "C", x: 0, y: 1 },
    { id: "D", x: 3, y: 3 },
    { id: "E", x: 14, y: 1 },
    { id: "F", x: 15, y: 2 },
  ],
};

export const AWKWARD_IDS = ["<img src=x>", "</text>", 'a,b&c="d"', "%41 #1", "<sub>2</sub>", "$x$ 雪"];
export const AWKWARDLY_NAMED = { ...PLANE, sensors: PLANE.sensors.map((one, at) => ({ ...one, id: AWKWARD_IDS[at] })) };

/** What a hand leaves behind: ties, decimals, weights, barriers that overlap or are points, too few of anything. */
export function draggedInstance(seed) {
  const random = seededRandom(seed);
  const planar = seed % 3 === 0;
  const given = randomInstance({ seed, sensors: 2 + (seed % 7), barriers: 1 + (seed % 4), planar });
  const step = [1, 0.25, 0.1, 0.001][seed % 4];
  const nudge = (value) => Number((value + step * Math.round(((random() - 0.5) * 4) / step)).toFixed(3));
  const barriers = given.barriers.map(({ start, end }) => [nudge(start), nudge(end)]);
  return {
    range: [1, 1, 0.7, 1.5, 0.3][seed % 5],
    barriers: barriers.slice(seed % 23 ? 0 : 9).map(([start, end]) => ({ start, end: Math.max(start, end) })),
    sensors: given.sensors.slice(seed % 19 ? 0 : 9).map(({ x, y }) => ({
      x: nudge(x),
      ...(planar && { y: nudge(y) }),
      ...(seed % 7 === 0 && { weight: 1 + Math.floor(3 * random()) }),
    })),
  };
}

/** The second panel, with its words as they read. */
export function panelOf(instance, options, axes) {
  const scene = toScene(instance, options);
  const panel = drawPanel(solveScene(scene), fitStage(scene, 800), 800, axes);
  return { ...panel, title: plainText(panel.title), caption: plainText(panel.caption) };
}

/** A notebook as it is stored, with a cell for each output. */
export const notebookShowing = (...bundles) =>
  notebookOf(
    ...bundles.map((data) => ({
      ...code("explore(instance);"),
      outputs: [{ output_type: "display_data", data, metadata: {} }],
    })),
  );
