import { chainReaches } from "../problem/accurate.js";
import { keepShape } from "../problem/keep-shape.js";
import { ADMITTED_GAP } from "../problem/tolerance.js";
import { EMPTY_FLEET } from "./fleet.js";
import type { Barriers } from "../problem/barriers.js";

/** The `leader` of a chain that begins at a barrier's start. */
export const NO_LEADER = -1;

/**
 * The paper's p (Lemma 1) and R_i (Theorem 2): all barrier points left of it are covered. It is the end of a
 * chain of attached sensors, kept as anchor + links·2r so that rounding does not pile up.
 *
 * A sensor is described by the least and the greatest point that it can cover: x^l − r and x^r + r.
 */
export class Frontier {
  // Fields start as floats: one that starts undefined would be boxed on every write.
  at = NaN;
  /** The barrier that the frontier is on. */
  barrier = 0;
  /** Whether every barrier is covered. */
  done = false;
  /** The sensor at its rightmost whose right extension anchors the chain. */
  leader = NO_LEADER;
  anchor = NaN;
  links = 0;
  /** The present barrier's slack, and the point from which it counts as covered. */
  slack = NaN;
  goal = NaN;
  /** A chain that ends short of this has not reached the goal, whatever its rounding. */
  nearGoal = NaN;
  private readonly pitch: number = NaN;

  constructor(private readonly barriers: Barriers) {
    this.done = barriers.start.length === 0;
    this.at = this.anchor = this.done ? Infinity : barriers.start[0];
    this.slack = this.done ? 0 : barriers.slack[0];
    this.goal = this.done ? Infinity : barriers.end[0] - this.slack;
    this.nearGoal = this.goal - this.slack;
    this.pitch = 2 * barriers.range;
  }

  /** Whether a sensor can come far enough left to leave no gap. */
  admits(least: number): boolean {
    return least <= this.at + ADMITTED_GAP * this.slack;
  }

  /** Whether a sensor cannot go far enough right to cover anything new. */
  hasPassed(greatest: number): boolean {
    return greatest <= this.at && greatest < this.goal;
  }

  /** Places a sensor as far right as leaves no gap, then jumps over whatever needs no cover. */
  advance(sensor: number, greatest: number): void {
    const attached = this.anchor + (this.links + 1) * this.pitch;
    if (greatest < attached) {
      this.restart(greatest, sensor);
    } else {
      this.at = attached;
      this.links++;
    }
    if (this.at >= this.nearGoal) this.jumpOver();
  }

  /** For a loop that has advanced a copy of the chain in local variables. */
  resume(anchor: number, links: number, leader: number): void {
    this.at = anchor + links * this.pitch;
    this.anchor = anchor;
    this.links = links;
    this.leader = leader;
    if (this.at >= this.nearGoal) this.jumpOver();
  }

  private reaches(point: number): boolean {
    const excess = this.at - point;
    return Math.abs(excess) > this.slack ? excess > 0 : chainReaches(this.anchor, this.links, this.pitch, point);
  }

  private restart(anchor: number, leader: number): void {
    this.at = this.anchor = anchor;
    this.leader = leader;
    this.links = 0;
  }

  private jumpOver(): void {
    const { start, end, slack } = this.barriers;
    let k = this.barrier;
    while (k < end.length && this.reaches(end[k] - slack[k])) k++;
    if (k === end.length) {
      this.done = true;
      return;
    }
    this.barrier = k;
    this.slack = slack[k];
    this.goal = end[k] - slack[k];
    this.nearGoal = this.goal - slack[k];
    if (!this.reaches(start[k])) this.restart(start[k], NO_LEADER);
  }
}

keepShape(new Frontier(EMPTY_FLEET.barriers));
