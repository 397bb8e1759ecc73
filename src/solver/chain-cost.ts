import type { Fleet } from "./fleet.js";
import { NO_LEADER } from "./frontier.js";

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
