import { keepShape } from "../../problem/keep-shape.js";
import { MinHeap } from "./min-heap.js";

/**
 * A priority queue for keys that come mostly in order, as they do when reaches differ by less than the sensors'
 * spacing. Those join a plain queue, and only the others pay for a heap.
 */
export class WaitingLine {
  private readonly keys: Float64Array;
  private readonly ids: Int32Array;
  private head = 0;
  private tail = 0;
  private readonly heap: MinHeap;

  /** @param capacity The most keys pushed between two calls of `clear`. */
  constructor(capacity: number) {
    this.keys = new Float64Array(capacity);
    this.ids = new Int32Array(capacity);
    this.heap = new MinHeap(capacity);
  }

  clear(): void {
    this.head = this.tail = this.heap.size = 0;
  }

  push(key: number, id: number): void {
    if (this.head === this.tail) this.head = this.tail = 0;
    else if (key < this.keys[this.tail - 1]) return this.heap.push(key, id);
    this.keys[this.tail] = key;
    this.ids[this.tail++] = id;
  }

  /** Removes the least key and returns its integer. */
  pop(): number {
    const { heap } = this;
    const isInHeap = this.head === this.tail || (heap.size > 0 && heap.leastKey < this.keys[this.head]);
    return isInHeap ? heap.pop() : this.ids[this.head++];
  }
}

keepShape(new WaitingLine(0));
