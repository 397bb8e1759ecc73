import { seek } from "../../problem/sorting.js";
import { CLOSED_GAP } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { orderByPosition } from "./assign.js";
import { restsOnLine, stationsBySensor, type Stations } from "./stations.js";

/** Tells whether a barrier has more than a rounding error between two sensors. Quickest from left to right. */
function gapFinder({ barriers: { range, start, end, slack } }: Fleet): (left: number, right: number) => boolean {
  let hint = 0;
  return (left, right) => {
    const from = left + range;
    const to = right - range;
    if (to <= from) return false;
    for (let k = (hint = seek(end, from, hint)); k < end.length && start[k] <= to; k++) {
      if (Math.min(to, end[k]) - from > CLOSED_GAP * slack[k] && to - start[k] > CLOSED_GAP * slack[k]) return true;
    }
    return false;
  };
}

/** Every sensor that ends on the line, from left to right. */
function allOnLine(fleet: Fleet, cover: Stations): Stations {
  const stationOf = stationsBySensor(fleet, cover);
  const sensors = orderByPosition(fleet, cover);
  const positions = new Float64Array(sensors.length);
  let count = 0;
  for (let step = 0; step < sensors.length; step++) {
    const sensor = sensors[step];
    const station = stationOf[sensor];
    if (station < 0 && !restsOnLine(fleet, sensor)) continue;
    sensors[count] = sensor;
    positions[count++] = station < 0 ? fleet.x[sensor] : cover.positions[station];
  }
  return { sensors: sensors.subarray(0, count), positions: positions.subarray(0, count) };
}

/**
 * Leaves out, in place, each sensor of one kind that its neighbours can do without.
 * @returns What is left, and whether a sensor has gone home onto the line.
 */
function without(kind: "moving" | "resting", fleet: Fleet, { sensors, positions }: Stations): [Stations, boolean] {
  const leavesGap = gapFinder(fleet);
  let kept = 0;
  let arrived = false;
  for (let step = 0; step < sensors.length; step++) {
    const sensor = sensors[step];
    const position = positions[step];
    const home = restsOnLine(fleet, sensor) ? fleet.x[sensor] : NaN;
    sensors[kept] = sensor;
    positions[kept++] = position;
    if ((position === home) !== (kind === "resting")) continue;
    const left = kept > 1 ? positions[kept - 2] : -Infinity;
    const right = step + 1 < sensors.length ? positions[step + 1] : Infinity;
    if (kind === "moving" && home > left && home < right) {
      if (home < position ? leavesGap(home, right) : leavesGap(left, home)) continue;
      positions[kept - 1] = home;
      arrived = true;
    } else if (!leavesGap(left, right)) {
      kept--;
      arrived ||= kind === "moving" && !Number.isNaN(home);
    }
  }
  return [{ sensors: sensors.subarray(0, kept), positions: positions.subarray(0, kept) }, arrived];
}

/**
 * The sensors that the cover needs, among all that end on the line. Resting ones cover too, so they come first: a
 * sensor moves only if there would be a gap with it at rest.
 */
export function neededStations(fleet: Fleet, cover: Stations): Stations {
  for (let arrived = true; arrived;) [cover, arrived] = without("moving", fleet, allOnLine(fleet, cover));
  return without("resting", fleet, cover)[0];
}
