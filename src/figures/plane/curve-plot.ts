import type { Shape } from "plotly.js-dist";
import { curveAt, type Curve } from "../../paper/plane/curves.js";
import type { TestEvent } from "../../solver/events.js";
import type { FigureLayout, ScatterTrace } from "../figure.js";
import { shortNumber } from "../labels.js";
import { axis, figureLayout } from "../layout.js";
import { rectangle } from "../line/rows.js";
import { pathsTrace, pointsTrace, type Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import type { Span } from "../spans.js";

/** More curves than this are a tangle, and make a slider heavy. */
export const MOST_CURVES = 40;
const MOST_LABELS = 20;
const SEGMENTS = 24;
const PLOT_HEIGHT = 340;
const LABEL_HEIGHT = 14;
/** The shares of the plot kept for the row of tests, and for labels at the right. */
const TEST_ROW = 0.11;
const LABEL_ROOM = 0.12;
const BAND = translucent(PALETTE.cover, 0.16);

export interface Bounds {
  low: number;
  high: number;
}

/** A stretch of λ from `start` that shows every finite one of `values`, with room to spare. */
export function viewOver(start: number, values: readonly number[], leastWidth: number): Span {
  const last = values.filter(Number.isFinite).reduce((most, value) => Math.max(most, value), start);
  return { start, end: start + (1.2 * (last - start) || leastWidth) };
}

/** Rounds to what a plot of this span can show, which keeps a notebook small. */
function rounder({ start, end }: Span): (value: number) => number {
  const digits = 5 + Math.ceil(Math.log10(Math.max(Math.abs(start), Math.abs(end)) / (end - start)));
  return (value) => Number(value.toPrecision(Math.min(17, digits)));
}

/** Moves ascending heights apart until they are `gap` from each other, and under `top`. */
export function spreadOut(heights: readonly number[], gap: number, top: number): number[] {
  const spread = [...heights];
  for (let at = 1; at < spread.length; at++) spread[at] = Math.max(spread[at], spread[at - 1] + gap);
  for (let at = spread.length - 1; at >= 0; at--) spread[at] = Math.min(spread[at], (spread[at + 1] ?? top) - gap);
  return spread;
}

/** Traces that share one view of curves over λ, with a row underneath for the tests made. */
export class CurvePlot {
  private readonly heights: Span;
  private readonly roundX: (value: number) => number;
  private readonly roundY: (value: number) => number;

  /**
   * @param framed The curves that must be wholly in view.
   * @param levelled Takes λ off every curve. That moves no crossing, and opens the angles between the curves.
   */
  constructor(
    readonly view: Span,
    framed: readonly Curve[],
    private readonly levelled = false,
  ) {
    const values = framed.flatMap((curve) => this.samples(curve).map((lambda) => this.heightOf(curve, lambda)));
    const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
    const isFlat = most - least <= 1e-14 * Math.max(Math.abs(most), view.end);
    const margin = isFlat ? (framed[0]?.range ?? 1) : 0.08 * (most - least);
    this.heights = { start: least - margin, end: most + margin };
    [this.roundX, this.roundY] = [view, this.heights].map(rounder);
  }

  private heightOf(curve: Curve, lambda: number): number {
    return curveAt(curve, lambda) - (this.levelled ? lambda : 0);
  }

  point(curve: Curve, lambda: number): Point {
    return [this.roundX(lambda), this.roundY(this.heightOf(curve, lambda))];
  }

  shows(lambda: number): boolean {
    return lambda >= this.view.start && lambda <= this.view.end;
  }

  private samples({ height }: Curve, from = -Infinity, to = Infinity): number[] {
    const [start, end] = [Math.max(from, this.view.start, height), Math.min(to, this.view.end)];
    if (!(start < end)) return [];
    const segments = height === 0 ? 1 : SEGMENTS;
    // A hyperbola starts upright, so it is sampled most closely there.
    return Array.from({ length: segments + 1 }, (_, at) => start + (end - start) * (at / segments) ** 2);
  }

  path(curve: Curve, from?: number, to?: number): Point[] {
    return this.samples(curve, from, to).map((lambda) => this.point(curve, lambda));
  }

  curves(curves: readonly Curve[], name: string, line: ScatterTrace["line"]): ScatterTrace {
    const paths = curves.map((curve) => this.path(curve));
    return pathsTrace(paths, { name, showlegend: name !== "" && curves.length > 0, line });
  }

  /** A name at the right end of each curve. */
  labels(named: readonly { curve: Curve; text: string }[]): ScatterTrace[] {
    const { view, heights } = this;
    const ends = (named.length > MOST_LABELS ? [] : named)
      .map(({ curve, text }) => ({ text, height: this.heightOf(curve, view.end) }))
      .filter(({ height }) => height >= heights.start && height <= heights.end)
      .sort((a, b) => a.height - b.height);
    const gap = ((heights.end - heights.start) * LABEL_HEIGHT) / (PLOT_HEIGHT * (1 - TEST_ROW));
    const spread = spreadOut(
      ends.map(({ height }) => height),
      gap,
      heights.end + gap / 4,
    );
    const beside = this.roundX(view.end + 0.02 * (view.end - view.start));
    const leaders = ends.map(({ height }, at): Point[] => [
      [this.roundX(view.end), this.roundY(height)],
      [beside, this.roundY(spread[at])],
    ]);
    // Two traces, since Plotly loses labels between frames if some points of a trace have none.
    return [
      pathsTrace(leaders, { showlegend: false, line: { color: PALETTE.muted, width: 0.7, dash: "dot" } }),
      pointsTrace(
        leaders.map(([, tip]) => tip),
        {
          ...{ mode: "text", text: ends.map(({ text }) => ` ${text}`), textposition: "middle right" },
          ...{ showlegend: false, hoverinfo: "skip" },
        },
      ),
    ];
  }

  /** Stretches of the vertical axis, shaded right across. */
  stripes(spans: readonly Span[], name: string): ScatterTrace {
    const [left, right] = [this.view.start, this.view.end].map(this.roundX);
    const paths = spans
      .filter(({ start, end }) => end >= this.heights.start && start <= this.heights.end)
      .map(({ start, end }) => rectangle([left, right], [start, end]));
    const fillcolor = translucent(PALETTE.barrier, 0.12);
    return pathsTrace(paths, { name, showlegend: paths.length > 0, fill: "toself", fillcolor, line: { width: 0 } });
  }

  /** Marks on the curves; those out of view are left out. */
  marks(
    marks: readonly { curve: Curve; lambda: number; text: string }[],
    name: string,
    marker: ScatterTrace["marker"],
  ): ScatterTrace {
    const shown = marks.filter(({ lambda }) => this.shows(lambda));
    return pointsTrace(
      shown.map(({ curve, lambda }) => this.point(curve, lambda)),
      {
        ...{ name, showlegend: shown.length > 0, marker, hoverinfo: "text" },
        hovertext: shown.map(({ lambda, text }) => `λ = ${shortNumber(lambda, 7)}: ${text}`),
      },
    );
  }

  /** An upright line, such as that of λ*. */
  upright(lambda: number, name: string): ScatterTrace {
    const path = [this.heights.start, this.heights.end].map((height): Point => [lambda, height]);
    return pathsTrace([path], { name, line: { color: PALETTE.feasible, width: 1.5, dash: "dash" } });
  }

  /** The tests, numbered in the order made. One beyond the view stands at its edge, with its value. */
  tests(tests: readonly TestEvent[]): ScatterTrace[] {
    return [true, false].map((verdict) => {
      const chosen = tests.map((test, at) => ({ ...test, at })).filter(({ feasible }) => feasible === verdict);
      const name = verdict ? "feasible" : "infeasible";
      const color = PALETTE[name];
      // Plotly takes a trace with no points for hidden, and would leave the row without one.
      if (chosen.length === 0) return pathsTrace([], { name, showlegend: false, yaxis: "y2" });
      return pointsTrace(
        chosen.map(({ lambda }) => [this.roundX(Math.min(lambda, this.view.end)), 0]),
        {
          ...{ name, showlegend: true, yaxis: "y2" },
          ...{ mode: "markers+text", textfont: { color, size: 11 }, hoverinfo: "text" },
          marker: { color, size: 10, symbol: verdict ? "circle" : "x" },
          text: chosen.map(({ lambda, at }) => `${at + 1}${this.shows(lambda) ? "" : " →"}`),
          textposition: "top center",
          hovertext: chosen.map(({ lambda, at }) => `test ${at + 1}: λ = ${shortNumber(lambda, 7)}`),
        },
      );
    });
  }

  /** The legend's entry for the shading of `layout`. */
  bandKey(name: string): ScatterTrace {
    return pathsTrace([], { name, line: { color: translucent(PALETTE.cover, 0.32), width: 10 } });
  }

  /** @param bands Intervals of λ to shade. Nested ones add up to a darker shade. */
  layout(title: string, yTitle: string, bands: readonly Bounds[] = [], withTests = false): FigureLayout {
    const { view, heights } = this;
    const width = view.end - view.start;
    const range: [number, number] = [view.start - 0.015 * width, view.end + LABEL_ROOM * width];
    const shapes = bands.map(({ low, high }): Partial<Shape> => ({
      ...{ type: "rect", layer: "below", fillcolor: BAND, line: { width: 1, color: BAND } },
      ...{ x0: Math.max(low, view.start), x1: Math.min(high, range[1]), yref: "paper", y0: 0, y1: 1 },
    }));
    const strip = { type: "rect", xref: "paper", x0: 0, x1: 1, yref: "paper", y0: 0, y1: TEST_ROW } as const;
    if (withTests)
      shapes.push({ ...strip, layer: "below", fillcolor: translucent(PALETTE.muted, 0.15), line: { width: 0 } });
    const testRow = axis({ domain: [0, TEST_ROW], range: [-0.5, 1.3], tickvals: [0], ticktext: ["tests"] });
    return figureLayout({
      ...{ title, shapes, plotHeight: PLOT_HEIGHT, showlegend: true, margin: { r: 30 } },
      x: { title: "budget λ", range, anchor: withTests ? "y2" : "y" },
      y: {
        title: this.levelled ? `${yTitle} − λ` : yTitle,
        range: [heights.start, heights.end],
        domain: [withTests ? TEST_ROW : 0, 1],
      },
      ...(withTests && { yaxis2: { ...testRow, fixedrange: true, showgrid: false } }),
    });
  }
}
