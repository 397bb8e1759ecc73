import type { Fleet } from "../fleet.js";
import { orderByHome, orderByPosition, reassign, reorderings } from "./assign.js";
import { LeastTotal } from "./least-total.js";
import { lineUp, settle } from "./lineup.js";
import { neededStations } from "./needed.js";
import { extraCostOf, type Stations } from "./stations.js";

/** A round that saves less than this share counts as idle. */
const WORTHWHILE = 1e-4;

const within = (least: number, value: number, most: number): number =>
  Math.floor(Math.max(least, Math.min(value, most)));

interface Effort {
  /** What a cost curve may have before it is thinned, and the most gaps that it then keeps on each side. */
  corners: number;
  gaps: number;
  rounds: number;
  /** How many places a sensor may be moved within the order. */
  leap: number;
}

/** How hard to try. It falls gradually with size, so neither the time nor the total has a cliff. */
export function effortFor({ size, keepsOrder, problem }: Pick<Fleet, "size" | "keepsOrder" | "problem">): Effort {
  return {
    corners: keepsOrder ? within(16, 2 ** 16 * (2000 / size) ** 2.5, 2 ** 16) : within(16, 4e5 / size, 256),
    gaps: keepsOrder ? 48 : within(3, 3e6 / size, 24),
    rounds: within(1, 1e5 / size, 12),
    leap: within(0, (problem.weighted ? 750 : 150) / size ** 2, size),
  };
}

/**
 * A cover with as low a total as can be found. For one order of sensors, `LeastTotal` finds the positions; for those
 * positions, `reassign` finds a better order. Unweighted on the line the order of x is best, and one round is all.
 * @param greedy An order that covers the barriers if the budget is enough. If it is not, the result is undefined.
 */
export function shortCover(
  fleet: Fleet,
  greedy: Int32Array,
  budget: number,
  effort = effortFor(fleet),
): Stations | undefined {
  const inOrder = (order: Int32Array): Stations | undefined => {
    const lineup = lineUp(fleet, order, budget);
    return lineup && settle(fleet, lineup, new LeastTotal(fleet, lineup, effort.corners, effort.gaps));
  };
  const byX = inOrder(orderByHome(fleet));
  if (fleet.keepsOrder) return byX && neededStations(fleet, byX);
  // Where sensors differ in reach, the order of x may leave a gap.
  const first = byX ?? drawnBack(fleet, greedy, budget);
  if (!first) return undefined;

  let best = reassign(fleet, first, budget);
  let least = extraCostOf(fleet, best);
  /** Keeps the order's cover if it is better, and says whether it is by much. */
  function gains(order: Int32Array): boolean {
    const placed = inOrder(order);
    if (!placed) return false;
    const cover = reassign(fleet, placed, budget);
    const cost = extraCostOf(fleet, cover);
    const worthwhile = cost < least * (1 - WORTHWHILE);
    if (cost < least) [best, least] = [cover, cost];
    return worthwhile;
  }

  for (let round = byX ? 1 : 0, idle = 0; round < effort.rounds && idle < 2 && least > 0; round++) {
    idle = gains((round % 2 === 0 ? orderByHome : orderByPosition)(fleet, best)) ? 0 : idle + 1;
  }
  // A light sensor may do best to pass heavy ones, which no swap at fixed stations shows.
  for (let round = 0; round < effort.rounds && effort.leap > 0 && least > 0; round++) {
    if (!reorderings(orderByPosition(fleet, best), effort.leap).map(gains).includes(true)) break;
  }
  return neededStations(fleet, best);
}

function drawnBack(fleet: Fleet, order: Int32Array, budget: number): Stations | undefined {
  const lineup = lineUp(fleet, order, budget);
  return lineup && settle(fleet, lineup);
}
