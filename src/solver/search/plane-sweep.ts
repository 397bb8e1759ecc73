import { keepShape } from "../../problem/keep-shape.js";
import { allocateKeyed, KeySorter, type Keyed } from "../../problem/sorting.js";
import { generousBudget } from "../../problem/tolerance.js";
import { EMPTY_FLEET, type Fleet } from "../fleet.js";
import { Frontier } from "../frontier.js";
import { Strain } from "./chain-cost.js";
import type { Pass, Sweep } from "./pass.js";
import { WaitingLine } from "./waiting-line.js";

/** Among the sensors that can come far enough left, always takes the one that can go least far right. */
export class PlaneSweep implements Sweep {
  /** For each sensor that gets to the line: who it is, and the least and greatest point that it can cover. */
  private readonly present: Int32Array;
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;
  private readonly byLeast: Keyed;
  private readonly sorter: KeySorter;
  private readonly admitted: WaitingLine;
  private order: Int32Array;
  private readonly keptOrders: Int32Array[];

  constructor(private readonly fleet: Fleet) {
    const { size } = fleet;
    this.present = new Int32Array(size);
    this.least = new Float64Array(size);
    this.greatest = new Float64Array(size);
    this.byLeast = allocateKeyed(size);
    this.sorter = new KeySorter(size);
    this.admitted = new WaitingLine(size);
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
    admitted.clear();
    for (; spent < count && !frontier.done; spent++) {
      if (next === spent && !frontier.admits(least[next])) {
        if (broke < 0) broke = spent;
        // Choose from now on as if the budget were large enough to mend this break.
        lookahead = Math.max(lookahead, least[next] - frontier.at);
      }
      for (; next < count && (next === spent || frontier.admits(least[next] - lookahead)); next++) {
        admitted.push(greatest[ids[next]], ids[next]);
      }
      const taken = admitted.pop();
      const rightmost = greatest[taken];
      const sensor = (order[spent] = present[taken]);
      if (frontier.hasPassed(rightmost)) continue;
      // Whichever sensor is taken, this step needs spent + 1 of them admitted.
      if (broke < 0 || least[spent] > frontier.at) strain.attach(frontier, present[ids[spent]]);
      if (broke >= 0 && !carryOn) break;
      frontier.advance(sensor, rightmost);
      if (rightmost > furthest) furthest = rightmost;
      if (frontier.hasPassed(furthest)) strain.since = frontier.barrier;
    }
    const tried = order.subarray(0, broke < 0 ? spent : broke);
    if (spent === count) strain.finish(frontier);
    return { lambda, feasible: frontier.done && broke < 0, order: tried, ...strain.worst };
  }
}

keepShape(new PlaneSweep(EMPTY_FLEET));
