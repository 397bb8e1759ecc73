/** Small figures for stating an exercise and for showing where an answer went wrong. */
import { Deployment } from "../../figures/deployment.js";
import type { Figure, ScatterTrace } from "../../figures/figure.js";
import { escapeLabel, shortNumber } from "../../figures/labels.js";
import { figureLayout } from "../../figures/layout.js";
import { pathsTrace, pointsTrace, thin, type Point } from "../../figures/marks.js";
import { PALETTE, seriesColor } from "../../figures/palette.js";
import type { Span } from "../../figures/spans.js";
import { curveAt, sensorCurves } from "../../paper/plane/curves.js";
import type { Instance, Sensor } from "../../problem/instance.js";

/** Named places on the horizontal axis, drawn as upright lines. `expected` and `got` have colours of their own. */
export type Marks = Record<string, number | readonly number[] | null | undefined>;

/** A labelled number line. */
export interface Row {
  label: string;
  points?: readonly number[];
  spans?: readonly Span[];
  /** Drawn in the colour that draws the eye. */
  highlight?: boolean;
  /** Drawn in the barriers' colour. */
  barrier?: boolean;
}

const MOST_ROWS = 16;
const MOST_POINTS = 80;
const MOST_CURVES = 12;
const CURVE_SAMPLES = 60;
const MARK_COLORS = [PALETTE.barrier, PALETTE.accent, PALETTE.muted];

const finite = (values: Marks[string]): number[] => [values].flat().filter((x): x is number => Number.isFinite(x));

/** A mark that cannot be drawn, such as Infinity or a student's NaN, is still named in the legend. */
function markTraces(marks: Marks, [bottom, top]: readonly number[]): ScatterTrace[] {
  const stated = Object.entries(marks).filter(([, at]) => at !== undefined);
  return stated.map(([name, at], index) => {
    const color = { expected: PALETTE.feasible, got: PALETTE.infeasible }[name] ?? MARK_COLORS[index % 3];
    const paths = thin(finite(at), MOST_POINTS).map((x) => [bottom, top].map((y): Point => [x, y]));
    return pathsTrace(paths, {
      name: escapeLabel(typeof at === "number" ? `${name}: ${shortNumber(at, 6)}` : name),
      line: { color, width: 2, dash: name === "got" ? "dash" : name === "expected" ? "solid" : "dot" },
    });
  });
}

/** An instance, with each sensor's reach within `lambda` and its cover at `positions`, where those are given. */
export function sketchInstance(
  title: string,
  instance: Instance,
  { lambda, positions, marks = {} }: { lambda?: number; positions?: ArrayLike<number | null>; marks?: Marks } = {},
): Figure {
  const whole = new Deployment(instance).layout("").xaxis?.range as number[];
  const reaches = lambda === undefined ? [] : sensorCurves(instance).flatMap(({ x }) => [x - lambda, x + lambda]);
  const xs = [...thin(reaches), ...Object.values(marks).flatMap(finite)];
  const margin = instance.range / 2;
  const [start, end] = [Math.min(whole[0] + margin, ...xs) - margin, Math.max(whole[1] - margin, ...xs) + margin];
  const draw = new Deployment(instance, { within: { start, end } });
  const layout = draw.layout(escapeLabel(title));
  const data = [
    ...(positions ? [draw.cover(positions), draw.moves(positions)] : []),
    draw.barriers(),
    ...(lambda === undefined ? [] : [draw.reach(lambda)]),
    draw.sensors(),
    ...markTraces(marks, layout.yaxis?.range as number[]),
  ];
  return { data, layout };
}

/** Number lines, one under another: lists of values, or stretches of the axis. */
export function sketchRows(title: string, axis: string, rows: readonly Row[], marks: Marks = {}): Figure {
  const shown = thin(rows, MOST_ROWS);
  const data = shown.flatMap(({ points = [], spans = [], highlight, barrier }, row): ScatterTrace[] => {
    const color = PALETTE[barrier ? "barrier" : highlight ? "highlight" : "sensor"];
    const place = (x: number): Point => [x, -row];
    const paths = thin(spans, MOST_POINTS).map(({ start, end }) => [start, end].map(place));
    const ends = { symbol: "line-ns", size: 10, line: { color, width: 2 } } as const;
    const lines = pathsTrace(paths, { mode: "lines+markers", line: { color, width: 5 }, marker: ends });
    const dots = pointsTrace(thin(finite(points), MOST_POINTS).map(place), { marker: { color, size: 9 } });
    return [...(spans.length > 0 ? [lines] : []), dots].map((trace) => ({
      ...trace,
      showlegend: false,
      hoverinfo: "x",
    }));
  });
  const range: [number, number] = [0.4 - shown.length, 0.6];
  const layout = figureLayout({
    title: escapeLabel(shown.length < rows.length ? `${title} (${shown.length} of ${rows.length} rows)` : title),
    x: escapeLabel(axis),
    y: { range, tickvals: shown.map((_, row) => -row), ticktext: shown.map(({ label }) => escapeLabel(label)) },
    plotHeight: 20 + 28 * shown.length,
    showlegend: true,
  });
  return { data: [...data, ...markTraces(marks, range)], layout };
}

/**
 * Each sensor's rightmost reachable position x^r(λ), for λ from `low` to `high`. Drawn less λ, which keeps the
 * curves' order and crossings, and parts curves that would all but coincide.
 */
export function sketchCurves(
  title: string,
  sensors: readonly Sensor[],
  [low, high]: readonly number[],
  marks: Marks = {},
): Figure {
  const curves = thin(sensorCurves({ range: 1, barriers: [], sensors }), MOST_CURVES);
  const paths = curves.map((curve) => {
    const from = Math.max(low, curve.height);
    // A hyperbola bends most where it begins, so the samples crowd there.
    const lambdas = Array.from(
      { length: CURVE_SAMPLES + 1 },
      (_, at) => from + (high - from) * (at / CURVE_SAMPLES) ** 2,
    );
    return lambdas.map((lambda): Point => [lambda, curveAt(curve, lambda) - lambda]);
  });
  const heights = finite(paths.flat().map(([, height]) => height));
  const [bottom, top] = [Math.min(...heights), Math.max(...heights)];
  const margin = (top - bottom) / 12 || 1;
  const range: [number, number] = [bottom - margin, top + margin];
  const data = paths.map((path, at) =>
    pathsTrace([path], {
      name: `#${curves[at].sensor}`,
      line: { color: seriesColor(at), dash: at < 6 ? "solid" : "dashdot" },
    }),
  );
  const layout = figureLayout({
    title: escapeLabel(curves.length < sensors.length ? `${title} (${curves.length} of ${sensors.length})` : title),
    x: { title: "budget λ", range: [low, high] },
    y: { title: "x<sup>r</sup>(λ) − λ", range },
    showlegend: true,
  });
  return { data: [...data, ...markTraces(marks, range)], layout };
}
