/** Lemmas 5 and 6: the lists of Λ₁, with all barriers in one group. */
import { chainArrays, type ChainArrays } from "../../paper/line/chain-arrays.js";
import { InputError } from "../../problem/input-error.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure, ScatterTrace } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import type { Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import { combTraces, listLabels, sampleNote, teethOf, toothDots, toothSize, VALUE_AXIS, valueRange } from "./combs.js";
import {
  areas,
  around,
  dots,
  lines,
  MOST_STEPS,
  rectangle,
  rowLayout,
  someUpTo,
  sub,
  texts,
  upright,
  upTo,
  whole,
  type Range,
} from "./rows.js";

/** More windows or labels than this would run into each other. */
const MOST_WINDOWS = 16;
const MOST_LABELS = 48;
const LABELS_ACROSS = 56;
const MOST_IN_TITLE = 10;

function oneGroup(instance: Instance): ChainArrays {
  const arrays = chainArrays(instance, { grouped: false });
  if (arrays.m > 0 && arrays.n > 0) return arrays;
  throw new InputError("instance", "There are no lists to draw; give at least one sensor and one barrier.");
}

function describeOrder(arrays: ChainArrays): string {
  const order = arrays.barrierOrder(1);
  return `σ = (${order.slice(0, MOST_IN_TITLE).join(", ")}${order.length > MOST_IN_TITLE ? ", …" : ""})`;
}

function listRows(instance: Instance, j: number, padded: boolean): Figure {
  const arrays = oneGroup(instance);
  const pitch = 2 * instance.range;
  const teeth = teethOf(arrays, j, padded);
  // Both figures use the longer lists' axis, so that a tooth keeps its place.
  const range = valueRange(teethOf(arrays, j), instance.range);
  const size = toothSize(range, pitch);
  const padding = arrays.length(j) - j * arrays.m;
  const title = padded
    ? `Padded to one span, each list has the length α = ${whole(arrays.alpha(1, j))}: ` +
      `${whole(padding)} of all ${whole(arrays.length(j))} elements are padding${sampleNote(arrays, j, teeth)}`
    : `Each list A[${j}, k] is the same comb of pitch 2r = ${shortNumber(pitch)}, further left for a later barrier`;
  const width = (range[1] - range[0]) / pitch;
  // Where there is no room to number every tooth, the last of each comb stands for the rest.
  const numbered = padded ? [] : teeth.filter(({ i }) => width <= MOST_WINDOWS || i === j);
  const data = [
    ...combTraces(teeth, j, size, padded),
    texts(
      numbered.map(({ lambda, i, k }) => ({
        at: [lambda, k - 0.36],
        text: `i = ${i}`,
      })),
    ),
  ];
  const rows = rowLayout(listLabels(padded ? "B" : "A", j, arrays.m), arrays.m > 4 ? 34 : 44);
  return { data, layout: figureLayout({ title, x: { title: VALUE_AXIS, range }, ...rows, showlegend: true }) };
}

/** The lists A[j, k]. */
export const combsFigure = (instance: Instance, j: number): Figure => listRows(instance, j, false);

/** The lists B[j, k]. */
export const paddedCombsFigure = (instance: Instance, j: number): Figure => listRows(instance, j, true);

/** An axis range that holds every window of these arrays. */
function windowRange(arrays: ChainArrays, pitch: number, js: number[]): Range {
  return around(js.flatMap((j) => [arrays.at(j, 1), arrays.at(j, 1) + arrays.alpha(1, j) * pitch]));
}

/** The k of each element of B[j]. Elements too close for a label each share one. */
function ownerLabels(arrays: ChainArrays, j: number, [from, to]: Range): { lambda: number; text: string }[] {
  const labels: { lambda: number; text: string }[] = [];
  for (const t of upTo(arrays.length(j))) {
    const { lambda, k } = arrays.lookUp(j, t);
    const last = labels.at(-1);
    if (last && lambda - last.lambda < (to - from) / LABELS_ACROSS) last.text += `,${k}`;
    else labels.push({ lambda, text: String(k) });
  }
  return labels;
}

interface MergeOptions {
  title: string;
  range?: Range;
  /** What stands for j in the rows' labels. */
  name?: string;
  marks?: ScatterTrace[];
}

/** The lists B[j, k] over windows of width 2r, and under them their merge B[j]. */
function mergedRows(arrays: ChainArrays, pitch: number, j: number, options: MergeOptions): Figure {
  const teeth = teethOf(arrays, j);
  const { title, range = windowRange(arrays, pitch, [j]), name = j, marks = [] } = options;
  const [bottom, least] = [arrays.m + 1, arrays.at(j, 1)];
  const windows = range[1] - range[0] <= 2 * MOST_WINDOWS * pitch ? upTo(arrays.alpha(1, j)) : [];
  const roomy = range[1] - range[0] <= MOST_WINDOWS * pitch;
  const shaded = windows
    .filter((h) => h % 2 === 1)
    .map((h) => rectangle([least + (h - 1) * pitch, least + h * pitch], [-0.1, bottom + 1.1]));
  const owners = roomy && arrays.length(j) <= MOST_LABELS ? ownerLabels(arrays, j, range) : [];
  const size = toothSize(range, pitch);
  const data = [
    areas(shaded, "", translucent(PALETTE.barrier, 0.06)),
    texts(windows.map((h) => ({ at: [least + (h - 0.5) * pitch, 0.25], text: roomy ? `h = ${h}` : String(h) }))),
    ...combTraces(teeth, j, size),
    ...toothDots(teeth, j, () => bottom, toothSize(range, (1.4 * pitch) / arrays.m)),
    texts(owners.map(({ lambda, text }) => ({ at: [lambda, bottom + 0.6], text }))),
    lines([range.map((x): Point => [x, bottom - 0.5])], "", { color: PALETTE.muted, width: 1 }),
    ...marks,
  ];
  const { y, plotHeight } = rowLayout([...listLabels("B", name, arrays.m), `<b>B[${name}]</b>`], 36, 0.5);
  const yAxis = { ...y, range: [bottom + 1.1, -0.1] as Range };
  const x = {
    title: `${VALUE_AXIS}${owners.length > 0 ? " (under each element, the k of its list)" : ""}`,
    range,
    showgrid: false,
  };
  return {
    data,
    layout: figureLayout({ title: title + sampleNote(arrays, j, teeth), x, y: yAxis, plotHeight: plotHeight + 18 }),
  };
}

/** How the lists B[j, k] merge into B[j]. */
export function interleavingFigure(instance: Instance, j: number): Figure {
  const arrays = oneGroup(instance);
  const tie = upTo(arrays.m - 1).find((t) => arrays.at(j, t) === arrays.at(j, t + 1));
  const tied = tie ? `; lists ${arrays.lookUp(j, tie).k} and ${arrays.lookUp(j, tie + 1).k} tie` : "";
  const title = `In each window of width 2r, the lists take turns in the order ${describeOrder(arrays)}${tied}`;
  return mergedRows(arrays, 2 * instance.range, j, { title });
}

/** Lemma 6: the same picture for each j, on one axis. */
export function barrierOrderSlider(instance: Instance): Figure {
  const arrays = oneGroup(instance);
  const js = someUpTo(arrays.n, MOST_STEPS / 4);
  const range = windowRange(arrays, 2 * instance.range, js);
  const steps = js.map((j) => {
    const title = `The combs shift and grow together, so for j = ${j} too the order is ${describeOrder(arrays)}`;
    return { label: String(j), figure: mergedRows(arrays, 2 * instance.range, j, { title, range, name: "j" }) };
  });
  return slider(steps, { prefix: "j = ", start: Math.floor((js.length - 1) / 2), stepMs: 1200 });
}

/** Lemma 5: where the t-th element of B[j] comes from, for each t. */
export function lookUpSlider(instance: Instance, j: number): Figure {
  const arrays = oneGroup(instance);
  const steps = someUpTo(arrays.length(j), MOST_STEPS).map((t) => {
    const { lambda, h, slot, k, i, isCandidate } = arrays.lookUp(j, t);
    const value = isCandidate
      ? `λ(${i}, ${j}, ${k}) = ${shortNumber(lambda)}`
      : `${shortNumber(lambda)}, which is padding`;
    const title = `t = ${t} is turn ${sub("k", "t")} = ${slot} of window ${sub("h", "t")} = ${h}, and σ(${slot}) = ${k}: the element is ${value}`;
    const rows: Range = [k, arrays.m + 1];
    const marks = [
      lines([upright(lambda, rows)], "", { color: PALETTE.barrier, width: 1, dash: "dot" }),
      dots(upright(lambda, rows), "element t", {
        color: PALETTE.barrier,
        symbol: "square-open",
        size: 18,
        line: { width: 2 },
      }),
    ];
    return { label: String(t), figure: mergedRows(arrays, 2 * instance.range, j, { title, marks }) };
  });
  return slider(steps, { prefix: "t = ", start: Math.floor(steps.length / 2), stepMs: 900 });
}
