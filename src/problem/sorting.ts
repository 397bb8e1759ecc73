/** Sorting and searching of float keys that carry an integer, in typed arrays. */

import { keepShape } from "./keep-shape.js";

const INSERTION_LIMIT = 24;
/** Few enough that scattering into them stays within the cache. */
const MOST_BUCKETS = 2048;

/** Keys, each with an integer that travels with it. */
export interface Keyed {
  keys: Float64Array;
  ids: Int32Array;
}

export const allocateKeyed = (length: number): Keyed => ({
  keys: new Float64Array(length),
  ids: new Int32Array(length),
});

function insertionSort(keys: Float64Array, ids: Int32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const key = keys[i];
    if (keys[i - 1] <= key) continue;
    const id = ids[i];
    let at = i;
    for (; at > from && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      ids[at] = ids[at - 1];
    }
    keys[at] = key;
    ids[at] = id;
  }
}

// Each loop has a function to itself. V8 compiles a long loop while it runs, and would drop that code at the next loop.

function widen(extent: Float64Array, keys: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) {
    if (keys[i] < extent[0]) extent[0] = keys[i];
    if (keys[i] > extent[1]) extent[1] = keys[i];
  }
}

function countInto(sizes: Int32Array, keys: Float64Array, count: number, least: number, density: number): void {
  for (let i = 0; i < count; i++) sizes[((keys[i] - least) * density) | 0]++;
}

/** Returns the largest size. */
function sizesToStarts(sizes: Int32Array, buckets: number, at: number): number {
  let fullest = 0;
  for (let bucket = 0, start = at; bucket < buckets; bucket++) {
    const size = sizes[bucket];
    if (size > fullest) fullest = size;
    sizes[bucket] = start;
    start += size;
  }
  return fullest;
}

/** Leaves each bucket's start moved on to its end. */
function scatter(
  starts: Int32Array,
  keys: Float64Array,
  ids: Int32Array | null,
  count: number,
  least: number,
  density: number,
  targetKeys: Float64Array,
  targetIds: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    const slot = starts[((key - least) * density) | 0]++;
    targetKeys[slot] = key;
    targetIds[slot] = ids === null ? i : ids[i];
  }
}

/** A stable distribution sort: linear on spread-out keys, with one more level for each 2¹¹ of crowding. */
export class KeySorter {
  private scratch = allocateKeyed(0);
  /** The least and the greatest of the keys at hand. */
  private readonly extent = new Float64Array(2);
  /** For each level of the recursion, where its buckets end. */
  private readonly bucketEnds: Int32Array[] = [];

  /** @param firstBuckets Keys that come roughly in order can go straight into a bucket each without cache misses. */
  constructor(private readonly firstBuckets = MOST_BUCKETS) {}

  /** Writes the first `count` keys to `target` in order, each with its index. `keys` is left as it is. */
  sort(keys: Float64Array, count: number, target: Keyed): void {
    if (count > INSERTION_LIMIT && this.distribute(keys, null, count, target, 0, 0)) return;
    target.keys.set(keys.subarray(0, count));
    for (let i = 0; i < count; i++) target.ids[i] = i;
    insertionSort(target.keys, target.ids, 0, count);
  }

  /** Sorts `count` keys into `target` from `at` on. False, with nothing written, if they are too close to tell apart. */
  private distribute(
    keys: Float64Array,
    ids: Int32Array | null,
    count: number,
    target: Keyed,
    at: number,
    depth: number,
  ): boolean {
    widen(this.extent.fill(keys[0]), keys, count);
    const least = this.extent[0];
    const capacity = depth === 0 ? this.firstBuckets : MOST_BUCKETS;
    const buckets = Math.min(2 * count, capacity);
    const density = (buckets - 1) / (this.extent[1] - least);
    if (density === Infinity) return false;

    const ends = (this.bucketEnds[depth] ??= new Int32Array(capacity)).fill(0, 0, buckets);
    countInto(ends, keys, count, least, density);
    const fullest = sizesToStarts(ends, buckets, at);
    scatter(ends, keys, ids, count, least, density, target.keys, target.ids);
    if (fullest > INSERTION_LIMIT) this.refine(target, at, buckets, depth);
    else insertionSort(target.keys, target.ids, at, at + count);
    return true;
  }

  /** Sorts the crowded buckets one by one, and each stretch of small buckets with a single insertion pass. */
  private refine(data: Keyed, from: number, buckets: number, depth: number): void {
    const ends = this.bucketEnds[depth];
    let unsorted = from;
    for (let bucket = 0, start = from; bucket < buckets; start = ends[bucket++]) {
      const size = ends[bucket] - start;
      if (size <= INSERTION_LIMIT) continue;
      if (this.scratch.keys.length < size) this.scratch = allocateKeyed(Math.min(2 * size, data.keys.length));
      const { keys, ids } = this.scratch;
      keys.set(data.keys.subarray(start, start + size));
      ids.set(data.ids.subarray(start, start + size));
      if (!this.distribute(keys, ids, size, data, start, depth + 1)) continue;
      insertionSort(data.keys, data.ids, unsorted, start);
      unsorted = start + size;
    }
    insertionSort(data.keys, data.ids, unsorted, ends[buckets - 1]);
  }
}

/** The keys in ascending order with their indices; equal keys keep their order. */
export function sortedWithIndices(keys: Float64Array): Keyed {
  const sorted = allocateKeyed(keys.length);
  new KeySorter().sort(keys, keys.length, sorted);
  return sorted;
}

/** The first index in [from, to) that satisfies a condition that is false and then true; `to` if none does. */
export function firstIndex(from: number, to: number, holds: (index: number) => boolean): number {
  while (from < to) {
    const middle = from + Math.floor((to - from) / 2);
    if (holds(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** The first index of a sorted array whose value is `value` or more. Quickest when that is near `hint`. */
export function seek(sorted: Float64Array, value: number, hint: number): number {
  let from = hint;
  let to = hint;
  for (let stride = 1; to < sorted.length && sorted[to] < value; stride *= 2) {
    from = to + 1;
    to = Math.min(to + stride, sorted.length);
  }
  for (let stride = 1; from > 0 && sorted[from - 1] >= value; stride *= 2) {
    to = from - 1;
    from = Math.max(from - stride, 0);
  }
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] >= value) to = middle;
    else from = middle + 1;
  }
  return from;
}

keepShape(new KeySorter());
