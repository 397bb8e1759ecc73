import { chainReaches } from "../problem/accurate.js";
import type { Barriers } from "../problem/barriers.js";
import { compareChain } from "../problem/exact.js";
import type { PointRun } from "../problem/results.js";
import { firstIndex } from "../problem/sorting.js";
import { WITNESS_CLEARANCE } from "../problem/tolerance.js";

/** The witness's points slid as far left on their barriers as they go: a chain that no budget holds back. */
class FreeChain {
  private anchor = -Infinity;
  private links = 0;

  constructor(private readonly barriers: Barriers) {}

  /** False if the barrier counts as covered with fewer sensors than these points. */
  take(k: number, points: number): boolean {
    const { range, start, end, slack } = this.barriers;
    const reaches = (more: number, target: number): boolean =>
      chainReaches(this.anchor, this.links + more, 2 * range, target);
    if (reaches(0, end[k] - slack[k])) return false;
    if (!reaches(0, start[k])) [this.anchor, this.links] = [start[k], 0];
    this.links += points;
    return points === 1 || !reaches(-1, end[k] - slack[k]);
  }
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
  const free = new FreeChain(barriers);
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
      if (!apart || !free.take(k, point - first)) {
        return `The witness point at the barrier end ${barrierEnd} can share a sensor with the one before it.`;
      }
    }
  }
  return undefined;
}
