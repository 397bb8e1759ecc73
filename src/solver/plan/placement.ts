import { generousBudget } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { Frontier } from "../frontier.js";
import type { CostedPlacement, PlanRule } from "../../problem/results.js";
import { shortenMoves } from "./shorten.js";
import { releaseSpares, type Stations } from "./spares.js";

/**
 * Turns an order of sensors that covers the barriers into a plan worth carrying out. The greedy pass pushes every
 * sensor as far right as it may go; here each is drawn back towards home, nearer sensors take over, and those
 * that the cover can do without are released.
 */
export function place(fleet: Fleet, order: Int32Array, lambda: number, plan: PlanRule): CostedPlacement {
  // The plain budget gives round positions from round data, and is nearly always enough.
  const pushed = pushRight(fleet, order, lambda) ?? pushRight(fleet, order, generousBudget(lambda));
  if (!pushed) throw new Error(`Internal fault: the sensors chosen do not cover the barriers at λ = ${lambda}.`);
  const drawn = drawBack(fleet, pushed);
  const { positions, used } = releaseSpares(fleet, plan === "short" ? shortenMoves(fleet, drawn, lambda) : drawn);
  const { x, y, weight } = fleet.problem;
  const totalCost = positions.reduce((sum, at, i) => sum + (weight[i] * Math.hypot(at - x[i], y[i]) || 0), 0);
  return { positions, used, totalCost };
}

function pushRight(fleet: Fleet, order: Int32Array, budget: number): Stations | undefined {
  const { x } = fleet;
  const { range } = fleet.barriers;
  const frontier = new Frontier(fleet.barriers);
  const sensors = new Int32Array(order.length);
  const positions = new Float64Array(order.length);
  let count = 0;
  for (let step = 0; step < order.length && !frontier.done; step++) {
    const sensor = order[step];
    const home = x[sensor];
    const reach = fleet.reach(sensor, budget);
    if (frontier.hasPassed(home + reach + range)) continue;
    if (!frontier.admits(home - reach - range)) return undefined;
    const attached = frontier.anchor + (2 * frontier.links + 1) * range;
    const position = attached > home + reach ? home + reach : attached < home - reach ? home - reach : attached;
    sensors[count] = sensor;
    positions[count++] = Math.abs(position - home) <= frontier.slack / 2 ? home : position;
    frontier.advance(sensor, home + reach + range);
  }
  return frontier.done ? { sensors: sensors.subarray(0, count), positions: positions.subarray(0, count) } : undefined;
}

/** Right to left, in place: a sensor goes only as far right as the cover needs, and is dropped if it needs none. */
function drawBack(fleet: Fleet, { sensors, positions }: Stations): Stations {
  const { x } = fleet;
  const { range, start, end, slack } = fleet.barriers;
  let barrier = end.length - 1;
  // The rightmost point still to cover is anchor − links·2r.
  let anchor = end[barrier];
  let links = 0;
  let kept = sensors.length;
  for (let step = sensors.length - 1; step >= 0 && barrier >= 0; step--) {
    const needed = anchor - (2 * links + 1) * range;
    if (step > 0 && positions[step - 1] >= needed - 2 * slack[barrier]) continue;
    const sensor = sensors[step];
    const wanted = x[sensor] >= needed - slack[barrier] ? x[sensor] : needed;
    const position = wanted < positions[step] ? wanted : positions[step];
    sensors[--kept] = sensor;
    positions[kept] = position;
    links++;
    if (position !== needed) {
      anchor = position - range;
      links = 0;
    }
    const covered = position - range;
    while (barrier >= 0 && covered <= start[barrier] + 2 * slack[barrier]) barrier--;
    if (barrier >= 0 && end[barrier] < covered) {
      anchor = end[barrier];
      links = 0;
    }
  }
  return { sensors: sensors.subarray(kept), positions: positions.subarray(kept) };
}
