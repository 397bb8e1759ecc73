/** What the line's figures share: most of them give each sensor, list or array a row, counted from 1 at the top. */
import type { Annotation } from "plotly.js-dist";
import type { ScatterTrace } from "../figure.js";
import type { AxisOptions } from "../layout.js";
import { pathsTrace, pointsTrace, thin, type Point } from "../marks.js";
import { PALETTE } from "../palette.js";

export type Range = [from: number, to: number];

/** A longer slider is no easier to use, and each step is stored. */
export const MOST_STEPS = 36;
const MOST_ROW_LABELS = 36;

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/** At most `most` of the whole numbers from 1 to `count`, which may be too many to list. */
export function someUpTo(count: number, most: number): number[] {
  return count <= most ? upTo(count) : upTo(most).map((at) => 1 + Math.round(((at - 1) / (most - 1)) * (count - 1)));
}

export const sub = (symbol: string, index: number | string): string => `${symbol}<sub>${index}</sub>`;

export const whole = (count: number): string => count.toLocaleString("en-US");

/** An axis range that holds the values with room at each side. */
export function around(values: readonly number[], room = 0): Range {
  if (values.length === 0) return [0, 1];
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const margin = room + 0.03 * (most - least) || Math.abs(most) / 2 || 1;
  return [least - margin, most + margin];
}

/** The y-axis and height of a figure with these rows. `headroom`, in rows, is for labels above the first. */
export function rowLayout(
  labels: string[],
  rowHeight = 30,
  headroom = 0,
): { y: Exclude<AxisOptions, string>; plotHeight: number } {
  const tickvals = [...thin(upTo(labels.length), MOST_ROW_LABELS)];
  const ticktext = tickvals.map((row) => labels[row - 1]);
  const range: Range = [labels.length + 0.6, 0.4 - headroom];
  return {
    y: { range, tickvals, ticktext, showgrid: false, fixedrange: true },
    plotHeight: Math.round(Math.min(560, Math.max(90, rowHeight * (range[0] - range[1])))),
  };
}

export function rectangle([left, right]: Range, [top, bottom]: Range): Point[] {
  return [left, right, right, left, left].map((x, corner) => [x, corner === 2 || corner === 3 ? bottom : top]);
}

export const across = (xs: Range, row: number): Point[] => xs.map((x) => [x, row]);
export const upright = (x: number, ys: Range): Point[] => ys.map((y) => [x, y]);

/** A legend entry, or none for an empty name. */
export const named = (name: string): Partial<ScatterTrace> => ({ name, showlegend: name !== "" });

export function lines(paths: Point[][], name: string, line: ScatterTrace["line"]): ScatterTrace {
  return pathsTrace(paths, { ...named(name), line });
}

/** Lines with a tick at each end, which is all that shows of a single point. */
export function bars(paths: Point[][], name: string, color: string, width: number): ScatterTrace {
  const marker = { symbol: "line-ns", size: 9, line: { color, width: 2 } } as const;
  return { ...lines(paths, name, { color, width }), mode: "lines+markers", marker };
}

export function areas(paths: Point[][], name: string, fillcolor: string, outline?: string): ScatterTrace {
  return { ...lines(paths, name, { color: outline ?? fillcolor, width: outline ? 1 : 0 }), fill: "toself", fillcolor };
}

/** Markers that keep their legend entry when there are none, so that the legend stands still under a slider. */
export function dots(points: readonly Point[], name: string, marker: ScatterTrace["marker"]): ScatterTrace {
  const style = { ...named(name), mode: "markers", marker, hoverinfo: "x+name" } as const;
  return points.length > 0 ? pointsTrace(points, style) : pathsTrace([], style);
}

export function texts(items: readonly { at: Point; text: string }[], style: Partial<ScatterTrace> = {}): ScatterTrace {
  const points = items.map(({ at }) => at);
  return pointsTrace(points, {
    mode: "text",
    text: items.map(({ text }) => text),
    hoverinfo: "skip",
    ...named(""),
    ...style,
  });
}

export const verdictColor = (feasible: boolean): string => PALETTE[feasible ? "feasible" : "infeasible"];

/** Tested values, told apart by shape as well as colour. */
export function verdictDots(tests: readonly { at: Point; feasible: boolean }[], size = 8): ScatterTrace[] {
  return [false, true].map((verdict) =>
    dots(
      tests.filter(({ feasible }) => feasible === verdict).map(({ at }) => at),
      verdict ? "feasible" : "infeasible",
      { color: verdictColor(verdict), symbol: verdict ? "circle" : "x", size },
    ),
  );
}

/** A word in the right-hand margin, beside a row. */
export function rowNote(row: number, text: string, color: string = PALETTE.barrier): Annotation {
  return { xref: "paper", x: 1, xanchor: "left", xshift: 4, y: row, text, showarrow: false, font: { color } };
}
