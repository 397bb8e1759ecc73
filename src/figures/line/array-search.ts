/** Lemma 3 and Theorem 1. */
import type { ArraysRound } from "../../paper/events.js";
import type { LineSearch } from "../../paper/line/solve-line.js";
import type { ArraySearch, SortedArrays } from "../../paper/sorted-arrays.js";
import type { Trace } from "../../paper/trace.js";
import { counted } from "../../problem/format.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import type { Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import {
  across,
  areas,
  around,
  dots,
  lines,
  rectangle,
  rowLayout,
  rowNote,
  someUpTo,
  sub,
  upright,
  upTo,
  verdictColor,
  verdictDots,
  whole,
  type Range,
} from "./rows.js";

const MOST_ARRAYS = 16;
const MOST_PER_ARRAY = 48;
const INTERVAL_SHADE = translucent(PALETTE.highlight, 0.18);

/**
 * The rounds of `searchSortedArrays`, with a row for each array.
 * @param low The option of that name that the search was given.
 */
export function arraySearchSlider(arrays: SortedArrays, trace: Trace<ArraySearch>, low = -Infinity): Figure {
  const [rounds, tests, intervals] = [trace.of("arrays-round"), trace.of("test"), trace.of("interval")];
  const shown = someUpTo(rounds[0]?.ranges.length ?? 0, MOST_ARRAYS).map((array) => array - 1);
  const marks = (ranges: ArraysRound["ranges"]): Point[] =>
    shown.flatMap((array, row) => {
      const { from, to } = ranges[array];
      return someUpTo(to - from, MOST_PER_ARRAY).map((t): Point => [arrays.at(array, from + t - 1), row + 1]);
    });
  const entire = rounds[0]?.ranges.map((_, array) => ({ from: 0, to: arrays.length(array) })) ?? [];
  const height: Range = [0.4, shown.length + 0.6];

  const frame = ({ round, pivot, surviving, ranges }: ArraysRound): Figure => {
    const known = intervals[round - 2] ?? { low, high: Infinity };
    // The view is of what survived a round ago, to show what the last test ruled out; at the end, of everything.
    const before = pivot === null || round === 1 ? entire : rounds[round - 2].ranges;
    const ruledOut = [
      ...marks(before.map(({ from }, array) => ({ from, to: ranges[array].from }))),
      ...marks(before.map(({ to }, array) => ({ from: ranges[array].to, to }))),
    ];
    const alive = marks(ranges);
    const sampled = shown.length < arrays.count || before.some(({ from, to }) => to - from > MOST_PER_ARRAY);
    const middles = shown.flatMap((array, row): Point[] => {
      const { from, to } = ranges[array];
      return from < to ? [[arrays.at(array, from + Math.floor((to - from) / 2)), row + 1]] : [];
    });
    const feasible = tests[round - 1]?.feasible ?? true;
    const line = pivot ?? trace.result.value;
    const range = around(
      [...[...ruledOut, ...alive].map(([value]) => value), line, known.low, known.high].filter(Number.isFinite),
    );
    const verdict = (wanted: boolean) =>
      lines(feasible === wanted && line < Infinity ? [upright(line, height)] : [], wanted ? "feasible" : "infeasible", {
        color: verdictColor(wanted),
        width: 2.5,
      });
    const data = [
      areas(
        [rectangle([Math.max(known.low, range[0]), Math.min(known.high, range[1])], height)],
        "interval left",
        INTERVAL_SHADE,
      ),
      dots(ruledOut, "ruled out", { color: "#b8b8b8", size: 5 }),
      dots(alive, "surviving", { color: PALETTE.sensor, size: 6 }),
      dots(middles, "middle", { color: PALETTE.barrier, symbol: "diamond-open", size: 12, line: { width: 1.5 } }),
      verdict(false),
      verdict(true),
    ];
    const element = low > -Infinity ? `element above ${shortNumber(low)}` : "element";
    const found =
      line < Infinity ? `the smallest feasible ${element} is ${shortNumber(line)}` : `no ${element} is feasible`;
    const title =
      pivot === null
        ? `After ${counted(round - 1, "test")} nothing survives: ${found}`
        : `Round ${round}: ${whole(surviving)} left. The weighted median of the middles, ${shortNumber(pivot)}, is ${feasible ? "feasible" : "infeasible"}`;
    const layout = figureLayout({
      title: title + (sampled ? " (a sample is drawn)" : ""),
      x: {
        title: pivot === null ? "value λ" : "value λ (the view closes in from round to round)",
        range,
        showgrid: false,
      },
      ...rowLayout(
        shown.map((array) => `array ${array + 1}`),
        28,
      ),
      margin: { r: 70 },
      annotations: shown.map((array, row) => rowNote(row + 1, `${whole(ranges[array].to - ranges[array].from)} left`)),
    });
    return { data, layout };
  };
  const steps = rounds.map((round) => ({
    label: round.pivot === null ? "end" : String(round.round),
    figure: frame(round),
  }));
  return slider(steps, { prefix: "Round: ", start: Math.min(1, steps.length - 1), stepMs: 1500 });
}

interface TestRow {
  set: number;
  lambda: number;
  feasible: boolean;
  /** What was known of the set's answer before the test. */
  low: number;
  high: number;
}

function testRows({ events }: Trace<LineSearch>): TestRow[] {
  const rows: TestRow[] = [];
  let known = { set: 0, low: 0, high: 0 };
  for (const event of events) {
    if (event.type === "candidate-set") known = { set: event.set, low: 0, high: Infinity };
    else if (event.type === "interval") known = { set: known.set, low: event.low, high: event.high };
    else if (event.type === "test") rows.push({ ...known, lambda: event.lambda, feasible: event.feasible });
  }
  return rows;
}

/** Every test that `solveLine` made, from the top down, inside the interval that was still open. */
export function lineSearchFigure(trace: Trace<LineSearch>): Figure {
  const { lambda: optimum, searches } = trace.result;
  const rows = testRows(trace);
  const range = around(rows.map(({ lambda }) => lambda));
  const firstRows = upTo(searches.length).map((set) => 1 + rows.filter((row) => row.set < set).length);
  const open = rows.map(({ low, high }, at) => rectangle([low, Math.min(high, range[1])], [at + 0.62, at + 1.38]));
  const data = [
    areas(open, "interval before the test", INTERVAL_SHADE),
    lines(
      firstRows.map((row) => across(range, row - 0.5)),
      "",
      { color: PALETTE.muted, width: 1 },
    ),
    lines([upright(optimum, [0.4, rows.length + 0.6])], "λ*", { color: PALETTE.barrier, width: 1, dash: "dash" }),
    ...verdictDots(
      rows.map(({ lambda, feasible }, at) => ({ at: [lambda, at + 1], feasible })),
      9,
    ),
  ];
  const annotations = searches.flatMap(({ value, tests }, at) =>
    tests === 0
      ? []
      : [rowNote(firstRows[at] + (tests - 1) / 2, `${sub("Λ", at + 1)}: ${sub("λ", at + 1)} = ${shortNumber(value)}`)],
  );
  const { y, plotHeight } = rowLayout(upTo(rows.length).map(String), 19);
  const title =
    searches.length === 0
      ? "The first test finds that no sensor need move: λ* = 0"
      : `Each set is searched in turn, and the least of the three answers is λ* = ${shortNumber(optimum)}`;
  const x = { title: "budget λ", range };
  return {
    data,
    layout: figureLayout({ title, x, y: { ...y, title: "test" }, plotHeight, margin: { r: 110 }, annotations }),
  };
}
