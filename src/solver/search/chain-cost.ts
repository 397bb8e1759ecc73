import { generousBudget } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { Frontier, NO_LEADER } from "../frontier.js";

/** Attached sensors: `links` of them after a leader at its rightmost, or from a barrier's start at `anchor`. */
export interface Chain {
  leader: number;
  anchor: number;
  links: number;
}

/** The least budget at which `sensor` can attach to the chain's end: Lemma 2's cases (a) and (c), in the plane. */
export function costToAttach(fleet: Fleet, { leader, anchor, links }: Chain, sensor: number): number {
  const { range } = fleet.barriers;
  if (leader === NO_LEADER) return fleet.costToReach(sensor, fleet.x[sensor] - anchor - (2 * links + 1) * range);
  return fleet.costToBridge(leader, sensor, fleet.x[sensor] - fleet.x[leader] - (2 * links + 2) * range);
}

/** The least budget at which a chain with a leader covers up to `point`: case (b). */
export function costToExtend(fleet: Fleet, leader: number, links: number, point: number): number {
  return fleet.costToReach(leader, point - fleet.x[leader] - (2 * links + 1) * fleet.barriers.range);
}

/** The largest budget at which some chain of a feasible pass is tight. */
export function bindingCost(fleet: Fleet, { lambda, order }: { lambda: number; order: Int32Array }): number {
  const { range, end } = fleet.barriers;
  const frontier = new Frontier(fleet.barriers);
  let cost = 0;
  for (const sensor of order) {
    const greatest = fleet.x[sensor] + fleet.reach(sensor, generousBudget(lambda)) + range;
    if (frontier.hasPassed(greatest)) continue;
    cost = Math.max(cost, costToAttach(fleet, frontier, sensor));
    const { leader, links, barrier } = frontier;
    frontier.advance(sensor, greatest);
    const finished = (frontier.done ? end.length : frontier.barrier) - 1;
    if (finished < barrier) continue;
    cost = Math.max(cost, costToExtend(fleet, sensor, 0, end[finished]));
    if (leader !== NO_LEADER) cost = Math.max(cost, costToExtend(fleet, leader, links + 1, end[finished]));
  }
  return cost;
}
