/** The report's page runs these functions again at each zoom, so they use nothing but `thin` and `escapeLabel`. */
import type { ScatterTrace } from "./figure.js";
import { escapeLabel } from "./labels.js";
import { thin } from "./marks.js";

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

/** For each layer its moves, then for each its sensors: all that start or end in view, or an even sample of many. */
export function siteTraces(site: SiteColumns, layers: SiteLayer[], view?: SiteView): ScatterTrace[] {
  const [mostSensors, mostMoves, few] = [1200, 200, 60];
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

  // Names go to the top layer first, and never where they would run into one already placed.
  const candidates = starting
    .filter((list, k) => sparse || (layers[k].scale > 1 && list.length <= 3))
    .reverse()
    .flat();
  const spread = (values: number[]): number =>
    Math.max(...candidates.map((i) => values[i])) - Math.min(...candidates.map((i) => values[i]));
  const size = Math.max(spread(x), 2 * spread(y));
  const named: number[] = [];
  const label = (i: number): string => (id[i].length > 24 ? `${id[i].slice(0, 24)}…` : id[i]);
  const collides = (i: number, j: number): boolean =>
    Math.abs(x[i] - x[j]) <= 0.006 * size * (label(i).length + label(j).length) &&
    Math.abs(y[i] - y[j]) <= 0.022 * size;
  for (const i of candidates) if (!named.some((j) => collides(i, j))) named.push(i);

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
  const sensors = layers.map(({ name, color, scale }, k): ScatterTrace => {
    const drawn = thin(starting[k], mostSensors);
    const [some, all] = [drawn, starting[k]].map(({ length }) => length.toLocaleString("en-US"));
    return {
      type: "scatter",
      mode: drawn.some((i) => named.includes(i)) ? "markers+text" : "markers",
      x: drawn.map((i) => x[i]),
      y: drawn.map((i) => y[i]),
      text: drawn.map((i) => (named.includes(i) ? escapeLabel(label(i)) : "")),
      hovertext: drawn.map((i) => escapeLabel(id[i].slice(0, 100))),
      textposition: drawn.map((i) => (y[i] < toY[i] ? "bottom center" : "top center")),
      textfont: { size: 11 },
      marker: { color, size: (sparse ? 8 : 4.5) * scale },
      name: some === all ? name : `${name} (${some} of ${all} drawn)`,
      legendgroup: name,
      hoverinfo: "text+x+y",
    };
  });
  return [...moves, ...sensors];
}
