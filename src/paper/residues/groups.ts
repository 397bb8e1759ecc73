import { crossingApart, holdsAbove, meetingOf, type Curve } from "../plane/curves.js";
import type { Interval } from "../plane/interval.js";

/**
 * Stage 2: cuts the sorted curves wherever neighbours are `span` lengths of 2r apart or more, as Lemma 7 cuts the
 * barriers. No chain of sensors is long enough to compare curves across a cut. One batch of N − 1 event values.
 * @returns For each curve, the place of its leader: the first curve of its group.
 */
export function cutIntoGroups(sorted: readonly Curve[], span: number, interval: Interval): Int32Array {
  const gaps = sorted.slice(1).map((curve, before) => crossingApart(curve, sorted[before], 2 * span));
  const values = gaps.map(({ lambda }) => lambda);
  interval.narrow("group", 0, values, (before) => meetingOf(sorted[before + 1], sorted[before]));

  const leaders = new Int32Array(sorted.length);
  gaps.forEach((gap, before) => (leaders[before + 1] = holdsAbove(gap, interval.low) ? before + 1 : leaders[before]));
  return leaders;
}
