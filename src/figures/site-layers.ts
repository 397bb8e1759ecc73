/** The report's page runs `siteTraces` again at each zoom, so it calls only `thin`, `escapeLabel` and `placeLabels`. */
import type { ScatterTrace } from "./figure.js";
import { escapeLabel } from "./labels.js";
import { thin, type Point } from "./marks.js";
import { placeLabels } from "./place-labels.js";

/** Every sensor's move, as columns in the user's coordinates. */
export interface SiteColumns {
  id: string[];
  x: number[];
  y: number[];
  toX: number[];
  toY: number[];
  /** An index into the layers of the map. */
  layer: number[];
}

export interface SiteLayer {
  name: string;
  color: string;
  /** Markers are this many times the usual size. */
  scale: number;
}

export interface SiteView {
  x: readonly [number, number];
  y: readonly [number, number];
}

/** The map under the sensors, which decides where their names fit. */
export interface SiteCanvas {
  /** What shows before any zoom. */
  whole: SiteView;
  /** The plotting area in pixels, at its narrowest. */
  width: number;
  height: number;
  /** Pixels for a unit of y over those for a unit of x; null if the map is not to scale. */
  ratio: number | null;
  barriers: Point[][];
}

export interface SiteScene {
  site: SiteColumns;
  layers: SiteLayer[];
  canvas: SiteCanvas;
}

/** For each layer its moves, then for each its sensors: all that start or end in view, or an even sample of many. */
export function siteTraces({ site, layers, canvas }: SiteScene, view?: SiteView): ScatterTrace[] {
  const [mostSensors, mostMoves, few, fontSize] = [1200, 200, 60, 11];
  const { id, x, y, toX, toY, layer } = site;
  const shows = (east: number, north: number): boolean =>
    !view || (east >= view.x[0] && east <= view.x[1] && north >= view.y[0] && north <= view.y[1]);
  const starting = layers.map((): number[] => []);
  const moving = layers.map((): number[] => []);
  for (let i = 0; i < id.length; i++) {
    const starts = shows(x[i], y[i]);
    if (starts) starting[layer[i]].push(i);
    if ((toX[i] !== x[i] || toY[i] !== y[i]) && (starts || shows(toX[i], toY[i]))) moving[layer[i]].push(i);
  }
  const [sparse, fewMoves] = [starting, moving].map(
    (lists) => lists.reduce((sum, list) => sum + list.length, 0) <= few,
  );

  const frame = view ?? canvas.whole;
  let [perX, perY] = [canvas.width / (frame.x[1] - frame.x[0]), canvas.height / (frame.y[1] - frame.y[0])];
  if (canvas.ratio) [perX, perY] = [Math.min(perX, perY / canvas.ratio), Math.min(perY, perX * canvas.ratio)];
  const pixel = ([east, north]: Point): Point => [(east - frame.x[0]) * perX, (north - frame.y[0]) * perY];
  const diameter = (k: number): number => (sparse ? 8 : 4.5) * layers[k].scale;
  const dot = (i: number) => ({ at: pixel([x[i], y[i]]), radius: diameter(layer[i]) / 2 });
  const paths = [
    ...canvas.barriers,
    ...(fewMoves ? moving.flat() : []).map((i): Point[] => [
      [x[i], y[i]],
      [toX[i], toY[i]],
    ]),
  ];

  // The top layer has first choice of room. In a crowd only its few are named, over the other sensors.
  const candidates = starting
    .filter((list, k) => sparse || (layers[k].scale > 1 && list.length <= 3))
    .reverse()
    .flat();
  const label = (i: number): string => (id[i].length > 24 ? `${id[i].slice(0, 24)}…` : id[i]);
  const ems = (text: string): number =>
    0.65 * text.length + 0.35 * text.replace(/[^A-Zmw@%…\u2e80-\uffff]/g, "").length;
  const sides = placeLabels(
    candidates.map((i) => ({ ...dot(i), width: fontSize * ems(label(i)), height: fontSize + 1 })),
    candidates.map(dot),
    paths.flatMap((path) => path.slice(1).map((to, k) => [pixel(path[k]), pixel(to)] as const)),
  );
  const sideOf = new Map(candidates.map((i, k) => [i, sides[k]]));

  const moves = layers.map(({ name, color, scale }, k): ScatterTrace => {
    const drawn = thin(moving[k], mostMoves);
    const heads = drawn.flatMap(() => [0, 9, 0]);
    return {
      type: "scatter",
      mode: fewMoves ? "lines+markers" : "lines",
      x: drawn.flatMap((i) => [x[i], toX[i], null]),
      y: drawn.flatMap((i) => [y[i], toY[i], null]),
      line: { color, width: (fewMoves ? 1.2 : 0.5) * scale ** 2 },
      marker: { symbol: "arrow", angleref: "previous", size: heads, color, opacity: 1, line: { width: 0 } },
      legendgroup: name,
      showlegend: false,
      hoverinfo: "skip",
    };
  });
  const sensors = layers.map(({ name, color }, k): ScatterTrace => {
    const drawn = thin(starting[k], mostSensors);
    const [some, all] = [drawn, starting[k]].map(({ length }) => length.toLocaleString("en-US"));
    return {
      type: "scatter",
      mode: drawn.some((i) => sideOf.get(i)) ? "markers+text" : "markers",
      x: drawn.map((i) => x[i]),
      y: drawn.map((i) => y[i]),
      text: drawn.map((i) => (sideOf.get(i) ? escapeLabel(label(i)) : "")),
      hovertext: drawn.map((i) => escapeLabel(id[i].slice(0, 100))),
      textposition: drawn.map((i) => sideOf.get(i) ?? "top center"),
      textfont: { size: fontSize },
      marker: { color, size: diameter(k) },
      name: some === all ? name : `${name} (${some} of ${all} drawn)`,
      legendgroup: name,
      hoverinfo: "text+x+y",
    };
  });
  return [...moves, ...sensors];
}
