import { InputError } from "../../problem/input-error.js";
import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import { lineFleet, requireIndex, requireListable } from "../scope.js";
import type { SortedArrays } from "../sorted-arrays.js";
import { layOutBarriers, type BarrierGroup, type BarrierLayout } from "./barrier-groups.js";
import { chainMove } from "./candidates.js";

/** How the t-th element of B[j] was found. */
export interface Lookup {
  lambda: number;
  /** The groups whose β the binary search compared with t, in order. */
  probes: number[];
  g: number;
  /** Its place within B_g[j]. */
  rank: number;
  /** Lemma 5's h_t and k_t: it is element h of the list that σ puts in place `slot`. */
  h: number;
  slot: number;
  /** It equals λ(i, j, k), and is a candidate if 1 ≤ i ≤ j; otherwise it is padding. */
  i: number;
  k: number;
  isCandidate: boolean;
}

/**
 * Lemmas 4 to 8: Λ₁ or Λ₂ inside n sorted arrays B[1], …, B[n], none of which is stored.
 * Every index counts from 1, as in the paper.
 */
export interface ChainArrays {
  readonly n: number;
  readonly m: number;
  /** G_1, …, G_l, from left to right. */
  readonly groups: readonly BarrierGroup[];
  /** The same arrays in the form that `searchSortedArrays` takes. */
  readonly sorted: SortedArrays;
  /** A[j, k]: λ(i, j, k) for i = 1, …, j. */
  listA(j: number, k: number): number[];
  /** B[j, k]: A[j, k] extended in steps of 2r over the span of its group. */
  listB(j: number, k: number): number[];
  /** σ of group g: its barriers by the first elements of their B[j, k], whatever j is. */
  barrierOrder(g: number): number[];
  /** α_g[j], the length of each B[j, k] in group g. */
  alpha(g: number, j: number): number;
  /**
   * β_g[j]: how many elements of B[j] belong to groups g, g + 1, …, l. The paper sums from group 1, but later
   * barriers give smaller values, so their groups come first.
   */
  beta(g: number, j: number): number;
  /** δ_g: how many barriers lie in groups g, g + 1, …, l. */
  delta(g: number): number;
  length(j: number): number;
  /** The t-th smallest element of B[j], in O(log m). */
  at(j: number, t: number): number;
  lookUp(j: number, t: number): Lookup;
}

export interface ChainArraysOptions {
  /** 1 for Λ₁ (default). 2 for Λ₂, which is Λ₁ of the mirror image: sensors and barriers then count from the right. */
  set?: 1 | 2;
  /** False puts all barriers in one group, as Lemmas 5 and 6 do. Default true. */
  grouped?: boolean;
}

/**
 * Builds the arrays in O(m log m) time and O(n + m) space.
 * @throws InputError if an array would have more than 2⁵³ − 1 elements, which a double cannot count.
 */
export function chainArrays(instance: Instance, { set = 1, grouped = true }: ChainArraysOptions = {}): ChainArrays {
  requireIndex("set", set, 1, 2);
  return buildChainArrays(lineFleet(instance), set, grouped);
}

const mirrored = (values: Float64Array): Float64Array => values.map((value) => -value).reverse();

export function buildChainArrays({ x, barriers }: Fleet, set: 1 | 2, grouped: boolean): ChainArrays {
  const { range, start, end } = barriers;
  return set === 1
    ? new ImplicitArrays(x, start, range, grouped)
    : new ImplicitArrays(mirrored(x), mirrored(end), range, grouped);
}

class ImplicitArrays implements ChainArrays {
  readonly n: number;
  readonly m: number;
  readonly groups: BarrierGroup[];
  readonly sorted: SortedArrays;
  private readonly layout: BarrierLayout;
  /** β_g[n] and δ_g at index g; both are 0 at l + 1. */
  private readonly betaAtN: Float64Array;
  private readonly deltas: Float64Array;

  constructor(
    private readonly x: Float64Array,
    private readonly starts: Float64Array,
    private readonly range: number,
    grouped: boolean,
  ) {
    this.n = x.length;
    this.m = starts.length;
    this.layout = layOutBarriers(starts, range, grouped ? this.n : Infinity);
    this.groups = this.layout.groups;
    this.betaAtN = new Float64Array(this.groups.length + 2);
    this.deltas = new Float64Array(this.groups.length + 2);
    for (let g = this.groups.length; g >= 1; g--) {
      const { first, last, spread } = this.groups[g - 1];
      this.deltas[g] = this.deltas[g + 1] + (last - first + 1);
      this.betaAtN[g] = this.betaAtN[g + 1] + (this.n + spread) * (last - first + 1);
    }
    if (this.betaAtN[1] > Number.MAX_SAFE_INTEGER) {
      throw new InputError(
        "method",
        `The paper's array B[n] would have about ${this.betaAtN[1].toExponential(1)} elements, and indices are ` +
          'exact only below 2^53; use method "auto".',
      );
    }
    this.sorted = {
      count: this.n,
      length: (array) => this.prefix(1, array + 1),
      at: (array, index) => this.find(array + 1, index + 1, undefined).lambda,
    };
  }

  /** Lemma 8. */
  private prefix(g: number, j: number): number {
    return this.betaAtN[g] + this.deltas[g] * (j - this.n);
  }

  /** λ(i, j, k), for any whole i. */
  private value(i: number, j: number, k: number): number {
    return chainMove(this.starts[k - 1], this.x[j - 1], j - i, this.range);
  }

  private find(j: number, t: number, probes: number[] | undefined): Omit<Lookup, "probes" | "isCandidate"> {
    let g = 1;
    for (let last = this.groups.length; g < last;) {
      const middle = (g + last + 1) >> 1;
      probes?.push(middle);
      if (t <= this.prefix(middle, j)) g = middle;
      else last = middle - 1;
    }
    const { first, last } = this.groups[g - 1];
    const size = last - first + 1;
    const rank = t - this.prefix(g + 1, j);
    // The paper's k_t = t mod m is 0 whenever m divides t.
    const slot = ((rank - 1) % size) + 1;
    const h = (rank - slot) / size + 1;
    const k = this.layout.barrierOrder[first + slot - 2];
    const i = h - this.layout.lead[k - 1];
    return { lambda: this.value(i, j, k), g, rank, h, slot, i, k };
  }

  private group(g: number): BarrierGroup {
    requireIndex("g", g, 1, this.groups.length);
    return this.groups[g - 1];
  }

  private list(j: number, k: number, length: number, lead: number): number[] {
    requireIndex("j", j, 1, this.n);
    requireListable(`The list for j = ${j}, k = ${k}`, length);
    return Array.from({ length }, (_, index) => this.value(index + 1 - lead, j, k));
  }

  listA(j: number, k: number): number[] {
    requireIndex("k", k, 1, this.m);
    return this.list(j, k, j, 0);
  }

  listB(j: number, k: number): number[] {
    requireIndex("k", k, 1, this.m);
    const g = 1 + this.groups.findIndex(({ last }) => k <= last);
    return this.list(j, k, this.alpha(g, j), this.layout.lead[k - 1]);
  }

  barrierOrder(g: number): number[] {
    const { first, last } = this.group(g);
    return Array.from(this.layout.barrierOrder.subarray(first - 1, last));
  }

  alpha(g: number, j: number): number {
    requireIndex("j", j, 1, this.n);
    return j + this.group(g).spread;
  }

  beta(g: number, j: number): number {
    requireIndex("g", g, 1, this.groups.length + 1);
    requireIndex("j", j, 1, this.n);
    return this.prefix(g, j);
  }

  delta(g: number): number {
    requireIndex("g", g, 1, this.groups.length + 1);
    return this.deltas[g];
  }

  length(j: number): number {
    return this.beta(1, j);
  }

  at(j: number, t: number): number {
    return this.lookUp(j, t).lambda;
  }

  lookUp(j: number, t: number): Lookup {
    requireIndex("t", t, 1, this.length(j));
    const probes: number[] = [];
    const found = this.find(j, t, probes);
    return { ...found, probes, isCandidate: found.i >= 1 && found.i <= j };
  }
}
