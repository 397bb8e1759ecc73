import { firstIndex, seek } from "../../problem/sorting.js";
import { CLOSED_GAP } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import type { Stations } from "./spares.js";

/** Beyond this many sensors the exchanges would cost far more than the solving. */
const MOST_SHORTENED = 5000;
const MOST_ROUNDS = 8;
/** A station is offered to this many sensors on each side of it. */
const NEIGHBOURS = 100;
const IDLE = -1;

/**
 * The greedy takes whichever sensor is about to be lost, even if another stands next to the gap. This local search
 * lowers the sum of the squared costs, which uncrosses moves and evens them out, and keeps each within the budget.
 */
export function shortenMoves(fleet: Fleet, cover: Stations, lambda: number): Stations {
  if (fleet.size > MOST_SHORTENED) return cover;
  let stations = cover;
  for (let round = 0; round < MOST_ROUNDS && exchange(fleet, stations, lambda); round++) {
    // A slide to the left makes room for the left neighbour to follow, and likewise to the right.
    stations = slide(fleet, slide(fleet, stations, -1), 1);
  }
  return stations;
}

/** Gives each station to the nearby sensor that saves most, by a swap if it holds another. False if none saves. */
function exchange(fleet: Fleet, { sensors, positions }: Stations, lambda: number): boolean {
  const { x, size, spare } = fleet;
  const stationOf = new Int32Array(size).fill(IDLE);
  sensors.forEach((sensor, station) => (stationOf[sensor] = station));
  const squaredCost = (sensor: number, station: number): number => {
    const height = fleet.height(sensor) ** 2;
    if (station === IDLE) return spare === "move" ? height : 0;
    return height + ((positions[station] - x[sensor]) * fleet.weight(sensor)) ** 2;
  };

  let changed = false;
  for (let station = 0, nearest = 0; station < sensors.length; station++) {
    const holder = sensors[station];
    let best = holder;
    // A saving must stand clear of rounding.
    let bestSaving = 1e-9 * lambda * lambda;
    nearest = seek(x, positions[station], nearest);
    for (let other = Math.max(0, nearest - NEIGHBOURS); other < Math.min(size, nearest + NEIGHBOURS); other++) {
      const coming = squaredCost(other, station);
      const going = squaredCost(holder, stationOf[other]);
      const saving = squaredCost(holder, station) + squaredCost(other, stationOf[other]) - coming - going;
      if (saving > bestSaving && Math.max(coming, going) <= lambda * lambda) [best, bestSaving] = [other, saving];
    }
    if (best === holder) continue;
    stationOf[holder] = stationOf[best];
    if (stationOf[holder] !== IDLE) sensors[stationOf[holder]] = holder;
    stationOf[best] = station;
    sensors[station] = best;
    changed = true;
  }
  return changed;
}

/** Walks in one direction, sliding each sensor that way if home lies there, and dropping any that covers nothing new. */
function slide(fleet: Fleet, { sensors, positions }: Stations, direction: -1 | 1): Stations {
  const { range, start, end, slack } = fleet.barriers;
  const kept: number[] = [];
  let behind = -direction * Infinity;
  for (let station = direction === 1 ? 0 : sensors.length - 1; station in sensors; station += direction) {
    const ahead = positions[station + direction] ?? direction * Infinity;
    // The barriers first to last reach into the stretch that the two neighbours leave open.
    const from = Math.min(behind, ahead) + range;
    const to = Math.max(behind, ahead) - range;
    const first = firstIndex(0, end.length, (k) => end[k] - from > CLOSED_GAP * slack[k]);
    const last = firstIndex(first, end.length, (k) => to - start[k] <= CLOSED_GAP * slack[k]) - 1;
    if (last < first || to - from <= CLOSED_GAP * slack[first]) continue;
    const home = fleet.x[sensors[station]];
    const limit = direction === 1 ? Math.max(from, start[first]) + range : Math.min(to, end[last]) - range;
    const target = direction * (home - limit) <= slack[first] ? home : limit;
    if (direction * (target - positions[station]) > 0) positions[station] = target;
    behind = positions[station];
    kept.push(station);
  }
  if (direction === -1) kept.reverse();
  return {
    sensors: Int32Array.from(kept, (station) => sensors[station]),
    positions: Float64Array.from(kept, (station) => positions[station]),
  };
}
