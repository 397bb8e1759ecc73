/** Each stage of the search by residues, as the quantities that it must hold still. */
import type { PaperEvent, WrappedCurve } from "../../paper/events.js";
import { curveAt, type Curve } from "../../paper/plane/curves.js";
import { curveFamily } from "../../paper/residues/family.js";
import { badValue } from "../../problem/input-error.js";
import type { Instance } from "../../problem/instance.js";
import { toProblem } from "../../problem/problem.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { areas, around, dots, lines, rectangle, texts, upright, upTo, verdictDots, type Range } from "../line/rows.js";
import type { Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { CurvePlot, MOST_CURVES, spreadOut, viewOver } from "../plane/curve-plot.js";
import { horizon } from "../plane/curves.js";
import { intervalText, noticeFigure } from "../plane/wording.js";
import {
  countedTests,
  CURVE_STYLES,
  curveName,
  groupsOf,
  NO_STAGES,
  testedStages,
  TOO_MANY,
  type TestedStage,
} from "./stages.js";

const PLOT_HEIGHT = 380;
const LABEL_HEIGHT = 15;
const SEGMENTS = 24;
const MOST_LEVELS = 60;

/** The 2n + 2m curves, from max |y| to the budget `upTo`. */
export function familyFigure(instance: Instance, upTo: number): Figure {
  const family = curveFamily(instance);
  if (family.length > MOST_CURVES) return noticeFigure(TOO_MANY);
  const start = toProblem(instance).maxHeight;
  const plot = new CurvePlot(upTo > start ? { start, end: upTo } : viewOver(start, [], instance.range), family);
  const data = [
    ...CURVE_STYLES.map(({ direction, name, color }) => {
      const own = family.filter((curve) => curve.direction === direction);
      return plot.curves(own, name, { color, width: 2 });
    }),
    ...plot.labels(family.map((curve) => ({ curve, text: curveName(instance, curve) }))),
  ];
  const title = `The test only ever compares these ${family.length} curves, shifted by multiples of 2r`;
  return { data, layout: plot.layout(title, "point of the line") };
}

type Track = (lambda: number) => number;

/** What one stage looks at. An event value is where a series meets a level, or in a sort another series. */
interface StageView {
  goal: string;
  yTitle: string;
  /** A series takes its colour from its curve, if it has one. */
  series: { curve?: Curve; text: string; at: Track }[];
  levels?: { name: string; at: number[] };
  ticks?: { tickvals: number[]; ticktext: string[] };
}

function orderView(instance: Instance, { curves }: TestedStage): StageView {
  const series = curves.map(({ curve }) => ({
    curve,
    text: curveName(instance, curve),
    at: (lambda: number) => curveAt(curve, lambda),
  }));
  return { goal: "no two curves cross", yTitle: "point of the line", series };
}

function groupView(instance: Instance, { curves }: TestedStage): StageView {
  const series = curves.slice(1).map(({ curve }, place) => ({
    text: `${curveName(instance, curves[place].curve)} to ${curveName(instance, curve)}`,
    at: (lambda: number) => curveAt(curve, lambda) - curveAt(curves[place].curve, lambda),
  }));
  const cut = 2 * instance.range * (toProblem(instance).x.length + 1);
  const levels = { name: `2r(n + 1) = ${shortNumber(cut)}`, at: [cut] };
  return { goal: "no gap between neighbours passes 2r(n + 1)", yTitle: "gap between neighbours", series, levels };
}

/** Stages 3 and 4 draw each group in a strip of its own, one above another, measured from its leader in laps. */
function stripView(instance: Instance, { stage, curves, before }: TestedStage): StageView {
  const view: Required<Pick<StageView, "series" | "ticks">> = { series: [], ticks: { tickvals: [], ticktext: [] } };
  let base = 0;
  groupsOf(curves).forEach((group, index) => {
    const turns = ({ curve, lap }: WrappedCurve, lambda: number): number =>
      (curveAt(curve, lambda) - curveAt(group[0].curve, lambda)) / (2 * instance.range) -
      (stage === 4 ? (lap ?? 0) : 0);
    const floor = base;
    for (const wrapped of group) {
      const { curve } = wrapped;
      view.series.push({ curve, text: curveName(instance, curve), at: (lambda) => floor + turns(wrapped, lambda) });
    }
    const ends = [before.low, before.high].filter(Number.isFinite);
    const top = stage === 4 ? 1 : Math.ceil(Math.max(1, ...ends.map((end) => turns(group[group.length - 1], end))));
    for (const level of top > MOST_LEVELS ? [0, top] : [0, ...upTo(top)]) {
      view.ticks.tickvals.push(floor + level);
      view.ticks.ticktext.push(level === 0 ? `group ${index + 1}: 0` : stage === 4 ? "2r" : String(level));
    }
    base += top + (stage === 4 ? 0.2 : 1);
  });
  const levels = { name: "a whole lap", at: view.ticks.tickvals };
  return stage === 3
    ? { ...view, levels, goal: "no curve passes a whole lap", yTitle: "(curve − leader) / 2r" }
    : { ...view, levels, goal: "no two remainders of one group cross", yTitle: "remainder" };
}

/** Where two of the tracks meet at this budget. Tracks that are one all along do not count. */
function meetings(lambda: number, tracks: Track[], others: Track[], elsewhere: number, within: number): Point[] {
  const meet = (f: Track, g: Track, at: number): boolean => Math.abs(f(at) - g(at)) < within;
  return tracks
    .filter((f) => others.some((g) => meet(f, g, lambda) && !meet(f, g, elsewhere)))
    .map((f) => [lambda, f(lambda)]);
}

/** One stage of `solveResidues`: its event values, its tests, and the interval that is left. */
export function residueStageFigure(instance: Instance, events: readonly PaperEvent[], stage: 1 | 2 | 3 | 4): Figure {
  if (![1, 2, 3, 4].includes(stage)) throw badValue("stage", stage, "give 1, 2, 3 or 4");
  const tested = testedStages(events).find((event) => event.stage === stage);
  if (!tested) return noticeFigure(NO_STAGES);
  if (tested.curves.length > MOST_CURVES) return noticeFigure(TOO_MANY);
  const { goal, yTitle, series, levels, ticks } = [orderView, groupView, stripView, stripView][stage - 1](
    instance,
    tested,
  );

  const { before, low, high, values, made } = tested;
  const near = values.filter((lambda) => lambda <= horizon(low, instance.range));
  const from = before.low;
  const to = before.high < Infinity ? before.high : viewOver(from, [low, high, ...near], instance.range).end;
  const width = to - from;
  const budgets = [0, ...upTo(SEGMENTS)].map((step) => from + width * (step / SEGMENTS) ** 2);
  const drawn = series.map((one) => ({ ...one, path: budgets.map((lambda): Point => [lambda, one.at(lambda)]) }));
  const [bottom, top] = around([...drawn.flatMap(({ path }) => path.map(([, y]) => y)), ...(levels?.at ?? [])]);
  const pixel = (top - bottom) / PLOT_HEIGHT;
  const testRow = bottom - 12 * pixel;
  const heights: Range = [testRow - 12 * pixel, top];

  const ends = drawn.map(({ text, path }) => ({ text, y: path[SEGMENTS][1] })).sort((a, b) => a.y - b.y);
  const labelled = spreadOut(
    ends.map(({ y }) => y),
    Math.min(LABEL_HEIGHT, PLOT_HEIGHT / ends.length) * pixel,
    top + 8 * pixel,
  ).map((y, at) => ({ at: [to + 0.025 * width, y] as const, text: ends[at].text }));
  const pathsOf = (direction?: number): Point[][] =>
    drawn.filter(({ curve }) => curve?.direction === direction).map(({ path }) => path);

  const shown = values.filter((lambda) => lambda <= to);
  const tracks = series.map(({ at }) => at);
  const others = stage === 1 || stage === 4 ? tracks : (levels?.at ?? []).map((level) => () => level);
  const met = shown.flatMap((lambda) => meetings(lambda, tracks, others, from, 1e-6 * pixel));
  const beyond = made.filter(({ lambda }) => lambda > to).length;

  const data = [
    areas([rectangle([low, Math.min(high, to)], heights)], "holds λ*", translucent(PALETTE.cover, 0.25)),
    lines(
      shown.map((lambda) => upright(lambda, heights)),
      "event value",
      { color: PALETTE.highlight, width: 1 },
    ),
    ...(levels ? [levels] : []).map(({ name, at }) =>
      lines(
        at.map((y) => [from, to].map((lambda): Point => [lambda, y])),
        name,
        { color: PALETTE.muted, width: 1, dash: "dash" },
      ),
    ),
    ...(stage === 2
      ? [lines(pathsOf(), "", { color: PALETTE.sensor, width: 2 })]
      : CURVE_STYLES.map(({ direction, name, color }) => lines(pathsOf(direction), name, { color, width: 2 }))),
    lines(
      labelled.map(({ at }, place) => [[to, ends[place].y], at]),
      "",
      { color: PALETTE.muted, width: 0.7, dash: "dot" },
    ),
    dots(met, "", { color: "white", size: 8, line: { color: PALETTE.barrier, width: 1.5 } }),
    texts(labelled, { textposition: "middle right" }),
    ...verdictDots(
      made.filter(({ lambda }) => lambda <= to).map(({ lambda, feasible }) => ({ at: [lambda, testRow], feasible })),
      10,
    ),
  ];
  const layout = figureLayout({
    title: `Stage ${stage}: after ${countedTests(made.length, beyond)}, ${goal} inside ${intervalText(tested)}`,
    x: { title: "budget λ", range: [from - 0.01 * width, to + 0.12 * width], showgrid: false },
    y: { title: yTitle, range: heights, showgrid: false, ...ticks },
    plotHeight: PLOT_HEIGHT,
    showlegend: true,
  });
  return { data, layout };
}
