import { sumError } from "../../problem/accurate.js";
import type { Barriers } from "../../problem/barriers.js";
import { keepShape } from "../../problem/keep-shape.js";
import { seek } from "../../problem/sorting.js";
import { EMPTY_FLEET } from "../fleet.js";
import { Curve } from "./curve.js";

/** On each side of a sensor, a thinned curve keeps the gaps within this much work, and no fewer than so many. */
const RANGES_IN_DETAIL = 64;
const FEWEST_GAPS = 2;

/**
 * Turns the cost of getting the last sensor to a position into that of letting the next one stand at a position:
 * 2r further on, or, once a barrier is finished, anywhere up to r into the next.
 */
export class Follower {
  /** The work before each barrier: the length of the earlier ones, and up to r lost at each gap. */
  private readonly workBefore: Float64Array;
  /** Whether the latest curve was given corners for more than the fewest gaps. */
  amongDenseGaps = false;
  private nearHome = 0;
  private nearFirst = 0;
  private last = new Curve();
  private next = new Curve();
  private thinned = false;

  /** @param mostGaps A thinned curve gets corners for at most this many gaps on each side of the sensor's own x. */
  constructor(
    private readonly barriers: Barriers,
    private readonly mostGaps: number,
  ) {
    const { start, end } = barriers;
    this.workBefore = new Float64Array(end.length + 1);
    for (let k = 0; k < end.length; k++) {
      this.workBefore[k + 1] = this.workBefore[k] + this.lostBefore(k) + (end[k] - start[k]);
    }
  }

  /** @param negligible A thinned curve gets no corners for its gaps if they all lie within this length. */
  follow(last: Curve, next: Curve, home: number, thinned: boolean, negligible: number): void {
    const { range, end } = this.barriers;
    this.last = last;
    this.next = next;
    this.thinned = thinned;
    this.nearHome = seek(end, home, this.nearHome);
    const first = this.barrierAtStart(last);
    const gaps = thinned ? this.gapsInDetail(negligible) : 0;
    this.amongDenseGaps = gaps > FEWEST_GAPS;
    const firstGap = thinned ? this.nearHome - gaps : first;
    const lastGap = thinned ? this.nearHome + gaps : this.firstUnfinished(last.at[last.size - 1] + range, first);
    next.reset(last.size + 3 * (lastGap - firstGap + 2));
    this.moveCorners(first, firstGap, lastGap);
  }

  /** How many gaps on each side get corners. A gap is worth up to 2r, so they matter where they are dense. */
  private gapsInDetail(negligible: number): number {
    const { range, start, end } = this.barriers;
    const { nearHome, mostGaps, workBefore } = this;
    const first = Math.max(nearHome - mostGaps, 0);
    const after = Math.min(nearHome + mostGaps, end.length);
    const workEach = (workBefore[after] - workBefore[first]) / (after - first);
    const gaps = Math.min(Math.max(FEWEST_GAPS, Math.floor((RANGES_IN_DETAIL * range) / workEach)), mostGaps) | 0;
    const span = end[Math.min(nearHome + gaps, end.length) - 1] - start[Math.max(nearHome - gaps, 0)];
    return span < negligible ? 0 : gaps;
  }

  /** The hot loop. It passes only integers to what it calls, since V8 boxes a float for a call that it does not inline. */
  private moveCorners(k: number, firstGap: number, lastGap: number): void {
    const { range, start, end } = this.barriers;
    const { last, next, thinned } = this;
    const { at, rest, cost, barrier, size } = last;
    const pitch = 2 * range;
    // Whether the corners so far have come onto barrier k.
    let entered = at[0] + range >= start[k];
    if (!entered) this.pushWaiting(k, 0);
    for (let corner = 0; corner < size && k < end.length; corner++) {
      const position = at[corner];
      const edge = position + range;
      const reached = this.firstUnfinished(edge, Math.max(k, barrier[corner]));
      if (reached > k || (!entered && edge >= start[k])) {
        for (let gap = Math.max(k, firstGap); gap < reached && gap < lastGap; gap++) {
          if (gap > k || !entered) this.pushStart(gap, corner, k, reached);
          this.pushGap(gap, corner, k, reached);
          if (gap + 1 === end.length) return;
        }
        const detailed = !thinned || (reached > firstGap && reached <= lastGap) || reached === k;
        entered = reached < end.length && edge >= start[reached];
        if (entered && detailed) this.pushStart(reached, corner, k, reached);
        if (!entered && !detailed) this.pushWaiting(reached, corner);
        k = reached;
      }
      if (!entered) continue;
      // position + 2r, with the rounding carried along.
      const moved = position + pitch;
      const owed = rest[corner] + sumError(position, pitch, moved);
      const rounded = moved + owed;
      next.push(rounded, owed - (rounded - moved), cost[corner], k);
    }
  }

  /** A corner short of barrier k lets the next sensor stand up to r into it; for k = m, anywhere from there on. */
  private pushWaiting(k: number, corner: number): void {
    const { range, start, end } = this.barriers;
    this.next.push((k < end.length ? start[k] : end[k - 1]) + range, 0, this.last.cost[corner], k);
  }

  /** The corner where a segment comes onto barrier k. The segment is as for `costAt`. */
  private pushStart(k: number, corner: number, from: number, to: number): void {
    const { range, start } = this.barriers;
    this.next.push(start[k] + range, 0, this.costAt(start[k], k, corner, from, to), k);
  }

  /** The level stretch over the gap after barrier k. */
  private pushGap(k: number, corner: number, from: number, to: number): void {
    const { range, start, end } = this.barriers;
    const finishing = this.costAt(end[k], k, corner, from, to);
    this.next.push(end[k] + range, 0, finishing, k + 1);
    if (k + 1 < end.length) this.next.push(start[k + 1] + range, 0, finishing, k + 1);
  }

  /** How many gaps lie under a curve. */
  gapsUnder(curve: Curve): number {
    const first = this.barrierAtStart(curve);
    return this.firstUnfinished(curve.at[curve.size - 1] + this.barriers.range, first) - first;
  }

  /** The least position whose cover is as good as that of `position`, which may reach into a gap. */
  leastAsGoodAs(position: number): number {
    const { range, start, end, slack } = this.barriers;
    const k = seek(end, position + range, this.nearHome);
    if (k < end.length && position + range >= start[k]) return position;
    return k === 0 ? -Infinity : end[k - 1] - range - slack[k - 1];
  }

  private barrierAtStart({ at }: Curve): number {
    const edge = at[0] + this.barriers.range;
    return this.firstUnfinished(edge, (this.nearFirst = seek(this.barriers.end, edge, this.nearFirst)));
  }

  /** The cost of covering up to a point of barrier `on`, on the segment to `corner`, from barrier `from` to `to`. */
  private costAt(point: number, on: number, corner: number, from: number, to: number): number {
    const { at, cost } = this.last;
    const { range, start } = this.barriers;
    // A wide segment of a thinned curve stands for a staircase that is level over each gap. Read as a slope, it
    // would let every step leap a gap for nothing. The gap that it begins in does not count: one sensor can cross that.
    const isWide = this.thinned && corner > 0 && at[corner] - Math.max(at[corner - 1], start[from] - range) > 4 * range;
    if (!isWide) return this.last.costBefore(corner, point - range);
    const begun = this.workUpTo(at[corner - 1] + range, from);
    const share = (this.workUpTo(point, on) - begun) / (this.workUpTo(at[corner] + range, to) - begun);
    return share < 1 ? cost[corner - 1] + share * (cost[corner] - cost[corner - 1]) : cost[corner];
  }

  private lostBefore(k: number): number {
    const { range, start, end } = this.barriers;
    return k === 0 ? range : Math.min(start[k] - end[k - 1], range);
  }

  /** @param k The barrier that `edge` is on, or the one after it. */
  private workUpTo(edge: number, k: number): number {
    const { start } = this.barriers;
    return this.workBefore[k] + (k < start.length && edge >= start[k] ? this.lostBefore(k) + (edge - start[k]) : 0);
  }

  /** The first barrier from `k` on that a cover up to `edge` leaves unfinished; m if there is none. */
  private firstUnfinished(edge: number, k: number): number {
    const { end, slack } = this.barriers;
    // Strides double while they land on finished barriers, and start again from 1 when they overshoot.
    for (let stride = 1; k < end.length && edge >= end[k] - slack[k]; stride *= 2) {
      const ahead = k + stride;
      if (stride > 1 && !(ahead < end.length && edge >= end[ahead] - slack[ahead])) stride = 1;
      k += stride;
    }
    return k;
  }
}

keepShape(new Follower(EMPTY_FLEET.barriers, 0));
