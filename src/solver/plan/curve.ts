import { keepShape } from "../../problem/keep-shape.js";
/**
 * A cost that never falls as a position grows, as a broken line. It is level left of its first corner, and positions
 * right of its last cannot be had. Two corners at one position make a jump, and the lower one holds there.
 */
export class Curve {
  size = 0;
  at = new Float64Array(64);
  /** What rounding has left out of `at`. Corners move on by 2r at each step, and must not drift off their chain. */
  rest = new Float64Array(64);
  cost = new Float64Array(64);
  /** A barrier no later than the first one that a sensor at the corner leaves unfinished. */
  barrier = new Int32Array(64);

  /** Empties the curve, with room for `corners`. */
  reset(corners: number): void {
    this.size = 0;
    if (corners <= this.at.length) return;
    this.at = new Float64Array(2 * corners);
    this.rest = new Float64Array(2 * corners);
    this.cost = new Float64Array(2 * corners);
    this.barrier = new Int32Array(2 * corners);
  }

  push(at: number, rest: number, cost: number, barrier: number): void {
    const corner = this.size++;
    this.at[corner] = at;
    this.rest[corner] = rest;
    this.cost[corner] = cost;
    this.barrier[corner] = barrier;
  }

  /** Adds a corner, and levels off whatever before it costs more: a cover that reaches further serves as well. */
  pushLevelling(at: number, rest: number, cost: number, barrier: number): void {
    const costs = this.cost;
    let size = this.size;
    while (size > 0 && costs[size - 1] >= cost) size--;
    const levelled = size > 0 && size < this.size;
    this.size = size;
    if (levelled) {
      const from = this.at[size - 1];
      const meeting = from + ((cost - costs[size - 1]) / (costs[size] - costs[size - 1])) * (this.at[size] - from);
      if (meeting < at) this.push(meeting, this.rest[size - 1], cost, this.barrier[size - 1]);
    }
    this.push(at, rest, cost, barrier);
  }

  /** Only differences of cost matter, and small ones would be lost in a large total. Returns what was taken off. */
  startAtZero(): number {
    const { cost, size } = this;
    const least = cost[0];
    if (least !== 0) for (let corner = 0; corner < size; corner++) cost[corner] -= least;
    return least;
  }

  /** The cost at a position on the segment that ends at `corner`, or at the nearer end of that segment. */
  costBefore(corner: number, position: number): number {
    const { at, cost } = this;
    if (corner === 0) return cost[0];
    if (corner === this.size || position <= at[corner - 1]) return cost[corner - 1];
    if (position >= at[corner]) return cost[corner];
    const share = (position - at[corner - 1]) / (at[corner] - at[corner - 1]);
    return cost[corner - 1] + share * (cost[corner] - cost[corner - 1]);
  }

  costAt(position: number): number {
    let corner = 0;
    while (corner < this.size && this.at[corner] < position) corner++;
    return this.costBefore(corner, position);
  }

  /** Gives every position left of `from` the cost there. */
  levelBefore(from: number): void {
    const { at, rest, cost, barrier, size } = this;
    let first = 0;
    while (at[first] < from) first++;
    if (first === 0) return;
    cost[first - 1] = this.costBefore(first, from);
    at[--first] = from;
    rest[first] = 0;
    this.size = 0;
    for (let corner = first; corner < size; corner++)
      this.push(at[corner], rest[corner], cost[corner], barrier[corner]);
  }

  /** Ends the curve at its first corner from `to` on. */
  endAfter(to: number): void {
    while (this.size > 1 && this.at[this.size - 2] >= to) this.size--;
  }

  /**
   * Drops corners, most of them far from `home`. No cost changes by more than the share `grain` of its difference from
   * the cost at `home`, plus `floor`. A segment must also stay short for its distance from `home`, plus `near`, or it would swallow
   * one neighbour at each pass and its errors would add up.
   */
  thin(grain: number, floor: number, home: number, near: number): void {
    const { at, rest, cost, barrier, size } = this;
    const centre = this.costAt(home);
    const widest = 2 * Math.sqrt(grain);
    let kept = 1;
    // The slopes from the last corner kept that pass close enough to all those dropped since.
    let gentlest = -Infinity;
    let steepest = Infinity;
    for (let corner = 1; corner < size; corner++) {
      if (corner + 1 < size) {
        const allowed = grain * (Math.abs(cost[corner] - centre) + floor);
        const rise = cost[corner] - cost[kept - 1];
        const width = Math.max(at[corner] - at[kept - 1], 0);
        gentlest = Math.max(gentlest, (rise - allowed) / width);
        steepest = Math.min(steepest, (rise + allowed) / width);
        const nextRise = cost[corner + 1] - cost[kept - 1];
        const slope = nextRise > 0 ? nextRise / Math.max(at[corner + 1] - at[kept - 1], 0) : 0;
        const nearest = Math.max(at[kept - 1] - home, home - at[corner + 1], 0);
        const short = at[corner + 1] - at[kept - 1] <= widest * (nearest + near);
        if (short && slope >= gentlest && slope <= steepest) continue;
      }
      at[kept] = at[corner];
      rest[kept] = rest[corner];
      cost[kept] = cost[corner];
      barrier[kept++] = barrier[corner];
      gentlest = -Infinity;
      steepest = Infinity;
    }
    this.size = kept;
  }
}

keepShape(new Curve());
