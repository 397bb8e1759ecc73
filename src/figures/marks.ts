/** Traces made of many like marks. One trace for them all keeps a figure small and quick. */
import type { ScatterTrace } from "./figure.js";

export type Point = readonly [x: number, y: number];

/** More marks than this are slow to draw, and no easier to read. */
export const MOST_MARKS = 2000;

/** At most `most` of the items, evenly spread, with the first and the last. */
export function thin<Item>(items: readonly Item[], most = MOST_MARKS): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.round((at * (items.length - 1)) / (most - 1 || 1))]);
}

/** Separate lines, or with `fill: "toself"` separate shapes, as one trace. */
export function pathsTrace(paths: readonly (readonly Point[])[], style: Partial<ScatterTrace> = {}): ScatterTrace {
  // A trace with no points at all would drop out of the legend, which would then jump about under a slider.
  const column = (axis: 0 | 1) =>
    (paths.length > 0 ? paths : [[]]).flatMap((path) => [...path.map((point) => point[axis]), null]);
  return { type: "scatter", mode: "lines", x: column(0), y: column(1), hoverinfo: "skip", ...style };
}

export function pointsTrace(points: readonly Point[], style: Partial<ScatterTrace> = {}): ScatterTrace {
  return { type: "scatter", mode: "markers", x: points.map(([x]) => x), y: points.map(([, y]) => y), ...style };
}
