import type { Instance } from "../../problem/instance.js";
import { generousBudget } from "../../problem/tolerance.js";
import type { Fleet } from "../../solver/fleet.js";
import type { PaperObserver } from "../events.js";
import type { Observed } from "../options.js";
import { lineFleet, requireCoverable } from "../scope.js";
import { searchSortedArrays, type ArraySearch, type SortedArrays } from "../sorted-arrays.js";
import { buildChainArrays } from "./chain-arrays.js";
import { runGreedy } from "./greedy.js";
import { buildPairArrays } from "./pair-arrays.js";

export interface LineSearch {
  lambda: number;
  tests: number;
  evaluations: number;
  /** The searches for λ₁, λ₂ and λ₃, over the positive elements. Empty when λ* = 0. */
  searches: ArraySearch[];
}

/**
 * Theorem 1: λ* for unweighted sensors on the line, as the least of the smallest feasible values in the arrays of
 * Λ₁, Λ₂ and Λ₃. O(m log m + n log m log n) time and O(n + m) space.
 * @throws InputError if a sensor is weighted or off the line, or the sensors are too few.
 */
export function solveLine(instance: Instance, { observer }: Observed = {}): LineSearch {
  return searchLine(requireCoverable(lineFleet(instance)), observer);
}

export function searchLine(fleet: Fleet, observer?: PaperObserver): LineSearch {
  const isFeasible = (lambda: number): boolean => runGreedy(fleet, generousBudget(lambda)).feasible;
  const covered = isFeasible(0);
  observer?.({ type: "test", lambda: 0, feasible: covered });
  if (covered) return { lambda: 0, tests: 1, evaluations: 0, searches: [] };

  const searches = ([1, 2, 3] as const).map((set) => {
    const arrays = set === 3 ? buildPairArrays(fleet) : buildChainArrays(fleet, set, true).sorted;
    observer?.({ type: "candidate-set", set, arrays: arrays.count, elements: countElements(arrays) });
    return searchSortedArrays(arrays, isFeasible, { low: 0, observer });
  });
  return {
    lambda: Math.min(...searches.map(({ value }) => value)),
    tests: searches.reduce((sum, { tests }) => sum + tests, 1),
    evaluations: searches.reduce((sum, { evaluations }) => sum + evaluations, 0),
    searches,
  };
}

function countElements(arrays: SortedArrays): number {
  let elements = 0;
  for (let array = 0; array < arrays.count; array++) elements += arrays.length(array);
  return elements;
}
