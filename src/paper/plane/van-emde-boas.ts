import { requireIndex } from "../scope.js";
import type { RankSet } from "./rank-tree.js";

/** A node and all below it, as plain data. Its keys are relative to the node. */
export interface VanEmdeBoasNode {
  universe: number;
  /** The minimum is kept here alone, and in no cluster. */
  min: number | null;
  max: number | null;
  /** Which clusters have members. */
  summary: VanEmdeBoasNode | null;
  /** Cluster `index` holds the keys whose high bits are `index`. */
  clusters: { index: number; node: VanEmdeBoasNode }[];
}

const EMPTY = -1;

/** Children are made when first needed, so an empty tree costs O(1). */
class Node {
  min = EMPTY;
  max = EMPTY;
  private summary: Node | undefined;
  private readonly clusters: (Node | undefined)[] = [];
  private readonly lowBits: number;

  constructor(
    private readonly bits: number,
    private readonly counter: { visits: number },
  ) {
    this.lowBits = bits >> 1;
  }

  private low(key: number): number {
    return key & ((1 << this.lowBits) - 1);
  }

  has(key: number): boolean {
    this.counter.visits++;
    if (key === this.min || key === this.max) return true;
    return this.clusters[key >> this.lowBits]?.has(this.low(key)) ?? false;
  }

  /** Of the two recursive calls, one always meets an empty node and costs O(1). The same goes for `delete`. */
  insert(key: number): void {
    this.counter.visits++;
    if (this.min === EMPTY) {
      this.min = this.max = key;
      return;
    }
    if (key === this.min) return;
    const stored = Math.max(key, this.min);
    this.min = Math.min(key, this.min);
    this.max = Math.max(key, this.max);
    if (this.bits === 1) return;
    const high = stored >> this.lowBits;
    const cluster = (this.clusters[high] ??= new Node(this.lowBits, this.counter));
    if (cluster.min === EMPTY) (this.summary ??= new Node(this.bits - this.lowBits, this.counter)).insert(high);
    cluster.insert(this.low(stored));
  }

  delete(key: number): void {
    this.counter.visits++;
    if (key < this.min || key > this.max) return;
    const { summary } = this;
    if (this.min === this.max) {
      this.min = this.max = EMPTY;
    } else if (summary === undefined) {
      this.min = this.max = 1 - key;
    } else {
      // The next member moves up from its cluster to be the minimum.
      const stored = key === this.min ? (this.min = this.edge(summary.min, "min")) : key;
      const cluster = this.clusters[stored >> this.lowBits];
      if (cluster === undefined || cluster.min === EMPTY) return;
      cluster.delete(this.low(stored));
      if (cluster.min === EMPTY) summary.delete(stored >> this.lowBits);
      this.max = summary.max === EMPTY ? this.min : this.edge(summary.max, "max");
    }
  }

  successor(key: number): number {
    this.counter.visits++;
    if (key >= this.max) return EMPTY;
    if (key < this.min) return this.min;
    if (this.summary === undefined) return this.max;
    const high = key >> this.lowBits;
    const cluster = this.clusters[high];
    if (cluster && this.low(key) < cluster.max) return (high << this.lowBits) | cluster.successor(this.low(key));
    return this.edge(this.summary.successor(high), "min");
  }

  /** The least or greatest key in a cluster that has members. */
  private edge(high: number, side: "min" | "max"): number {
    return (high << this.lowBits) | (this.clusters[high]?.[side] ?? EMPTY);
  }

  describe(): VanEmdeBoasNode {
    const described = (node: Node | undefined): VanEmdeBoasNode | null =>
      node && node.min !== EMPTY ? node.describe() : null;
    return {
      universe: 2 ** this.bits,
      min: orNull(this.min),
      max: orNull(this.max),
      summary: described(this.summary),
      clusters: this.clusters.flatMap((cluster, index) => {
        const node = described(cluster);
        return node ? [{ index, node }] : [];
      }),
    };
  }
}

const orNull = (key: number): number | null => (key === EMPTY ? null : key);

/** A set of whole numbers from 0 to universe − 1. `min` and `max` take O(1), the rest O(log log universe). */
export class VanEmdeBoasTree implements RankSet {
  private readonly counter = { visits: 0 };
  private readonly root: Node;

  constructor(readonly universe: number) {
    requireIndex("universe", universe, 1, 2 ** 30);
    this.root = new Node(Math.max(1, 32 - Math.clz32(universe - 1)), this.counter);
  }

  /** Nodes visited by all operations so far. */
  get visits(): number {
    return this.counter.visits;
  }

  get min(): number | null {
    return orNull(this.root.min);
  }

  get max(): number | null {
    return orNull(this.root.max);
  }

  has(key: number): boolean {
    return this.root.has(this.checked(key));
  }

  insert(key: number): void {
    this.root.insert(this.checked(key));
  }

  delete(key: number): void {
    this.root.delete(this.checked(key));
  }

  /** The least member greater than `key`. */
  successor(key: number): number | null {
    return orNull(this.root.successor(this.checked(key)));
  }

  describe(): VanEmdeBoasNode {
    return this.root.describe();
  }

  private checked(key: number): number {
    requireIndex("key", key, 0, this.universe - 1);
    return key;
  }
}
