import { remainingDistance } from "../../problem/accurate.js";
import type { Instance } from "../../problem/instance.js";
import { lineFleet, requireListable } from "../scope.js";

/** A value that λ* may take: the budget at which the attached sensors s_i, …, s_j are exactly tight. */
export interface Candidate {
  lambda: number;
  /** 1: they begin at the start of barrier k. 2: they finish at its end. 3: they hang between s_i and s_j. */
  set: 1 | 2 | 3;
  /** Sensors count from 1 in order of x, and merged barriers from 1, left to right. */
  i: number;
  j: number;
  k: number | null;
}

/** How far the last of `links` + 1 attached sensors moves back when the first stands with its edge at `from`. */
export const chainMove = (from: number, to: number, links: number, range: number): number =>
  remainingDistance(from, to, 2 * links + 1, range) + 0;

/** How far each of two sensors moves when they close up with `links` − 1 others attached between them. */
export const pairMove = (left: number, right: number, links: number, range: number): number =>
  remainingDistance(left, right, 2 * links, range) / 2 + 0;

/**
 * Lemma 2: Λ₁, Λ₂ and Λ₃ written out, in ascending order. λ* is the smallest feasible one, unless it is 0.
 * There are about n²·m of them, so this is for small instances.
 */
export function listCandidates(instance: Instance): Candidate[] {
  const { x, size: n, barriers } = lineFleet(instance);
  const { range, start, end } = barriers;
  requireListable("The candidate set", n * (n + 1) * start.length + (n * (n - 1)) / 2);
  const candidates: Candidate[] = [];
  for (let j = 1; j <= n; j++) {
    for (let i = 1; i <= j; i++) {
      for (let k = 1; k <= start.length; k++) {
        candidates.push({ lambda: chainMove(start[k - 1], x[j - 1], j - i, range), set: 1, i, j, k });
        candidates.push({ lambda: chainMove(x[i - 1], end[k - 1], j - i, range), set: 2, i, j, k });
      }
      if (i < j) candidates.push({ lambda: pairMove(x[i - 1], x[j - 1], j - i, range), set: 3, i, j, k: null });
    }
  }
  return candidates.sort((a, b) => a.lambda - b.lambda || a.set - b.set);
}
