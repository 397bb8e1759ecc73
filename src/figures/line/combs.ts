/** The elements of an array B[j], drawn with a row for each barrier's list. */
import type { ChainArrays, Lookup } from "../../paper/line/chain-arrays.js";
import type { ScatterTrace } from "../figure.js";
import { shortNumber } from "../labels.js";
import type { Point } from "../marks.js";
import { PALETTE, seriesColor } from "../palette.js";
import { across, around, dots, lines, someUpTo, upTo, type Range } from "./rows.js";

const MOST_PER_LIST = 90;
const MOST_TEETH = 360;
const MOST_WITH_FORMULAS = 150;
const MOST_LISTS = 24;
export const VALUE_AXIS = "value λ";

export type Tooth = Pick<Lookup, "lambda" | "i" | "k" | "isCandidate">;

export const barrierColor = (k: number): string => seriesColor(k - 1);

/** The lists B[j, k], or an even sample of those that are too long or too many to draw. */
export function teethOf(arrays: ChainArrays, j: number, padded = true): Tooth[] {
  const lists = someUpTo(arrays.m, MOST_LISTS);
  const most = Math.min(MOST_PER_LIST, Math.floor(MOST_TEETH / lists.length));
  return lists.flatMap((k) => {
    const listA = arrays.listA(j, k);
    const candidates = someUpTo(j, most).map((i) => ({ lambda: listA[i - 1], i, k, isCandidate: true }));
    if (!padded) return candidates;
    const g = 1 + arrays.groups.findIndex(({ last }) => k <= last);
    const order = arrays.barrierOrder(g);
    const first = arrays.beta(g + 1, j) + order.indexOf(k) + 1;
    const listB = someUpTo(arrays.alpha(g, j), most).map((h) => arrays.lookUp(j, first + (h - 1) * order.length));
    return [...listB.filter(({ isCandidate }) => !isCandidate), ...candidates];
  });
}

/** What a title must add when `teethOf` leaves some out. */
export function sampleNote(arrays: ChainArrays, j: number, teeth: Tooth[]): string {
  return teeth.length < arrays.length(j) ? " (an even sample is drawn)" : "";
}

export const valueRange = (teeth: Tooth[], room = 0): Range =>
  around(
    teeth.map(({ lambda }) => lambda),
    room,
  );

export const listLabels = (list: "A" | "B", j: number | string, m: number): string[] =>
  upTo(m).map((k) => `${list}[${j}, ${k}]`);

/** Filled for candidates and hollow for padding, in the colour of their barrier. */
export function toothDots(teeth: Tooth[], j: number, rowOf: (tooth: Tooth) => number, size: number): ScatterTrace[] {
  return [false, true].map((filled) => {
    const some = teeth.filter(({ isCandidate }) => isCandidate === filled);
    const points = some.map((tooth): Point => [tooth.lambda, rowOf(tooth)]);
    return {
      ...dots(points, "", {
        color: some.map(({ k }) => barrierColor(k)),
        symbol: filled ? "circle" : "circle-open",
        size,
      }),
      ...(teeth.length <= MOST_WITH_FORMULAS && {
        hovertext: some.map(({ i, k, lambda }) => `λ(${i}, ${j}, ${k}) = ${shortNumber(lambda, 7)}`),
        hoverinfo: "text",
      }),
    };
  });
}

/** Each list on its row, with a line through its candidates. */
export function combTraces(teeth: Tooth[], j: number, size: number, padded = true): ScatterTrace[] {
  const spines = [...new Set(teeth.map(({ k }) => k))].map((k) => {
    const values = teeth.filter((tooth) => tooth.k === k && tooth.isCandidate).map(({ lambda }) => lambda);
    return across([Math.min(...values), Math.max(...values)], k);
  });
  return [
    lines(spines, "", { color: "#cccccc", width: 2 }),
    ...toothDots(teeth, j, ({ k }) => k, size),
    dots([], "candidate", { color: PALETTE.barrier, size: 9 }),
    dots([], padded ? "padding" : "", { color: PALETTE.barrier, symbol: "circle-open", size: 9 }),
  ];
}

/** A marker size at which teeth `pitch` apart do not touch. */
export function toothSize([from, to]: Range, pitch: number): number {
  return Math.max(4, Math.min(10, Math.floor((480 * pitch) / (to - from))));
}
