import { seek } from "../../problem/sorting.js";
import type { Fleet } from "../fleet.js";
import { extraCost, NO_STATIONS, stationsBySensor, type Stations } from "./stations.js";

/** Up to this many sensors, each is tried at every station. Beyond it, only a few near it and at some strides. */
const TRY_ALL = 100;
/** A gain below this share of the costs involved may be rounding. */
const REAL_GAIN = 1 - 1e-12;

/** Leaves the stations where they are, and gives each to a sensor that lowers the total, by a swap if need be. */
export function reassign(fleet: Fleet, cover: Stations, budget: number): Stations {
  const { x, size } = fleet;
  const { positions } = cover;
  const sensors = cover.sensors.slice();
  const stationOf = stationsBySensor(fleet, cover);
  const costs = positions.map((position, station) => extraCost(fleet, sensors[station], position));
  const reaches = (sensor: number, position: number): boolean =>
    Math.abs(position - x[sensor]) <= fleet.reach(sensor, budget);

  function offer(station: number, sensor: number): void {
    const holder = sensors[station];
    const other = stationOf[sensor];
    const cost = extraCost(fleet, sensor, positions[station]);
    const present = REAL_GAIN * (costs[station] + (other < 0 ? 0 : costs[other]));
    if (cost >= present) return;
    const otherCost = other < 0 ? 0 : extraCost(fleet, holder, positions[other]);
    if (!(cost + otherCost < present)) return;
    if (!reaches(sensor, positions[station]) || (other >= 0 && !reaches(holder, positions[other]))) return;
    sensors[station] = sensor;
    costs[station] = cost;
    stationOf[sensor] = station;
    stationOf[holder] = other;
    if (other < 0) return;
    sensors[other] = holder;
    costs[other] = otherCost;
  }

  if (size <= TRY_ALL) {
    for (let station = 0; station < sensors.length; station++) {
      for (let sensor = 0; sensor < size; sensor++) offer(station, sensor);
    }
    return { sensors, positions };
  }
  // Stations further apart than this are not both within reach of any sensor.
  const widest = fleet.problem.weighted ? Infinity : 2 * budget;
  for (let station = 0, nearest = 0; station < sensors.length; station++) {
    nearest = seek(x, positions[station], nearest);
    for (let stride = 1; stride <= 4; stride *= 2) {
      if (nearest - stride >= 0) offer(station, nearest - stride);
      if (nearest + stride <= size) offer(station, nearest + stride - 1);
    }
  }
  for (let stride = 256; stride >= 1; stride >>= 2) {
    for (let station = 0; station + stride < sensors.length; station++) {
      if (positions[station + stride] - positions[station] <= widest) offer(station, sensors[station + stride]);
    }
  }
  return { sensors, positions };
}

/** All sensors by x, except that those with a station take one another's turns in the order of their stations. */
export function orderByHome(fleet: Fleet, cover = NO_STATIONS): Int32Array {
  let station = 0;
  return stationsBySensor(fleet, cover).map((own, sensor) => (own < 0 ? sensor : cover.sensors[station++]));
}

/** All sensors by where they end: at their station, or at their own x. */
export function orderByPosition(fleet: Fleet, cover: Stations): Int32Array {
  const { sensors, positions } = cover;
  const stationOf = stationsBySensor(fleet, cover);
  const order = new Int32Array(fleet.size);
  for (let step = 0, idle = 0, station = 0; step < order.length; step++) {
    while (idle < fleet.size && stationOf[idle] >= 0) idle++;
    const stationFirst = idle === fleet.size || (station < sensors.length && positions[station] <= fleet.x[idle]);
    order[step] = stationFirst ? sensors[station++] : idle++;
  }
  return order;
}

/** Every order made by moving one sensor by at most `leap` places. */
export function reorderings(order: Int32Array, leap: number): Int32Array[] {
  const orders: Int32Array[] = [];
  for (let from = 0; from < order.length; from++) {
    for (let to = Math.max(from - leap, 0); to <= from + leap && to < order.length; to++) {
      if (to === from || to === from - 1) continue;
      const other = order.slice();
      if (to > from) other.copyWithin(from, from + 1, to + 1);
      else other.copyWithin(to + 1, to, from);
      other[to] = order[from];
      orders.push(other);
    }
  }
  return orders;
}
