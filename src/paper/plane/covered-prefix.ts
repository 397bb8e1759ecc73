import type { Instance } from "../../problem/instance.js";
import { anyFleet } from "../scope.js";
import { runInView } from "../test-run.js";
import { sortingDecider } from "./decision.js";

/**
 * Lemma 9: the furthest point R such that moves within λ can cover every barrier point left of R. It is where the
 * frontier of Theorem 2's test comes to rest, or Infinity if all can be covered. Sensors that cannot get to the line
 * are left out. O(m + n log n).
 */
export function longestCoveredPrefix(instance: Instance, lambda: number): number {
  const { feasible, frontier } = runInView(sortingDecider(anyFleet(instance, "stay")), lambda);
  return feasible ? Infinity : frontier;
}
