import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import { lineFleet } from "../scope.js";
import type { SortedArrays } from "../sorted-arrays.js";
import { pairMove } from "./candidates.js";

/**
 * Λ₃ inside n sorted arrays of n elements, each read in O(1) after an O(n log n) sort.
 *
 * With z_i = x_i − 2r·i, the candidate for a pair is (z_j − z_i) / 2. Array j runs through every z_i from the
 * largest down; the pairs with i ≥ j are padding.
 */
export function pairArrays(instance: Instance): SortedArrays {
  return buildPairArrays(lineFleet(instance));
}

export function buildPairArrays({ x, size, barriers: { range } }: Fleet): SortedArrays {
  const halfDifference = (i: number, j: number): number => pairMove(x[i], x[j], j - i, range);
  const descending = Array.from(x.keys()).sort(halfDifference);
  return { count: size, length: () => size, at: (j, index) => halfDifference(descending[index], j) };
}
