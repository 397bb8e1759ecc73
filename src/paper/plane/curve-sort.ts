import { seededRandom } from "../../problem/generate.js";
import type { EventKind } from "../events.js";
import { crossing, holdsAbove, meetingOf, type Curve } from "./curves.js";
import type { Interval } from "./interval.js";

export interface Split {
  round: number;
  comparisons: number;
  /** One from each block that was split. */
  pivots: number[];
}

/** The places [from, to) of the order, and the curve that the others there are compared with. */
interface OpenBlock {
  from: number;
  to: number;
  pivot: number;
}

/**
 * Megiddo's parametric sort: the order at λ* of curves that cross pairwise at most once, found without knowing λ*.
 *
 * The method needs a sort that makes its comparisons in few batches. This one is quicksort, run level by level with
 * seeded random pivots: for N curves, an expected O(log N) batches of under N comparisons. A comparison is one
 * crossing, and a binary search among a batch's crossings settles them all, so there are an expected O(log² N) tests.
 */
export class CurveSort {
  /** Indices of curves, in blocks. The blocks are in order, and the curves within one are not yet. */
  readonly order: Int32Array;
  /** 1 at each place where a block begins, and at the end. */
  private readonly begins: Uint8Array;
  private readonly random: () => number;
  private round = 0;

  /**
   * @param members The indices of the curves to sort.
   * @param blockStarts Places in `members` across which no curve may move.
   */
  constructor(
    private readonly curves: readonly Curve[],
    members: Iterable<number>,
    seed: string,
    blockStarts: readonly number[] = [],
  ) {
    this.order = Int32Array.from(members);
    this.begins = new Uint8Array(this.order.length + 1);
    for (const place of [0, ...blockStarts, this.order.length]) this.begins[place] = 1;
    this.random = seededRandom(seed);
  }

  get isDone(): boolean {
    return !this.begins.includes(0);
  }

  /** All the rounds. The order then holds on the whole of the narrowed interval. */
  finish(interval: Interval, kind: EventKind): Int32Array {
    while (!this.isDone) this.split(interval, kind);
    return this.order;
  }

  /** One round: compares each curve with its block's pivot, in a single batch. */
  split(interval: Interval, kind: EventKind): Split {
    const { curves, order } = this;
    const blocks = this.choosePivots();
    const comparisons = blocks.reduce((sum, { from, to }) => sum + to - from - 1, 0);
    const [asked, against] = [new Int32Array(comparisons), new Int32Array(comparisons)];
    const values = new Float64Array(comparisons);
    /** Whether the curve is after its pivot once λ has passed their crossing. */
    const endsAfter = new Uint8Array(comparisons);
    let next = 0;
    for (const { from, to, pivot } of blocks) {
      for (let place = from; place < to; place++) {
        const curve = order[place];
        if (curve === pivot) continue;
        // The later curve is always asked about the earlier, so identical ones keep their order and split evenly.
        const { lambda, rising } = crossing(curves[Math.max(curve, pivot)], curves[Math.min(curve, pivot)]);
        asked[next] = curve;
        against[next] = pivot;
        values[next] = lambda;
        endsAfter[next++] = Number(rising === curve > pivot);
      }
    }
    interval.narrow(kind, ++this.round, values, (index) => meetingOf(curves[asked[index]], curves[against[index]]));

    const { low } = interval;
    this.partition(blocks, asked, (index) =>
      holdsAbove({ lambda: values[index], rising: endsAfter[index] === 1 }, low),
    );
    return { round: this.round, comparisons, pivots: blocks.map(({ pivot }) => pivot) };
  }

  /** The leading blocks, cut off after `most` curves in all. */
  firstBlocks(most: number): number[][] {
    const blocks: number[][] = [];
    this.order.subarray(0, most).forEach((curve, place) => {
      if (this.begins[place]) blocks.push([]);
      blocks[blocks.length - 1].push(curve);
    });
    return blocks;
  }

  private choosePivots(): OpenBlock[] {
    const { order, begins } = this;
    const blocks: OpenBlock[] = [];
    for (let from = 0, to = 1; to <= order.length; to++) {
      if (!begins[to]) continue;
      const pivot = order[from + Math.floor(this.random() * (to - from))];
      if (to - from > 1) blocks.push({ from, to, pivot });
      from = to;
    }
    return blocks;
  }

  /** Rewrites each block as the curves before its pivot, the pivot, and those after it. */
  private partition(blocks: OpenBlock[], asked: Int32Array, isAfter: (comparison: number) => boolean): void {
    const { order, begins } = this;
    let first = 0;
    for (const { from, to, pivot } of blocks) {
      const end = first + to - from - 1;
      let place = from;
      for (let index = first; index < end; index++) if (!isAfter(index)) order[place++] = asked[index];
      begins[place] = begins[place + 1] = 1;
      order[place++] = pivot;
      for (let index = first; index < end; index++) if (isAfter(index)) order[place++] = asked[index];
      first = end;
    }
  }
}
