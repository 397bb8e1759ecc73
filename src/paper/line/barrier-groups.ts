import { remainingDistance } from "../../problem/accurate.js";
import { compareChain } from "../../problem/exact.js";

/** A run of barriers whose lists A[n, k] overlap in turn. Barriers and groups count from 1. */
export interface BarrierGroup {
  first: number;
  last: number;
  /** ⌊(a_last − a_first) / 2r⌋, so that α_g[j] = j + spread. */
  spread: number;
}

/** ⌊(to − from) / pitch⌋, exactly. */
function wholePitches(from: number, to: number, pitch: number): number {
  let count = Math.floor((to - from) / pitch);
  if (count > Number.MAX_SAFE_INTEGER / 2) return count;
  while (compareChain(from, count, pitch, to) > 0) count--;
  while (compareChain(from, count + 1, pitch, to) <= 0) count++;
  return count;
}

/** What the arrays B[j] need to know of the barriers. None of it depends on j (Lemmas 6 and 7). */
export interface BarrierLayout {
  groups: BarrierGroup[];
  /** For barrier k, at k − 1: how many elements B[j, k] has before A[j, k] begins. */
  lead: Float64Array;
  /** σ of each group, in the places of that group's barriers. */
  barrierOrder: Int32Array;
}

/**
 * The group partition for j = n, and each group's permutation σ. O(m log m).
 * @param widestStep Starts further apart than this many times 2r fall in different groups: the paper's is n.
 */
export function layOutBarriers(starts: Float64Array, range: number, widestStep: number): BarrierLayout {
  const pitch = 2 * range;
  const groups: BarrierGroup[] = [];
  const lead = new Float64Array(starts.length);
  const phase = new Float64Array(starts.length);
  const barrierOrder = Int32Array.from(starts, (_, index) => index + 1);
  for (let first = 1, last = 1; last <= starts.length; last++) {
    const joinsNext =
      last < starts.length &&
      (widestStep === Infinity || compareChain(starts[last - 1], widestStep, pitch, starts[last]) >= 0);
    if (joinsNext) continue;
    for (let k = first; k <= last; k++) {
      lead[k - 1] = wholePitches(starts[k - 1], starts[last - 1], pitch);
      // How far the first element of B[j, k] lies above the group's least.
      phase[k - 1] = remainingDistance(starts[k - 1], starts[last - 1], lead[k - 1], pitch);
    }
    // Starts a multiple of 2r apart give equal lists; either order will do.
    barrierOrder.subarray(first - 1, last).sort((a, b) => phase[a - 1] - phase[b - 1] || a - b);
    groups.push({ first, last, spread: lead[first - 1] });
    first = last + 1;
  }
  return { groups, lead, barrierOrder };
}
