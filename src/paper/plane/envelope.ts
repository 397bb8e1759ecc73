import { badValue } from "../../problem/input-error.js";
import { crossing, holdsAbove, type Curve } from "./curves.js";

/** A stretch of λ on which one curve is the lowest. */
export interface EnvelopePiece {
  /** Its place in the list of curves given. */
  curve: number;
  from: number;
  to: number;
}

export interface Envelope {
  /** From left to right; no curve has two. */
  pieces: EnvelopePiece[];
  /** The values of λ at which one piece gives way to the next. */
  vertices: number[];
  /** Crossings computed. */
  evaluations: number;
}

/**
 * The lower envelope of curves that cross pairwise at most once, over low < λ < high. Of identical curves, the first
 * wins. Every curve must be defined from `low` on, which by default is the greatest height.
 *
 * Divide and conquer: an envelope of k such curves has at most k pieces, so merging is linear. O(n log n).
 */
export function lowerEnvelope(curves: readonly Curve[], low?: number, high = Infinity): Envelope {
  const start = curves.reduce((most, { height }) => Math.max(most, height), 0);
  const from = low ?? start;
  if (!(from >= start)) throw badValue("low", low, `a curve begins only at ${start}, so give that or more`);
  if (!(high > from)) throw badValue("high", high, `give more than ${from}`);
  let evaluations = 0;

  const merge = (first: EnvelopePiece[], second: EnvelopePiece[]): EnvelopePiece[] => {
    const merged: EnvelopePiece[] = [];
    let reached = from;
    const extend = (curve: number, to: number): void => {
      const last = merged.at(-1);
      if (last?.curve === curve) last.to = to;
      else merged.push({ curve, from: reached, to });
      reached = to;
    };
    for (let i = 0, j = 0; reached < high;) {
      const [a, b] = [first[i], second[j]];
      const to = Math.min(a.to, b.to);
      const swap = crossing(curves[b.curve], curves[a.curve]);
      evaluations++;
      const lowest = (): number => (holdsAbove(swap, reached) ? a.curve : b.curve);
      if (swap.lambda > reached && swap.lambda < to) extend(lowest(), swap.lambda);
      extend(lowest(), to);
      if (a.to === to) i++;
      if (b.to === to) j++;
    }
    return merged;
  };
  const build = (first: number, end: number): EnvelopePiece[] => {
    if (end - first === 1) return [{ curve: first, from, to: high }];
    const middle = (first + end) >> 1;
    return merge(build(first, middle), build(middle, end));
  };

  const pieces = curves.length === 0 ? [] : build(0, curves.length);
  return { pieces, vertices: pieces.slice(1).map((piece) => piece.from), evaluations };
}
