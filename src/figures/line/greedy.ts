/** Lemma 1. */
import type { GreedyStep } from "../../paper/events.js";
import { greedyTest } from "../../paper/line/greedy.js";
import { lineNotation, type LineNotation } from "../../paper/line/notation.js";
import { record } from "../../paper/trace.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { thin, type Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import {
  across,
  areas,
  around,
  bars,
  dots,
  lines,
  MOST_STEPS,
  rectangle,
  rowLayout,
  rowNote,
  someUpTo,
  sub,
  texts,
  upright,
  upTo,
  verdictDots,
  type Range,
} from "./rows.js";

const BARRIER_SHADE = translucent(PALETTE.barrier, 0.07);
const MOST_ROWS = 200;
const BUDGETS = 80;
const BUDGETS_TO_OPTIMUM = 64;

const box = (centre: number, range: number, row: number): Point[] =>
  rectangle([centre - range, centre + range], [row - 0.28, row + 0.28]);

/** The four cases, for a sensor at x = 0 with r = 1. */
export function greedyCasesFigure(): Figure {
  const lambda = 2;
  const cases = [
    { p: 3.8, stands: null, outcome: "left behind" },
    { p: 1.7, stands: lambda, outcome: "stays at x + λ" },
    { p: -1.8, stands: -0.8, outcome: "comes back to p" },
    { p: -3.8, stands: null, outcome: "cannot reach p" },
  ];
  const borders = [4.6, lambda + 1, lambda - 1, -lambda - 1, -4.6];
  const rows = upTo(cases.length);
  const zones = rows.map((row) => rectangle([borders[row], borders[row - 1]], [row - 0.46, row + 0.46]));
  const placed = cases.flatMap(({ stands }, at) => (stands === null ? [] : [box(stands, 1, at + 1)]));
  const data = [
    areas(zones, "p lies here", translucent(PALETTE.highlight, 0.16)),
    lines(
      rows.map((row) => box(lambda, 1, row)),
      "at x + λ",
      { color: PALETTE.muted, width: 1.5, dash: "dot" },
    ),
    areas(placed, "placed", translucent(PALETTE.cover, 0.5), PALETTE.sensor),
    dots(
      rows.map((row) => [0, row]),
      "home",
      { color: PALETTE.sensor, size: 8 },
    ),
    lines(
      cases.map(({ p }, at) => upright(p, [at + 0.54, at + 1.46])),
      "p",
      { color: PALETTE.highlight, width: 3 },
    ),
  ];
  const ticktext = ["x − λ − r", "x", "x + λ − r", "x + λ + r"];
  const layout = figureLayout({
    title: "What a sensor does depends only on where p lies",
    x: { title: "position along the line", range: [-4.6, 4.6], tickvals: [-3, 0, 1, 3], ticktext, tickangle: 0 },
    ...rowLayout(
      rows.map((row) => `case ${row}`),
      44,
    ),
    margin: { r: 115 },
    annotations: cases.map(({ outcome }, at) => rowNote(at + 1, outcome)),
  });
  return { data, layout };
}

function traceGreedy(instance: Instance, lambda: number): { feasible: boolean; steps: GreedyStep[] } {
  const trace = record((observer) => greedyTest(instance, lambda, { observer }), Infinity);
  return { feasible: trace.result.feasible, steps: trace.of("greedy-step") };
}

/** p after these steps. It is drawn no further right than β. */
function frontierAfter({ m, a, b }: LineNotation, steps: GreedyStep[]): number {
  return m === 0 ? NaN : Math.min(steps.at(-1)?.next ?? a(1), b(m));
}

/** A row for each sensor, after the given steps; under a slider, `turn` holds the step to pick out, if any. */
function greedyRows(
  line: LineNotation,
  lambda: number,
  steps: GreedyStep[],
  title: string,
  turn?: GreedyStep[],
): Figure {
  const { n, m, r, x, a, b } = line;
  const rows = someUpTo(n, MOST_ROWS);
  const height: Range = [0.4, n + 1.6];
  const barriers = someUpTo(m, MOST_ROWS).map((k): Range => [a(k), b(k)]);
  const window = (i: number): Range => [x(i) - lambda - r, x(i) + lambda + r];
  const placed = thin(steps, MOST_ROWS).flatMap(({ i, position }) => (position === null ? [] : [box(position, r, i)]));
  const last = steps.at(-1);
  const gap = last?.case === 4 ? [across([last.frontier, window(last.i)[0]], last.i)] : [];
  const range = around([...rows.flatMap(window), ...barriers.flat()]);
  const data = [
    areas(
      barriers.map((ends) => rectangle(ends, height)),
      "",
      BARRIER_SHADE,
    ),
    areas(
      (turn ?? []).map(({ i }) => rectangle(range, [i - 0.5, i + 0.5])),
      "",
      translucent(PALETTE.highlight, 0.13),
    ),
    dots(
      rows.map((i) => [x(i), i]),
      "home",
      { color: PALETTE.sensor, size: 7 },
    ),
    lines(
      rows.map((i) => across(window(i), i)),
      "can cover",
      { color: PALETTE.muted, width: 1 },
    ),
    lines(
      rows.map((i) => box(x(i) + lambda, r, i)),
      "at x + λ",
      { color: PALETTE.muted, width: 1.5, dash: "dot" },
    ),
    areas(placed, "placed", translucent(PALETTE.cover, 0.5), PALETTE.sensor),
    lines(m > 0 ? [upright(frontierAfter(line, steps), height)] : [], turn ? "p now" : "p", {
      color: PALETTE.highlight,
      width: 2.5,
    }),
    lines(
      (turn ?? []).map(({ frontier }) => upright(frontier, height)),
      turn ? "p before" : "",
      { color: PALETTE.highlight, width: 1.5, dash: "dash" },
    ),
    lines(gap, turn || gap.length > 0 ? "out of reach" : "", { color: PALETTE.infeasible, width: 5 }),
    bars(
      barriers.map((ends) => across(ends, n + 1)),
      "",
      PALETTE.barrier,
      5,
    ),
    dots(
      barriers.filter(([start, end]) => start === end).map(([at]) => [at, n + 1]),
      "",
      { color: PALETTE.barrier, size: 9 },
    ),
  ];
  const notes = n > MOST_STEPS ? steps.slice(-1) : steps;
  const layout = figureLayout({
    title,
    x: { title: "position along the line", range, showgrid: false },
    ...rowLayout([...upTo(n).map((i) => sub("s", i)), "barriers"]),
    margin: { r: 60 },
    annotations: notes.map((step) =>
      rowNote(step.i, `case ${step.case}`, step.case === 4 ? PALETTE.infeasible : undefined),
    ),
  });
  return { data, layout };
}

function describeStep(line: LineNotation, step: GreedyStep): string {
  const { i, case: taken, frontier, position, next } = step;
  const [sensor, p] = [sub("s", i), `p = ${shortNumber(frontier)}`];
  if (position === null) {
    return taken === 1
      ? `Case 1: ${sensor} cannot cover anything past ${p}`
      : `Case 4: ${sensor} cannot get back to ${p}`;
  }
  const action =
    taken === 2 ? `${sensor} already covers ${p}, and stays` : `${sensor} comes back until it touches ${p}`;
  const jumps = shortNumber(next) !== shortNumber(position + line.r);
  return `Case ${taken}: ${action}; p ${jumps ? "jumps the gap" : "moves on"} to ${shortNumber(frontierAfter(line, [step]))}`;
}

function describeEnd(line: LineNotation, lambda: number, feasible: boolean, steps: GreedyStep[]): string {
  const budget = `λ = ${shortNumber(lambda)}`;
  if (feasible) return `${budget} is feasible: every barrier is covered`;
  const last = steps.at(-1);
  const cause = last?.case === 4 ? `${sub("s", last.i)} cannot get back to` : "the sensors run out at";
  return `${budget} is not feasible: ${cause} p = ${shortNumber(frontierAfter(line, steps))}`;
}

/** Where the greedy test ends, with the case that each sensor took. */
export function lineGreedyFigure(instance: Instance, lambda: number): Figure {
  const line = lineNotation(instance);
  const { feasible, steps } = traceGreedy(instance, lambda);
  return greedyRows(line, lambda, steps, describeEnd(line, lambda, feasible, steps));
}

/** The greedy test, one sensor at a time. It opens on the first sensor that has to come back. */
export function lineGreedySlider(instance: Instance, lambda: number): Figure {
  const line = lineNotation(instance);
  const { feasible, steps } = traceGreedy(instance, lambda);
  const shown = thin(steps, MOST_STEPS);
  const frame = (done: number, title: string) => greedyRows(line, lambda, steps.slice(0, done), title, []);
  const turns = shown.map((step) => ({
    label: String(step.i),
    figure: greedyRows(line, lambda, steps.slice(0, step.i), describeStep(line, step), [step]),
  }));
  const first = {
    label: "start",
    figure: frame(
      0,
      `Every sensor first goes λ = ${shortNumber(lambda)} to the right, and p starts on the first barrier`,
    ),
  };
  const last = { label: "end", figure: frame(steps.length, describeEnd(line, lambda, feasible, steps)) };
  const start = 1 + shown.findIndex((step) => step.case === 3) || -1;
  return slider([first, ...turns, last], { prefix: "Step: ", start, stepMs: 1500 });
}

/** How far p gets, for budgets on both sides of `optimum`. */
export function greedyProgressFigure(instance: Instance, optimum: number): Figure {
  const line = lineNotation(instance);
  const { m, r, a, b } = line;
  const unit = optimum || r;
  const most = unit * (BUDGETS / BUDGETS_TO_OPTIMUM);
  const runs = [0, ...upTo(BUDGETS)].map((step) => {
    const lambda = unit * (step / BUDGETS_TO_OPTIMUM);
    const { feasible, steps } = traceGreedy(instance, lambda);
    return { at: [lambda, frontierAfter(line, steps)] as const, feasible };
  });
  const barriers = someUpTo(m, MOST_ROWS).map((k): Range => [a(k), b(k)]);
  const [budgets, heights] = [around([0, most]), around(barriers.flat(), r)];
  const data = [
    areas(
      barriers.map((ends) => rectangle(budgets, ends)),
      "barrier",
      BARRIER_SHADE,
      "#cccccc",
    ),
    lines([upright(optimum, heights)], "", { color: PALETTE.barrier, width: 1, dash: "dash" }),
    texts([{ at: [optimum, heights[0]], text: " λ*" }], { textposition: "top right" }),
    ...verdictDots(runs, 6),
  ];
  const layout = figureLayout({
    title: `A larger budget never sets p back, and from λ* = ${shortNumber(optimum)} on it passes the last barrier`,
    x: { title: "budget λ", range: budgets, showgrid: false },
    y: { title: "where p stops", range: heights, showgrid: false },
  });
  return { data, layout };
}
