import { ADMITTED_GAP } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { Frontier, NO_LEADER } from "../frontier.js";
import type { Stations } from "./stations.js";

/** The greedy's own cover, with every sensor as far right as it may go. Undefined if the budget is too small. */
export function quickCover(fleet: Fleet, order: Int32Array, budget: number): Stations | undefined {
  const sensors = new Int32Array(order.length);
  const positions = new Float64Array(order.length);
  const frontier = new Frontier(fleet.barriers);
  const count = frontier.done ? 0 : pushRight(fleet, order, budget, frontier, { sensors, positions });
  return frontier.done ? { sensors: sensors.subarray(0, count), positions: positions.subarray(0, count) } : undefined;
}

/** `Replay` on a copy of the chain, as this loop is a fifth of a quick solve. Returns the number of stations. */
function pushRight(fleet: Fleet, order: Int32Array, budget: number, frontier: Frontier, cover: Stations): number {
  const { x, keepsOrder } = fleet;
  const { range } = fleet.barriers;
  const { sensors, positions } = cover;
  const pitch = 2 * range;
  let { at, anchor, links, goal, nearGoal, slack } = frontier;
  let count = 0;
  for (let step = 0; step < order.length; step++) {
    const sensor = order[step];
    const reach = keepsOrder ? budget : fleet.reach(sensor, budget);
    const rightmost = x[sensor] + reach;
    const greatest = rightmost + range;
    if (greatest <= at && greatest < goal) continue;
    const leftmost = x[sensor] - reach;
    if (!(leftmost - range <= at + ADMITTED_GAP * slack)) break;
    const attached = anchor + (2 * links + 1) * range;
    sensors[count] = sensor;
    positions[count++] = attached > rightmost ? rightmost : attached < leftmost ? leftmost : attached;
    at = anchor + ++links * pitch;
    if (greatest < at) {
      at = anchor = greatest;
      links = 0;
    }
    if (at < nearGoal) continue;
    frontier.resume(anchor, links, NO_LEADER);
    if (frontier.done) break;
    ({ at, anchor, links, goal, nearGoal, slack } = frontier);
  }
  return count;
}
