import type { Fleet } from "../fleet.js";
import { Frontier } from "../frontier.js";
import type { Stations } from "./stations.js";

/** An order of sensors that can cover the barriers within a budget, with how far right each may stand. */
export interface Lineup {
  order: Int32Array;
  budget: number;
  /** For each step, the greatest position that the steps before it can join up with; NaN if there is none. */
  limits: Float64Array;
  /** For each step, the greatest limit before it. */
  furthest: Float64Array;
}

/** Where the sensor of a step would best stand, given that it or one before must reach `needed`. NaN is to rest. */
export interface Advisor {
  wish(step: number, needed: number): number;
}

/** The greedy pass along an order, which pushes every sensor as far right as it may go. Undefined if it fails. */
export function lineUp(fleet: Fleet, order: Int32Array, budget: number): Lineup | undefined {
  const { x } = fleet;
  const { range } = fleet.barriers;
  const frontier = new Frontier(fleet.barriers);
  const limits = new Float64Array(order.length);
  const furthest = new Float64Array(order.length);
  let most = -Infinity;
  for (let step = 0; step < order.length; step++) {
    const sensor = order[step];
    const home = x[sensor];
    const reach = fleet.reach(sensor, budget);
    let limit = home + reach;
    if (!frontier.done) {
      if (frontier.admits(home - reach - range)) {
        const attached = frontier.anchor + (2 * frontier.links + 1) * range;
        if (attached < limit) limit = attached < home - reach ? home - reach : attached;
        if (!frontier.hasPassed(home + reach + range)) frontier.advance(sensor, home + reach + range);
      } else limit = NaN;
    }
    limits[step] = limit;
    furthest[step] = most;
    if (limit > most) most = limit;
  }
  return frontier.done ? { order, budget, limits, furthest } : undefined;
}

/**
 * Fixes the positions from right to left. A wish is granted only between what the cover needs and the step's limit,
 * so the result is a cover within the budget whatever the advice. Without any, a sensor rests if it can.
 */
export function settle(fleet: Fleet, { order, budget, limits, furthest }: Lineup, advisor?: Advisor): Stations {
  const { x } = fleet;
  const { range, start, end, slack } = fleet.barriers;
  const sensors = new Int32Array(order.length);
  const positions = new Float64Array(order.length);
  let barrier = end.length - 1;
  // The rightmost point still to cover is anchor − links·2r.
  let anchor = end[barrier];
  let links = 0;
  let first = order.length;
  for (let step = order.length - 1; step >= 0 && barrier >= 0; step--) {
    const needed = anchor - (2 * links + 1) * range;
    const forgiven = 2 * slack[barrier];
    const limit = limits[step];
    if (!(limit >= needed - forgiven || limit > furthest[step])) continue;
    const mayRest = furthest[step] >= needed - forgiven;
    const wish = advisor ? advisor.wish(step, needed - forgiven / 2) : NaN;
    if (mayRest && Number.isNaN(wish)) continue;

    const sensor = order[step];
    const home = x[sensor];
    const wanted = Number.isNaN(wish) ? home : wish;
    const leftmost = home - fleet.reach(sensor, budget);
    let position = Math.min(Math.max(wanted > needed + forgiven / 2 ? wanted : needed, leftmost), limit);
    if (Math.abs(position - home) <= forgiven / 4) position = home;
    const covered = position - range;
    if (mayRest && covered > needed + range + forgiven / 2) continue;

    sensors[--first] = sensor;
    positions[first] = position;
    links++;
    if (position !== needed) {
      anchor = covered;
      links = 0;
    }
    while (barrier >= 0 && covered <= start[barrier] + 2 * slack[barrier]) barrier--;
    if (barrier >= 0 && end[barrier] < covered) {
      anchor = end[barrier];
      links = 0;
    }
  }
  return { sensors: sensors.subarray(first), positions: positions.subarray(first) };
}
