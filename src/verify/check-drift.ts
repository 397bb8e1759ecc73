import type { Barriers } from "../problem/barriers.js";
import { ACCEPTED_GAP } from "../problem/tolerance.js";
import { Chain } from "./chain.js";

/**
 * Gaps that each pass for rounding can add up to a real one. So the sensors are slid left until they touch, and neither
 * a sensor's slide nor what is then left open at a barrier's end may exceed one accepted gap. No sensor's rounding can
 * stretch a chain, so the same sensors, free to move, must also come within a slack of that end: λ* jumps there.
 * @param sorted The positions on the line, from left to right.
 * @returns The point up to which that covers the barriers, or undefined if it covers them all.
 */
export function findDrift({ range, start, end, slack }: Barriers, sorted: Float64Array): number | undefined {
  if (end.length === 0) return undefined;
  const [slid, free] = [new Chain(start[0], 2 * range), new Chain(start[0], 2 * range)];
  let k = 0;
  for (const position of sorted) {
    const accepted = ACCEPTED_GAP * slack[k];
    const edge = position + range;
    if (slid.reaches(edge) && edge < end[k] - accepted) continue;
    if (!slid.reaches(position - range - accepted)) break;
    slid.links++;
    free.links++;
    if (slid.reaches(edge)) slid.restart(edge);
    while (slid.reaches(end[k] - ACCEPTED_GAP * slack[k]) && free.reaches(end[k] - slack[k])) {
      if (++k === end.length) return undefined;
    }
    if (!slid.reaches(start[k])) slid.restart(start[k]);
    if (!free.reaches(start[k])) free.restart(start[k]);
  }
  return slid.end;
}
