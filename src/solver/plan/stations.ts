import type { Fleet } from "../fleet.js";

/** A cover: sensors on the line, from left to right. Every other sensor rests. */
export interface Stations {
  sensors: Int32Array;
  positions: Float64Array;
}

export const NO_STATIONS: Stations = { sensors: new Int32Array(0), positions: new Float64Array(0) };

/** Whether a sensor that is not needed ends on the line, at its own x. */
export const restsOnLine = (fleet: Fleet, sensor: number): boolean =>
  fleet.spare === "move" || fleet.height(sensor) === 0;

/**
 * How much more a move costs than a rest.
 * @param along The weighted distance along the line.
 * @param lands Whether resting costs the height too.
 */
export function costBeyondRest(along: number, height: number, lands: boolean): number {
  if (height === 0) return Math.abs(along);
  const whole = Math.sqrt(along * along + height * height);
  // whole − height, without cancellation.
  return lands ? (along * along) / (whole + height) : whole;
}

export const extraCost = (fleet: Fleet, sensor: number, position: number): number =>
  costBeyondRest((position - fleet.x[sensor]) * fleet.weight(sensor), fleet.height(sensor), fleet.spare === "move");

export function extraCostOf(fleet: Fleet, { sensors, positions }: Stations): number {
  let sum = 0;
  for (let station = 0; station < sensors.length; station++) {
    sum += extraCost(fleet, sensors[station], positions[station]);
  }
  return sum;
}

/** Each sensor's station, or −1. */
export function stationsBySensor(fleet: Fleet, { sensors }: Stations): Int32Array {
  const stationOf = new Int32Array(fleet.size).fill(-1);
  for (let station = 0; station < sensors.length; station++) stationOf[sensors[station]] = station;
  return stationOf;
}
