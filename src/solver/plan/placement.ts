import type { CostedPlacement, PlanRule } from "../../problem/results.js";
import { generousBudget } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { lineUp, settle } from "./lineup.js";
import { neededStations } from "./needed.js";
import { shortCover } from "./short.js";
import type { Stations } from "./stations.js";

/** Turns an order of sensors that covers the barriers within `lambda` into a plan. docs/plans.md has the method. */
export function place(fleet: Fleet, order: Int32Array, lambda: number, plan: PlanRule): CostedPlacement {
  // The plain budget gives round positions from round data, and is nearly always enough.
  const greedy = lineUp(fleet, order, lambda) ?? lineUp(fleet, order, generousBudget(lambda));
  if (!greedy) throw new Error(`Internal fault: the sensors chosen do not cover the barriers at λ = ${lambda}.`);
  const quick = plan === "quick" || fleet.barriers.end.length === 0;
  const cover = quick ? settle(fleet, greedy) : neededStations(fleet, shortCover(fleet, greedy));
  const positions = restingPlaces(fleet);
  const used = takeStations(fleet, cover, positions);
  return { positions, used, totalCost: totalCost(fleet, positions) };
}

function restingPlaces({ problem: { x, y }, spare }: Fleet): number[] {
  const allLand = spare === "move";
  // Growing a list that already holds a float allocates once; `new Array(size)` would be converted.
  const positions = [NaN];
  positions.length = x.length;
  for (let i = 0; i < x.length; i++) positions[i] = allLand || y[i] === 0 ? x[i] : NaN;
  return positions;
}

/** Writes the stations into `positions`, and returns their sensors by input index. */
function takeStations({ inputIndex }: Fleet, cover: Stations, positions: number[]): number[] {
  const used = new Array<number>(cover.sensors.length);
  for (let station = 0; station < used.length; station++) {
    positions[(used[station] = inputIndex[cover.sensors[station]])] = cover.positions[station];
  }
  return used;
}

function totalCost({ problem }: Fleet, positions: number[]): number {
  const { x, y, planar, weighted } = problem;
  let sum = 0;
  for (let i = 0; i < positions.length; i++) {
    const along = Math.abs(positions[i] - x[i]);
    if (Number.isNaN(along)) continue;
    const length = planar && y[i] !== 0 ? Math.sqrt(along * along + y[i] * y[i]) : along;
    sum += weighted ? length * problem.weight[i] : length;
  }
  return sum;
}
