import { keepShape } from "../../problem/keep-shape.js";

/** A binary heap of float keys that carry an integer. */
export class MinHeap {
  size = 0;
  private readonly keys: Float64Array;
  private readonly ids: Int32Array;

  constructor(capacity: number) {
    this.keys = new Float64Array(capacity + 2);
    this.ids = new Int32Array(capacity + 2);
    // The root is at 1; this sentinel above it ends every climb.
    this.keys[0] = -Infinity;
  }

  get leastKey(): number {
    return this.keys[1];
  }

  push(key: number, id: number): void {
    this.climb(++this.size, key, id);
  }

  /** Removes the least key and returns its integer. */
  pop(): number {
    const { keys, ids } = this;
    const least = ids[1];
    const last = this.size--;
    // The hole sinks to a leaf with no branch to mispredict, and the last entry climbs from there.
    let hole = 1;
    for (let child = 2; child < last; child = 2 * hole) {
      child += +(keys[child + 1] < keys[child]);
      keys[hole] = keys[child];
      ids[hole] = ids[child];
      hole = child;
    }
    if (hole !== last) this.climb(hole, keys[last], ids[last]);
    return least;
  }

  private climb(from: number, key: number, id: number): void {
    const { keys, ids } = this;
    let at = from;
    for (; keys[at >> 1] > key; at >>= 1) {
      keys[at] = keys[at >> 1];
      ids[at] = ids[at >> 1];
    }
    keys[at] = key;
    ids[at] = id;
  }
}

keepShape(new MinHeap(0));
