import { chainReaches } from "../problem/accurate.js";
import type { Barriers } from "../problem/barriers.js";
import { ACCEPTED_GAP } from "../problem/tolerance.js";

/**
 * Gaps that each pass for rounding can add up to a real one. So the sensors are slid left until they touch, and neither
 * a sensor's slide nor what is then left open at a barrier's end may exceed one accepted gap.
 * @param sorted The positions on the line, from left to right.
 * @returns The point up to which that covers the barriers, or undefined if it covers them all.
 */
export function findDrift({ range, start, end, slack }: Barriers, sorted: Float64Array): number | undefined {
  if (end.length === 0) return undefined;
  const pitch = 2 * range;
  let k = 0;
  // The closed chain ends at anchor + links·2r.
  let anchor = start[0];
  let links = 0;
  const reaches = (point: number): boolean => chainReaches(anchor, links, pitch, point);
  for (const position of sorted) {
    const accepted = ACCEPTED_GAP * slack[k];
    const edge = position + range;
    if (reaches(edge) && edge < end[k] - accepted) continue;
    if (!reaches(position - range - accepted)) break;
    links++;
    if (reaches(edge)) {
      anchor = edge;
      links = 0;
    }
    while (reaches(end[k] - ACCEPTED_GAP * slack[k])) if (++k === end.length) return undefined;
    if (!reaches(start[k])) {
      anchor = start[k];
      links = 0;
    }
  }
  return anchor + links * pitch;
}
