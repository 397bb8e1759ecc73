import { keepShape } from "../../problem/keep-shape.js";
import { allocateKeyed, KeySorter, type Keyed } from "../../problem/sorting.js";
import { generousBudget } from "../../problem/tolerance.js";
import { Strain, type Chain, type WorstChain } from "./chain-cost.js";
import { EMPTY_FLEET, type Fleet } from "../fleet.js";
import { Frontier, NO_LEADER } from "../frontier.js";
import { MinHeap } from "./min-heap.js";

/** One greedy pass at a budget. */
export interface Pass extends WorstChain {
  lambda: number;
  feasible: boolean;
  /**
   * Sensors in the order tried, which a `Replay` turns into a cover or a witness. It ends where the pass first broke.
   * It stays good until the next pass with the same verdict.
   */
  order: Int32Array;
}

/** @param carryOn False stops at the first break, when only the verdict and the witness matter. */
export type Sweep = (lambda: number, carryOn: boolean) => Pass;

/** The default feasibility test. It keeps its working memory from one pass to the next. */
export function createSweep(fleet: Fleet): Sweep {
  if (fleet.keepsOrder) {
    const identity = countingUp(fleet.size);
    return (lambda, carryOn) => sweepLine(fleet, lambda, carryOn, identity);
  }
  const plane = new PlaneSweep(fleet);
  return (lambda, carryOn) => plane.run(lambda, carryOn);
}

function countingUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** When a pass has spent every sensor, its last chain is strained too: it has to finish the barriers. */
function strainLastChain(strain: Strain, fleet: Fleet, { leader, links }: Frontier): void {
  strain.extend(leader, links, fleet.barriers.end.length - 1);
}

function sweepLine(fleet: Fleet, lambda: number, carryOn: boolean, identity: Int32Array): Pass {
  const { x, size, barriers } = fleet;
  const { range } = barriers;
  const reach = generousBudget(lambda);
  const frontier = new Frontier(barriers);
  const strained: Chain = { leader: NO_LEADER, anchor: 0, links: 0, barrier: 0 };
  let strainedSensor = -1;
  let worst = -Infinity;
  let broke = -1;
  let first = 0;
  let strainedFirst = 0;
  let sensor = 0;
  for (; sensor < size && !frontier.done; sensor++) {
    const greatest = x[sensor] + reach + range;
    if (frontier.hasPassed(greatest)) continue;
    const least = x[sensor] - reach - range;
    // A leader closes half of a gap itself.
    const shortfall = (least - frontier.at) * (frontier.leader === NO_LEADER ? 1 : 0.5);
    if (shortfall > worst) {
      worst = shortfall;
      strainedSensor = sensor;
      strained.leader = frontier.leader;
      strained.anchor = frontier.anchor;
      strained.links = frontier.links;
      strained.barrier = frontier.barrier;
      strainedFirst = first;
    }
    if (broke < 0 && !frontier.admits(least)) {
      broke = sensor;
      if (!carryOn) break;
    }
    frontier.advance(sensor, greatest);
    if (frontier.hasPassed(greatest)) first = frontier.barrier;
  }
  const strain = new Strain(fleet);
  strain.since = strainedFirst;
  if (strainedSensor >= 0) strain.attach(strained, strainedSensor);
  strain.since = first;
  if (sensor === size) strainLastChain(strain, fleet, frontier);
  const order = identity.subarray(0, broke < 0 ? sensor : broke);
  return { lambda, feasible: frontier.done && broke < 0, order, ...strain.worst };
}

/** Among the sensors that can come far enough left, always takes the one that can go least far right. */
class PlaneSweep {
  /** For each sensor that gets to the line: who it is, and the least and greatest point that it can cover. */
  private readonly present: Int32Array;
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;
  private readonly byLeast: Keyed;
  private readonly sorter: KeySorter;
  private readonly admitted: MinHeap;
  private order: Int32Array;
  private readonly keptOrders: Int32Array[];

  constructor(private readonly fleet: Fleet) {
    const { size } = fleet;
    this.present = new Int32Array(size);
    this.least = new Float64Array(size);
    this.greatest = new Float64Array(size);
    this.byLeast = allocateKeyed(size);
    this.sorter = new KeySorter(size);
    this.admitted = new MinHeap(size);
    this.order = new Int32Array(size);
    this.keptOrders = [new Int32Array(size), new Int32Array(size)];
  }

  run(lambda: number, carryOn: boolean): Pass {
    const count = this.openWindows(generousBudget(lambda));
    this.sorter.sort(this.least, count, this.byLeast);
    const pass = this.cover(lambda, count, carryOn);
    const verdict = Number(pass.feasible);
    [this.order, this.keptOrders[verdict]] = [this.keptOrders[verdict], this.order];
    return pass;
  }

  private openWindows(budget: number): number {
    const { fleet, present, least, greatest } = this;
    const { x, size } = fleet;
    const { range } = fleet.barriers;
    let count = 0;
    for (let sensor = 0; sensor < size; sensor++) {
      if (fleet.height(sensor) > budget) continue;
      const reach = fleet.reach(sensor, budget);
      present[count] = sensor;
      least[count] = x[sensor] - reach - range;
      greatest[count++] = x[sensor] + reach + range;
    }
    return count;
  }

  private cover(lambda: number, count: number, carryOn: boolean): Pass {
    const { fleet, present, greatest, admitted, order } = this;
    const { keys: least, ids } = this.byLeast;
    const frontier = new Frontier(fleet.barriers);
    const strain = new Strain(fleet);
    let broke = -1;
    let lookahead = 0;
    let next = 0;
    let spent = 0;
    let furthest = -Infinity;
    admitted.size = 0;
    for (; spent < count && !frontier.done; spent++) {
      if (next === spent && !frontier.admits(least[next])) {
        if (broke < 0) broke = spent;
        // Choose from now on as if the budget were large enough to mend this break.
        lookahead = Math.max(lookahead, least[next] - frontier.at);
      }
      for (; next < count && (next === spent || frontier.admits(least[next] - lookahead)); next++) {
        admitted.push(greatest[ids[next]], present[ids[next]]);
      }
      const rightmost = admitted.leastKey;
      const sensor = (order[spent] = admitted.pop());
      if (frontier.hasPassed(rightmost)) continue;
      // Whichever sensor is taken, this step needs spent + 1 of them admitted.
      if (broke < 0 || least[spent] > frontier.at) strain.attach(frontier, present[ids[spent]]);
      if (broke >= 0 && !carryOn) break;
      frontier.advance(sensor, rightmost);
      if (rightmost > furthest) furthest = rightmost;
      if (frontier.hasPassed(furthest)) strain.since = frontier.barrier;
    }
    const tried = order.subarray(0, broke < 0 ? spent : broke);
    if (spent === count) strainLastChain(strain, fleet, frontier);
    return { lambda, feasible: frontier.done && broke < 0, order: tried, ...strain.worst };
  }
}

keepShape(new PlaneSweep(EMPTY_FLEET));
