import { chainReaches } from "./accurate.js";
import { sortedWithIndices } from "./sorting.js";
import { slackAt } from "./tolerance.js";

/** Barriers from left to right, none touching another, with the range that covers them. */
export interface Barriers {
  range: number;
  /** a_k. */
  start: Float64Array;
  /** b_k. */
  end: Float64Array;
  /** The largest gap that counts as covered on each barrier. */
  slack: Float64Array;
}

function isSortedAndApart(start: Float64Array, end: Float64Array): boolean {
  for (let k = 1; k < start.length; k++) if (start[k] <= end[k - 1]) return false;
  return true;
}

function merge(start: Float64Array, end: Float64Array): [Float64Array, Float64Array] {
  const { keys: starts, ids } = sortedWithIndices(start);
  const ends = new Float64Array(end.length);
  let last = -1;
  for (let k = 0; k < starts.length; k++) {
    if (last >= 0 && starts[k] <= ends[last]) {
      ends[last] = Math.max(ends[last], end[ids[k]]);
    } else {
      starts[++last] = starts[k];
      ends[last] = end[ids[k]];
    }
  }
  return [starts.subarray(0, last + 1), ends.subarray(0, last + 1)];
}

/** A chain of sensors carries its rounding across narrow gaps, so barriers that close share one scale. */
function slacks(start: Float64Array, end: Float64Array, range: number): Float64Array {
  const slack = new Float64Array(start.length);
  for (let first = 0, last = 0; last < start.length; last++) {
    if (last + 1 < start.length && start[last + 1] - end[last] <= 4 * range) continue;
    const shared = slackAt(Math.max(Math.abs(start[first]), Math.abs(end[last]), range));
    while (first <= last) slack[first++] = shared;
  }
  return slack;
}

export function arrangeBarriers(starts: Float64Array, ends: Float64Array, range: number): Barriers {
  const [start, end] = isSortedAndApart(starts, ends) ? [starts, ends] : merge(starts, ends);
  return { range, start, end, slack: slacks(start, end, range) };
}

/** The fewest sensors that cover the barriers when moves are free. O(m). */
export function countSensorsNeeded({ range, start, end, slack }: Barriers): number {
  const pitch = 2 * range;
  let closed = 0;
  let anchor = -Infinity;
  let count = 0;
  for (let k = 0; k < start.length; k++) {
    const goal = end[k] - slack[k];
    if (chainReaches(anchor, count, pitch, goal)) continue;
    if (!chainReaches(anchor, count, pitch, start[k])) {
      closed += count;
      anchor = start[k];
      count = 0;
    }
    // The quotient may be one off, so the chain's own end has the last word.
    count = Math.max(count + 1, Math.ceil((goal - anchor) / pitch) - 1);
    for (let tries = 0; tries < 4 && !chainReaches(anchor, count, pitch, goal); tries++) count++;
  }
  return closed + count;
}
