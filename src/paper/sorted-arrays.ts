import { seededRandom } from "../problem/generate.js";
import { badValue } from "../problem/input-error.js";
import { MOST_LISTED, type PaperObserver } from "./events.js";
import { refuseIfOffLimits } from "./off-limits.js";
import type { Observed } from "./options.js";

/** Arrays in ascending order that need not exist in memory. Arrays and their elements count from 0. */
export interface SortedArrays {
  /** N. */
  count: number;
  length(array: number): number;
  at(array: number, index: number): number;
}

export interface ArraySearchOptions extends Observed {
  /** A value known to be infeasible: nothing up to it is tested. */
  low?: number;
}

export interface ArraySearch {
  /** The smallest feasible element, or Infinity if none is feasible. */
  value: number;
  tests: number;
  evaluations: number;
}

/**
 * Lemma 3: the smallest feasible element of N sorted arrays of at most M elements each.
 *
 * `isFeasible` must be false up to some value and true from there on. Each round tests the median of the arrays'
 * middle elements, weighted by what survives of each array, and so rules out a quarter of all that survives.
 *
 * Tests: at most 1 + log(NM) / log(4/3). Evaluations: at most N·(1 + log₂ M), as an array is evaluated only when it
 * has been halved. Other work: expected O(N) a round.
 */
export function searchSortedArrays(
  arrays: SortedArrays,
  isFeasible: (value: number) => boolean,
  { low = -Infinity, observer }: ArraySearchOptions = {},
): ArraySearch {
  refuseIfOffLimits();
  const { value, tests, evaluations } = splitSortedArrays(arrays, isFeasible, { low, high: Infinity }, observer);
  return { value, tests, evaluations };
}

export interface ArraySplit extends ArraySearch {
  /** For each array, how many of its elements are infeasible. */
  infeasible: Float64Array;
}

/** The search itself, between a value known to be infeasible and one known to be feasible. */
export function splitSortedArrays(
  arrays: SortedArrays,
  isFeasible: (value: number) => boolean,
  { low, high }: { low: number; high: number },
  observer: PaperObserver | undefined,
): ArraySplit {
  const survivors = new Survivors(arrays);
  let tests = 0;
  for (survivors.trim(low, high); survivors.active > 0; survivors.trim(low, high)) {
    const pivot = survivors.weightedMedian();
    if (observer) survivors.report(observer, tests + 1, pivot);
    const feasible = isFeasible(pivot);
    tests++;
    if (feasible) high = pivot;
    else low = pivot;
    observer?.({ type: "test", lambda: pivot, feasible });
    observer?.({ type: "interval", low, high });
  }
  if (observer) survivors.report(observer, tests + 1, null);
  return { value: high, tests, evaluations: survivors.evaluations, infeasible: survivors.from };
}

/** For each array, the indices [from, to) not yet ruled out, and the element in their middle. */
class Survivors {
  active = 0;
  evaluations = 0;
  readonly from: Float64Array;
  /** The first `active` entries are the arrays with anything left. */
  private readonly alive: Int32Array;
  private readonly to: Float64Array;
  private readonly middle: Float64Array;
  private readonly random = seededRandom("pivots");

  constructor(private readonly arrays: SortedArrays) {
    this.alive = new Int32Array(arrays.count);
    this.from = new Float64Array(arrays.count);
    this.to = new Float64Array(arrays.count);
    this.middle = new Float64Array(arrays.count);
    for (let array = 0; array < arrays.count; array++) {
      const length = (this.to[array] = arrays.length(array));
      if (!Number.isSafeInteger(length) || length < 0) {
        throw badValue(`length(${array})`, length, "give a whole number from 0 to 2^53 − 1");
      }
      if (this.evaluate(array)) this.alive[this.active++] = array;
    }
  }

  private size(array: number): number {
    return this.to[array] - this.from[array];
  }

  private middleIndex(array: number): number {
    return this.from[array] + Math.floor(this.size(array) / 2);
  }

  /** Reads the array's middle element; false if nothing of the array survives. */
  private evaluate(array: number): boolean {
    if (this.size(array) === 0) return false;
    const value = this.arrays.at(array, this.middleIndex(array));
    if (!Number.isFinite(value))
      throw badValue(`at(${array}, ${this.middleIndex(array)})`, value, "give a finite number");
    this.middle[array] = value;
    this.evaluations++;
    return true;
  }

  /** Halves each array until its middle element lies strictly between the bounds. */
  trim(low: number, high: number): void {
    const { alive, middle } = this;
    let kept = 0;
    for (let slot = 0; slot < this.active; slot++) {
      const array = alive[slot];
      let survives = true;
      while (survives && !(middle[array] > low && middle[array] < high)) {
        if (middle[array] <= low) this.from[array] = this.middleIndex(array) + 1;
        else this.to[array] = this.middleIndex(array);
        survives = this.evaluate(array);
      }
      if (survives) alive[kept++] = array;
    }
    this.active = kept;
  }

  private total(): number {
    return this.alive.subarray(0, this.active).reduce((sum, array) => sum + this.size(array), 0);
  }

  /** Quickselect, by weight. */
  weightedMedian(): number {
    const { alive, middle } = this;
    let wanted = this.total() / 2;
    for (let first = 0, last = this.active; ;) {
      const pivot = middle[alive[first + Math.floor(this.random() * (last - first))]];
      let [below, above, weightBelow, weightAt] = [first, last, 0, 0];
      for (let slot = first; slot < above;) {
        const array = alive[slot];
        if (middle[array] > pivot) {
          alive[slot] = alive[--above];
          alive[above] = array;
        } else if (middle[array] < pivot) {
          weightBelow += this.size(array);
          alive[slot++] = alive[below];
          alive[below++] = array;
        } else {
          weightAt += this.size(array);
          slot++;
        }
      }
      if (below > first && wanted <= weightBelow) {
        last = below;
      } else if (above < last && wanted > weightBelow + weightAt) {
        wanted -= weightBelow + weightAt;
        first = above;
      } else {
        return pivot;
      }
    }
  }

  report(observer: PaperObserver, round: number, pivot: number | null): void {
    const ranges = Array.from(this.from.subarray(0, MOST_LISTED), (from, array) => ({ from, to: this.to[array] }));
    observer({ type: "arrays-round", round, pivot, surviving: this.total(), ranges, evaluations: this.evaluations });
  }
}
