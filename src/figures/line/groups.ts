/** The group partition, and Lemmas 7 and 8. */
import { chainArrays, type ChainArrays } from "../../paper/line/chain-arrays.js";
import { lineNotation } from "../../paper/line/notation.js";
import { counted } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure } from "../figure.js";
import { escapeLabel, shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { pointsTrace, thin, type Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import { boundFigure } from "./bound.js";
import { combTraces, listLabels, sampleNote, teethOf, toothSize, VALUE_AXIS, valueRange } from "./combs.js";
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
  whole,
  type Range,
} from "./rows.js";

const MOST_GROUPS = 24;

/** The length of B[n] as the last barrier is carried off to the right, with and without groups. */
export function blowUpFigure(instance: Instance): Figure {
  const { n, m, r, a, b } = lineNotation(instance);
  const distances = upTo(11).map((step) => 2 * r * 10 ** ((step - 1) / 2));
  const lengths = (grouped: boolean) =>
    distances.map((distance): Point => {
      const shift = (k: number): number => (k === m ? distance : 0);
      const barriers = upTo(m).map((k) => ({ start: a(k) + shift(k), end: b(k) + shift(k) }));
      return [distance, chainArrays({ ...instance, barriers }, { grouped }).length(n)];
    });
  return boundFigure({
    title:
      m > 1
        ? "Without groups, B[n] grows with the distance to the last barrier; with groups it stays bounded"
        : "A single barrier needs no padding, wherever it lies",
    x: "how far the last barrier is moved to the right",
    y: "elements in B[n]",
    log: "xy",
    measured: { "with groups": lengths(true), "without groups": lengths(false) },
    bounds: { "(n + 1)·m²": distances.map((distance) => [distance, (n + 1) * m * m]) },
  });
}

/** From the largest candidate of group g + 1 to the smallest of group g, for each g but the last. */
function clearances(arrays: ChainArrays, j: number): { span: Range; row: number }[] {
  return thin(arrays.groups.slice(0, -1), MOST_GROUPS).map(({ last }) => ({
    span: [arrays.listA(j, last + 1)[j - 1], arrays.listA(j, last)[0]],
    row: last + 0.5,
  }));
}

function groupRows(arrays: ChainArrays, pitch: number, j: number, title: string, fixed?: Range): Figure {
  const teeth = teethOf(arrays, j);
  const range = fixed ?? valueRange(teeth, pitch);
  const shown = someUpTo(arrays.groups.length, MOST_GROUPS).map((g) => ({ g, ...arrays.groups[g - 1] }));
  const boxes = shown.map(({ g, first, last }) => {
    const values: Range = [
      arrays.at(j, arrays.beta(g + 1, j) + 1) - pitch / 3,
      arrays.at(j, arrays.beta(g, j)) + pitch / 3,
    ];
    return rectangle(values, [first - 0.42, last + 0.42]);
  });
  const gaps = clearances(arrays, j).map(({ span, row }) => across(span, row));
  const data = [
    areas(boxes, "group", translucent(PALETTE.barrier, 0.06), "#cccccc"),
    ...combTraces(teeth, j, toothSize(range, pitch)),
    ...(fixed ? [bars(gaps, "clearance between groups", PALETTE.barrier, 1.5)] : []),
  ];
  const layout = figureLayout({
    title: title + sampleNote(arrays, j, teeth),
    x: { title: VALUE_AXIS, range },
    ...rowLayout(listLabels("B", fixed ? "j" : j, arrays.m), 34),
    margin: { r: 90 },
    annotations: shown.map(({ g, first, last }) =>
      rowNote((first + last) / 2, `${sub("G", g)}: α = ${arrays.alpha(g, j)}`),
    ),
  });
  return { data, layout };
}

/** The lists B[j, k] of Λ₁, each padded only over the span of its own group. */
export function groupsFigure(instance: Instance, j: number): Figure {
  const arrays = chainArrays(instance);
  const [grouped, ungrouped] = [arrays, chainArrays(instance, { grouped: false })].map((some) => whole(some.length(j)));
  const title =
    arrays.groups.length > 1
      ? `Padded only within ${arrays.groups.length} groups, B[${j}] has ${grouped} elements instead of ${ungrouped}`
      : `No barrier is far from the next, so there is one group, and B[${j}] keeps its length of ${grouped}`;
  return groupRows(arrays, 2 * instance.range, j, title);
}

/** Lemma 7: the groups made for j = n, at each j. */
export function groupsSlider(instance: Instance): Figure {
  const arrays = chainArrays(instance);
  const pitch = 2 * instance.range;
  const js = someUpTo(arrays.n, MOST_STEPS / 4);
  const range = valueRange(
    js.flatMap((j) => teethOf(arrays, j)),
    pitch,
  );
  const steps = js.map((j) => {
    const least = Math.min(...clearances(arrays, j).map(({ span }) => span[1] - span[0]));
    const title =
      least < Infinity
        ? `For j = ${j}, the candidates of two groups are at least ${shortNumber(least)} apart, which is more than 2r = ${shortNumber(pitch)}`
        : `For j = ${j} there is still one group, and nothing for it to overlap`;
    return { label: String(j), figure: groupRows(arrays, pitch, j, title, range) };
  });
  return slider(steps, { prefix: "j = ", start: Math.floor((js.length - 1) / 2), stepMs: 1200 });
}

/** The binary search on β that finds the t-th element of B[j], one comparison at a time. */
export function groupLookUpSlider(instance: Instance, j: number, t: number): Figure {
  const arrays = chainArrays(instance);
  const { probes, g, rank, h, slot, k, lambda } = arrays.lookUp(j, t);
  const count = arrays.groups.length;
  const groups = someUpTo(count, MOST_GROUPS);
  const block = (group: number): Point[] =>
    rectangle([arrays.beta(group + 1, j) + 0.5, arrays.beta(group, j) + 0.5], [group - 0.32, group + 0.32]);
  const height: Range = [0.4, count + 0.6];

  /** After `made` comparisons. A probe up to g keeps the groups from it on, and a later one those before it. */
  const frame = (made: number, title: string, probe?: number): Figure => {
    const isOpen = (group: number): boolean => probes.slice(0, made).every((at) => at <= g === at <= group);
    const compared = probe === undefined ? [] : [upright(arrays.beta(probe, j) + 0.5, height)];
    const data = [
      areas(groups.filter(isOpen).map(block), "may hold t", translucent(PALETTE.cover, 0.5), PALETTE.sensor),
      areas(
        groups.filter((group) => !isOpen(group)).map(block),
        "ruled out",
        translucent(PALETTE.muted, 0.2),
        PALETTE.muted,
      ),
      lines(compared, "β compared with t", { color: PALETTE.barrier, width: 1.5, dash: "dash" }),
      lines([upright(t, height)], "t", { color: PALETTE.highlight, width: 2.5 }),
    ];
    const layout = figureLayout({
      title,
      x: { title: `index in B[${j}]`, range: around([0, arrays.length(j) + 1]) },
      ...rowLayout(
        upTo(count).map((group) => sub("G", group)),
        34,
      ),
      margin: { r: 90 },
      annotations: groups.map((group) => rowNote(group, `${sub("β", group)} = ${whole(arrays.beta(group, j))}`)),
    });
    return { data, layout };
  };

  const comparisons = probes.map((probe, at) => {
    const beta = `${sub("β", probe)} = ${whole(arrays.beta(probe, j))}`;
    const verdict =
      probe <= g
        ? `≤ ${beta}, so its group is ${probe} or later`
        : `${escapeLabel(">")} ${beta}, so its group is ${probe - 1} or earlier`;
    return { label: String(at + 1), figure: frame(at + 1, `t = ${whole(t)} ${verdict}`, probe) };
  });
  const opening = `B[${j}] is made of ${counted(count, "block")}, the last group's first. Which holds t = ${whole(t)}?`;
  const ending =
    `t = ${whole(t)} is element ${whole(rank)} of ${sub("G", g)}: turn ${slot} of window ${h}, ` +
    `which is barrier ${k}'s, with the value ${shortNumber(lambda)}`;
  const steps = [
    { label: "start", figure: frame(0, opening) },
    ...comparisons,
    { label: "found", figure: frame(probes.length, ending) },
  ];
  return slider(steps, { prefix: "Comparison: ", start: 1, stepMs: 1800 });
}

/** An array's values by index, as the paper's sums β would lay them out and as they are laid out here. */
export function groupOrderFigure(printed: readonly number[], corrected: readonly number[]): Figure {
  const indexed = (values: readonly number[]): Point[] => values.map((value, at) => [at + 1, value]);
  const falls = indexed(printed).filter(([t, value]) => t > 1 && value < printed[t - 2]);
  const curve = (values: readonly number[], name: string, color: string, symbol: "square" | "circle") =>
    pointsTrace(thin(indexed(values)), { name, mode: "lines+markers", line: { color }, marker: { symbol, size: 8 } });
  const data = [
    curve(printed, "first group first, as printed", PALETTE.accent, "square"),
    curve(corrected, "last group first", PALETTE.sensor, "circle"),
    dots(falls, "", { color: PALETTE.barrier, symbol: "circle-open", size: 18 }),
    texts(
      falls.map((at) => ({ at, text: "out of order      " })),
      { textposition: "middle left" },
    ),
  ];
  const title =
    falls.length > 0
      ? "In the printed order of the groups, B[j] is not sorted"
      : "With one group, the two orders agree";
  return { data, layout: figureLayout({ title, x: "index t", y: "t-th element", plotHeight: 220 }) };
}
