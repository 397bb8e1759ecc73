import type { CostedPlacement, PlanRule } from "../../problem/results.js";
import { generousBudget } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { quickCover } from "./quick.js";
import { shortCover } from "./short.js";
import { extraCostOf, type Stations } from "./stations.js";

/** Turns an order of sensors that covers the barriers within `lambda` into a plan. docs/plans.md has the method. */
export function place(fleet: Fleet, order: Int32Array, lambda: number, plan: PlanRule): CostedPlacement {
  const find = plan === "quick" || order.length === 0 ? quickCover : shortCover;
  // The plain budget gives round positions from round data, and is nearly always enough.
  const cover = find(fleet, order, lambda) ?? find(fleet, order, generousBudget(lambda));
  if (!cover) throw new Error(`Internal fault: the sensors chosen do not cover the barriers at λ = ${lambda}.`);
  const positions = restingPlaces(fleet);
  const used = takeStations(fleet, cover, positions);
  return { positions, used, totalCost: restingCost(fleet) + extraCostOf(fleet, cover) };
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

/** What the plan would cost if every sensor rested. */
function restingCost(fleet: Fleet): number {
  let sum = 0;
  if (fleet.floor > 0) for (let sensor = 0; sensor < fleet.size; sensor++) sum += fleet.height(sensor);
  return sum;
}
