import type { Instance } from "../problem/instance.js";
import { sensorName, toProblem, type Problem } from "../problem/problem.js";
import type { FigureLayout, ScatterTrace } from "./figure.js";
import { escapeLabel, shortNumber } from "./labels.js";
import { figureLayout, type LayoutOptions } from "./layout.js";
import { whole } from "./line/rows.js";
import { MOST_MARKS, pathsTrace, pointsTrace, thin, type Point } from "./marks.js";
import { PALETTE, translucent } from "./palette.js";
import { coveredSpans, joinSpans, uncoveredSpans, type Span } from "./spans.js";
import { viewportOf, type Viewport } from "./viewport.js";

export interface MarkStyle {
  /** The legend entry. An empty one leaves the trace out of the legend. */
  name?: string;
  color?: string;
}

export interface SensorStyle extends MarkStyle {
  /** Input indices of the sensors to draw. All by default. */
  only?: readonly number[];
}

/** Where each input sensor ends; NaN or null if it stays. */
export type Positions = ArrayLike<number | null>;

/** Up to this many sensors in view are drawn large, with their names and with arrowheads. */
const FEW = 30;
const CIRCLE_SIDES = 48;
const UNIT_CIRCLE = Array.from({ length: CIRCLE_SIDES + 1 }, (_, side) =>
  [Math.cos, Math.sin].map((wave) => Number(wave((2 * Math.PI * side) / CIRCLE_SIDES).toFixed(4))),
);

/**
 * Traces that share one view of an instance, to be combined at will:
 *
 *     const draw = new Deployment(instance);
 *     show({ data: [draw.barriers(), draw.sensors()], layout: draw.layout("Before the move") });
 *
 * Sensors that all start on the line are drawn on a row above it, so that their moves can be seen.
 * Of more than 2,000 marks an even sample is drawn, and the legend says so.
 */
export class Deployment {
  private readonly problem: Problem;
  private readonly view: Viewport;
  private readonly barrierSpans: Span[];
  private readonly few: boolean;

  /**
   * @param within The stretch of the axis to show. By default, every sensor and barrier.
   * @param frame For axes of your own: whether y is the plane's, and the height of a cover's box in its units.
   */
  constructor(
    private readonly instance: Instance,
    { within, frame }: { within?: Span; frame?: { planar: boolean; bandHeight: number } } = {},
  ) {
    const problem = (this.problem = toProblem(instance));
    this.view = { ...viewportOf(problem, within), ...frame };
    this.barrierSpans = Array.from(problem.start, (start, k) => ({ start, end: problem.end[k] }));
    this.few = problem.x.filter((x) => this.shows(x, x)).length <= FEW;
  }

  /** Fixed axes, at 1:1 where that stays legible. */
  layout(title: string, options: Partial<LayoutOptions> = {}): FigureLayout {
    const { x, y, plotHeight } = this.view;
    return figureLayout({ title, x, y, plotHeight, showlegend: true, ...options });
  }

  /** Where a sensor is drawn before it moves. */
  origin(sensor: number): Point {
    return [this.problem.x[sensor], this.view.planar ? this.problem.y[sensor] : 1];
  }

  barriers(style?: MarkStyle): ScatterTrace {
    return this.spans(this.barrierSpans, { name: "barrier", color: PALETTE.barrier, ...style });
  }

  /** The parts of the barriers that sensors at `positions` leave open. */
  gaps(positions: Positions, style?: MarkStyle): ScatterTrace {
    const gaps = uncoveredSpans(this.barrierSpans, this.problem.slack, coveredSpans(positions, this.problem.range));
    return this.spans(gaps, { name: "gap", color: PALETTE.infeasible, ...style }, 9);
  }

  /** Any stretches of the axis, sorted, as thick lines. */
  spans(spans: Span[], { name = "", color = PALETTE.highlight }: MarkStyle = {}, width = 5): ScatterTrace {
    const paths = this.legible(spans).map(({ start, end }) => [start, end].map((x): Point => [x, 0]));
    return pathsTrace(paths, {
      ...legend(name),
      // The end marks are all that shows of a single point.
      mode: "lines+markers",
      line: { color, width },
      marker: { symbol: "line-ns", size: width + 3, line: { color, width: 2 } },
      hoverinfo: "x+name",
    });
  }

  /** A box of width 2r around each position. */
  cover(positions: Positions, { only, name = "covered", color = PALETTE.cover }: SensorStyle = {}): ScatterTrace {
    const chosen = only?.map((sensor) => positions[sensor]) ?? positions;
    const half = this.view.bandHeight / 2;
    const boxes = this.legible(coveredSpans(chosen, this.problem.range)).map(({ start, end }) =>
      [start, end, end, start, start].map((x, corner): Point => [x, corner === 2 || corner === 3 ? half : -half]),
    );
    return pathsTrace(boxes, {
      ...legend(name),
      fill: "toself",
      fillcolor: translucent(color, 0.3),
      line: { color, width: 1 },
    });
  }

  /** The sensors where they start, or, given `towards`, that share of the way to their positions. */
  sensors(style: SensorStyle & { towards?: Positions; share?: number } = {}): ScatterTrace {
    const { only, name = "sensor", color = PALETTE.sensor, towards, share = 1 } = style;
    const { x, y, weight, weighted } = this.problem;
    const { drawn, entry } = this.choose(only, name, (sensor) => this.shows(x[sensor], towards?.[sensor]));
    const points = drawn.map((sensor): Point => {
      const [[fromX, fromY], to] = [this.origin(sensor), towards?.[sensor] ?? NaN];
      return Number.isNaN(to) ? [fromX, fromY] : [fromX + share * (to - fromX), (1 - share) * fromY];
    });
    const names = drawn.map((sensor) => escapeLabel(sensorName(this.instance, sensor)));
    const details = (sensor: number) =>
      `from (${shortNumber(x[sensor], 7)}, ${shortNumber(y[sensor], 7)})${weighted ? `, weight ${weight[sensor]}` : ""}`;
    return pointsTrace(points, {
      ...entry,
      marker: { color, size: this.few ? 10 : 4 },
      hovertext: drawn.map((sensor, at) => `${names[at]} ${details(sensor)}`),
      hoverinfo: "text",
      ...(this.few && {
        mode: "markers+text",
        text: this.labels(drawn),
        textposition: drawn.map((sensor) => (y[sensor] < 0 ? "bottom center" : "top center")),
        cliponaxis: true,
      }),
    });
  }

  /** A line from each sensor to its position. */
  moves(positions: Positions, { only, name = "move", color = PALETTE.sensor }: SensorStyle = {}): ScatterTrace {
    const isShown = (sensor: number) =>
      Number.isFinite(positions[sensor]) && this.shows(this.problem.x[sensor], positions[sensor]);
    const { drawn, entry } = this.choose(only, name, isShown);
    const paths = drawn.map((sensor): Point[] => [this.origin(sensor), [Number(positions[sensor]), 0]]);
    const size = paths.flatMap(([[, fromY]]) => [0, fromY === 0 ? 0 : 11, 0]);
    const arrows = { symbol: "arrow", angleref: "previous", size, color, opacity: 1, line: { width: 0 } } as const;
    return pathsTrace(paths, {
      ...entry,
      line: { color, width: drawn.length <= FEW ? 1.5 : 0.5 },
      ...(this.few && { mode: "lines+markers", marker: arrows }),
    });
  }

  /** How far a budget takes each sensor: a circle in the plane, a fan down to the line otherwise. */
  reach(lambda: number, { only, name = "reach", color = PALETTE.muted }: SensorStyle = {}): ScatterTrace {
    const [{ x, y, weight }, { planar }] = [this.problem, this.view];
    const radius = (sensor: number) => lambda / weight[sensor];
    const isShown = (sensor: number) => this.shows(x[sensor] - radius(sensor), x[sensor] + radius(sensor));
    const { drawn, entry } = this.choose(only, name, isShown, FEW);
    const paths = drawn.map((sensor): Point[] => {
      const [centre, size] = [x[sensor], radius(sensor)];
      if (!planar) return [[centre - size, 0], this.origin(sensor), [centre + size, 0]];
      return UNIT_CIRCLE.map(([cos, sin]) => [centre + size * cos, y[sensor] + size * sin]);
    });
    return pathsTrace(paths, { ...entry, line: { color, width: 1, dash: "dot" } });
  }

  /** Points of the axis, such as those of `witnessPoints`. */
  points(xs: readonly number[], { name = "witness point", color = PALETTE.infeasible }: MarkStyle = {}): ScatterTrace {
    const shown = xs.filter((x) => this.shows(x, x));
    const drawn = thin(shown).map((x): Point => [x, 0]);
    const few = drawn.length <= 2 * FEW;
    return pointsTrace(drawn, {
      ...legend(name, drawn.length, shown.length),
      marker: { color, symbol: "diamond", size: few ? 12 : 5, line: { color: "white", width: few ? 1 : 0 } },
      hoverinfo: "x+name",
    });
  }

  /** Sensors that start at one point share one label, which the first of them carries. */
  private labels(drawn: readonly number[]): string[] {
    const { x, y } = this.problem;
    return drawn.map((sensor) => {
      const together = [...x.keys()].filter((other) => x[other] === x[sensor] && y[other] === y[sensor]);
      const carries = together.find((other) => drawn.includes(other)) === sensor;
      // An empty text would make Plotly drop labels between a slider's frames.
      return carries ? together.map((other) => escapeLabel(sensorName(this.instance, other))).join(", ") : " ";
    });
  }

  /** Whether any of the stretch between two x, in either order, is in view. */
  private shows(from: number, other?: number | null): boolean {
    const to = Number.isFinite(other) ? Number(other) : from;
    return Math.max(from, to) >= this.view.span.start && Math.min(from, to) <= this.view.span.end;
  }

  private choose(
    only: readonly number[] | undefined,
    name: string,
    isShown: (sensor: number) => boolean,
    most?: number,
  ) {
    const shown = (only ?? [...this.problem.x.keys()]).filter(isShown);
    const drawn = thin(shown, most);
    return { drawn, entry: legend(name, drawn.length, shown.length) };
  }

  /** The spans in view; if they are many, those less than a pixel apart are joined. */
  private legible(spans: Span[]): Span[] {
    const { start, end } = this.view.span;
    const shown = spans.filter((span) => this.shows(span.start, span.end));
    return shown.length <= MOST_MARKS / 4 ? shown : joinSpans(shown, (end - start) / MOST_MARKS);
  }
}

function legend(name: string, drawn = 0, total = 0): { name: string; showlegend: boolean } {
  return { name: drawn < total ? `${name} (${whole(drawn)} of ${whole(total)})` : name, showlegend: name !== "" };
}
