import { keepShape } from "../../problem/keep-shape.js";
import { ADMITTED_GAP, generousBudget } from "../../problem/tolerance.js";
import { EMPTY_FLEET, type Fleet } from "../fleet.js";
import { Frontier, NO_LEADER } from "../frontier.js";
import { Strain } from "./chain-cost.js";
import type { Pass, Sweep } from "./pass.js";

/** The most sensors that are taken at one stroke, and how many are taken singly when that fails. */
const BLOCK = 64;
const BLOCK_PAUSE = 16;

function countingUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** Unweighted sensors on the line, which are taken in their order. */
export class LineSweep implements Sweep {
  private identity: Int32Array = new Int32Array(0);
  /** The chain with the largest shortfall so far, the sensor that is to attach to it, and its stretch's start. */
  private readonly strained = { leader: NO_LEADER, anchor: NaN, links: 0, barrier: 0, sensor: -1, since: 0 };
  private since = 0;
  private broke = -1;
  /** The greatest budget that has failed. */
  private failed = -Infinity;

  constructor(private readonly fleet: Fleet) {}

  run(lambda: number, carryOn: boolean): Pass {
    const { fleet, strained } = this;
    const frontier = new Frontier(fleet.barriers);
    [strained.sensor, this.since, this.broke] = [-1, 0, -1];
    const spent = frontier.done ? 0 : this.cover(frontier, generousBudget(lambda), carryOn);

    const strain = new Strain(fleet);
    strain.since = strained.since;
    if (strained.sensor >= 0) strain.attach(strained, strained.sensor);
    strain.since = this.since;
    if (spent === fleet.size) strain.finish(frontier);
    const tried = this.broke < 0 ? spent : this.broke;
    if (this.identity.length < tried) this.identity = countingUp(Math.min(2 * tried, fleet.size));
    const order = this.identity.subarray(0, tried);
    const feasible = frontier.done && this.broke < 0;
    if (!feasible) this.failed = Math.max(this.failed, lambda);
    return { lambda, feasible, order, ...strain.worst };
  }

  /** `Frontier.advance` for each sensor in turn, on a copy of the chain. Returns how many sensors were spent. */
  private cover(frontier: Frontier, reach: number, carryOn: boolean): number {
    const { strained } = this;
    const { x, size } = this.fleet;
    const { range } = this.fleet.barriers;
    const pitch = 2 * range;
    let { at, anchor, links, leader, goal, nearGoal, slack } = frontier;
    let worst = -Infinity;
    // A chain that holds at a budget that has failed is no guide to λ*.
    const known = this.failed - reach;
    let nextBlock = 0;
    for (let sensor = 0; sensor < size; sensor++) {
      const greatest = x[sensor] + reach + range;
      if (sensor >= nextBlock && sensor + BLOCK <= size) {
        // The sensors are sorted, so a block's two ends can show that all of it is passed, or attaches without strain.
        if (x[sensor + BLOCK - 1] + reach + range < Math.min(at, goal)) {
          sensor += BLOCK - 1;
          continue;
        }
        const count = Math.min(Math.max(Math.floor((nearGoal - at) / pitch), 1), BLOCK) | 0;
        const after = anchor + (links + count) * pitch;
        const shortfall = (x[sensor + count - 1] - reach - range - at) * (leader === NO_LEADER ? 1 : 0.5);
        const isCalm = shortfall <= Math.max(worst, known) && (shortfall <= 0 || this.broke >= 0);
        if (isCalm && after <= greatest && after < nearGoal) {
          at = after;
          links += count;
          sensor += count - 1;
          // A shorter block stops one sensor before its barrier's end.
          nextBlock = sensor + (count < BLOCK ? 2 : 1);
          continue;
        }
        nextBlock = sensor + BLOCK_PAUSE;
      }
      if (greatest <= at && greatest < goal) continue;
      const least = x[sensor] - reach - range;
      // A leader closes half of a gap itself.
      const shortfall = (least - at) * (leader === NO_LEADER ? 1 : 0.5);
      if (shortfall > worst) {
        worst = shortfall;
        strained.sensor = sensor;
        strained.leader = leader;
        strained.anchor = anchor;
        strained.links = links;
        strained.barrier = frontier.barrier;
        strained.since = this.since;
      }
      if (least > at + ADMITTED_GAP * slack && this.broke < 0) {
        this.broke = sensor;
        if (!carryOn) return sensor;
      }
      at = anchor + ++links * pitch;
      if (greatest < at) {
        at = anchor = greatest;
        links = 0;
        leader = sensor;
        this.since = frontier.barrier;
      }
      if (at < nearGoal) continue;
      frontier.resume(anchor, links, leader);
      if (frontier.done) return sensor + 1;
      ({ at, anchor, links, leader, goal, nearGoal, slack } = frontier);
      if (frontier.hasPassed(greatest)) this.since = frontier.barrier;
    }
    frontier.links = links;
    frontier.leader = leader;
    return size;
  }
}

keepShape(new LineSweep(EMPTY_FLEET));
