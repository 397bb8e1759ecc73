import type { Barriers } from "../problem/barriers.js";
import { compareChain } from "../problem/exact.js";
import type { PointRun } from "../problem/results.js";
import { firstIndex } from "../problem/sorting.js";
import { WITNESS_CLEARANCE } from "../problem/tolerance.js";
import { Chain } from "./chain.js";

/**
 * Adds barrier k's points to a chain that no budget holds back. False if the barrier counts as covered with fewer
 * sensors than these points.
 */
function takePoints(free: Chain, { start, end, slack }: Barriers, k: number, points: number): boolean {
  const goal = end[k] - slack[k];
  if (free.reaches(goal)) return false;
  if (!free.reaches(start[k])) free.restart(start[k]);
  free.links += points - 1;
  const needsLast = points === 1 || !free.reaches(goal);
  free.links++;
  return needsLast;
}

/**
 * Why the runs are not barrier points that each need a sensor of their own, if they are not.
 * O(runs + m) comparisons, bar a logarithm.
 */
export function checkSpacing(
  barriers: Barriers,
  runs: readonly PointRun[],
  clearance = WITNESS_CLEARANCE,
): string | undefined {
  const { range, start, end, slack } = barriers;
  const pitch = 2 * range;
  const free = new Chain(-Infinity, pitch);
  let k = 0;
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index];
    const before = runs[index - 1];
    const compare = (point: number, target: number): number => compareChain(run.start, point, pitch, target);
    if (before && compareChain(before.start, before.count, pitch, run.start) > 0) {
      return `The witness point ${run.start} is not more than 2r past the one before it.`;
    }
    for (let point = 0; point < run.count;) {
      while (k < end.length && compare(point, end[k]) > 0) k++;
      if (k === end.length || compare(point, start[k]) < 0) {
        return `The witness point ${run.start + point * pitch} is not on a barrier.`;
      }
      const barrierEnd = end[k];
      const first = point;
      point = firstIndex(point + 1, run.count, (later) => compare(later, barrierEnd) > 0);
      // The sensor on the point before the last must fall clearly short of this barrier's end.
      const clear = barrierEnd - clearance * slack[k];
      const apart =
        point > 1
          ? compare(point - 1, clear) < 0
          : !before || compareChain(before.start, before.count, pitch, clear) < 0;
      if (!apart || !takePoints(free, barriers, k, point - first)) {
        return `The witness point at the barrier end ${barrierEnd} can share a sensor with the one before it.`;
      }
    }
  }
  return undefined;
}
