/** What an "event-batch" shows of its values. None of this runs without an observer. */
import { firstIndex } from "../../problem/sorting.js";
import { MOST_LISTED, type EventBatch, type EventValue } from "../events.js";
import type { SortedArrays } from "../sorted-arrays.js";

export type Bounds = EventBatch["before"];
export type Listing = Pick<EventBatch, "values" | "count" | "inside">;

/** Says what meets at the event value, or in the sorted array, with this index. */
export type Describe = (index: number) => Omit<EventValue, "lambda">;

/** The values inside the bounds, and then the nearest outside. */
export function listValues(values: ArrayLike<number>, { low, high }: Bounds, describe: Describe): Listing {
  const isInside = (index: number): boolean => values[index] > low && values[index] < high;
  const distance = (index: number): number =>
    isInside(index) ? -1 : Math.max(low - values[index], values[index] - high);
  const real = Array.from(values, (_, index) => index).filter((index) => Number.isFinite(values[index]));
  const nearest = real.sort((a, b) => distance(a) - distance(b)).slice(0, MOST_LISTED);
  return {
    values: nearest.map((index) => ({ lambda: values[index], ...describe(index) })),
    count: real.length,
    inside: real.filter(isInside).length,
  };
}

/** Only the values inside the bounds: the arrays are too long to read through. */
export function listArrays(arrays: SortedArrays, { low, high }: Bounds, describe: Describe): Listing {
  const listing: Listing = { values: [], count: 0, inside: 0 };
  for (let array = 0; array < arrays.count; array++) {
    const first = (holds: (value: number) => boolean): number =>
      firstIndex(0, arrays.length(array), (index) => holds(arrays.at(array, index)));
    const [from, to] = [first((value) => value > low), first((value) => value >= high)];
    listing.count += first((value) => value === Infinity) - first((value) => value > -Infinity);
    listing.inside += to - from;
    for (let index = from; index < to && listing.values.length < MOST_LISTED; index++) {
      listing.values.push({ lambda: arrays.at(array, index), ...describe(array) });
    }
  }
  return listing;
}
