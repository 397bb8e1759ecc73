import { keepShape } from "../../problem/keep-shape.js";
import { seek } from "../../problem/sorting.js";
import { CLOSED_GAP } from "../../problem/tolerance.js";
import { EMPTY_FLEET, type Fleet } from "../fleet.js";
import type { Placement } from "../../problem/results.js";

/** Sensors on the line, from left to right. */
export interface Stations {
  sensors: Int32Array;
  positions: Float64Array;
}

/**
 * Sensors outside the cover also stand on the line, and may make a move pointless. Releases such movers until
 * every move left is one without which there would be a gap.
 */
export function releaseSpares(fleet: Fleet, cover: Stations): Placement {
  const line = new Line(fleet, cover);
  line.releaseAll();
  return { positions: line.positions(), used: line.used() };
}

function restingPlaces({ problem: { x, y }, spare }: Fleet): number[] {
  const allLand = spare === "move";
  // Growing a list that already holds a float allocates once; `new Array(size)` would be converted.
  const positions = [NaN];
  positions.length = x.length;
  for (let i = 0; i < x.length; i++) positions[i] = allLand || y[i] === 0 ? x[i] : NaN;
  return positions;
}

class Line {
  /** Whether each sensor stands on the line at its own x. */
  private readonly atHome: Uint8Array;
  /** Whether each station of the cover is held by a sensor that moved to it. */
  private readonly held: Uint8Array;
  private homeHint = 0;
  private barrierHint = 0;

  constructor(
    private readonly fleet: Fleet,
    private readonly cover: Stations,
  ) {
    const { sensors, positions } = cover;
    this.atHome = new Uint8Array(fleet.size);
    this.held = new Uint8Array(sensors.length);
    if (fleet.spare === "move") this.atHome.fill(1);
    else for (let sensor = 0; sensor < fleet.size; sensor++) this.atHome[sensor] = +this.restsOnLine(sensor);
    for (let station = 0; station < sensors.length; station++) {
      const sensor = sensors[station];
      if (positions[station] === fleet.x[sensor] && this.atHome[sensor]) continue;
      this.held[station] = 1;
      this.atHome[sensor] = 0;
    }
  }

  private restsOnLine(sensor: number): boolean {
    return this.fleet.spare === "move" || this.fleet.height(sensor) === 0;
  }

  releaseAll(): void {
    const { x, size } = this.fleet;
    const arrivals: number[] = [];
    // No station is spare among the stations alone, so only those near a sensor at home need a look.
    let looked = 0;
    for (let sensor = 0; sensor < size; sensor++) {
      if (this.atHome[sensor]) looked = this.releaseNear(x[sensor], looked, looked, arrivals);
    }
    for (let sensor = arrivals.pop(); sensor !== undefined; sensor = arrivals.pop()) {
      looked = this.releaseNear(x[sensor], 0, looked, arrivals);
    }
  }

  /** Looks at the stations from `first` on that overlap a sensor at `home`. Returns the station after them. */
  private releaseNear(home: number, first: number, hint: number, arrivals: number[]): number {
    const { sensors, positions } = this.cover;
    const overlap = 2 * this.fleet.barriers.range * (1 + 1e-6);
    let station = first;
    if (station < positions.length && positions[station] < home - overlap)
      station = seek(positions, home - overlap, hint);
    for (; station < positions.length && positions[station] <= home + overlap; station++) {
      if (!this.held[station] || !this.isSpare(station)) continue;
      this.held[station] = 0;
      if (!this.restsOnLine(sensors[station])) continue;
      this.atHome[sensors[station]] = 1;
      arrivals.push(sensors[station]);
    }
    return station;
  }

  /** Whether the barriers stay covered if the sensor at this station goes home. */
  private isSpare(station: number): boolean {
    const { atHome, held } = this;
    const { x, size } = this.fleet;
    const { range } = this.fleet.barriers;
    const { sensors, positions } = this.cover;
    const position = positions[station];
    // The nearest other sensor on each side; one further than 2r is as good as none.
    let left = position - 3 * range;
    let right = position + 3 * range;
    for (let other = station - 1; other >= 0 && positions[other] > left; other--)
      if (held[other]) left = positions[other];
    for (let other = station + 1; other < held.length && positions[other] < right; other++) {
      if (held[other]) right = positions[other];
    }
    const own = sensors[station];
    if (this.restsOnLine(own)) {
      if (x[own] < position) left = Math.max(left, x[own]);
      else right = Math.min(right, x[own]);
    }
    const split = (this.homeHint = seek(x, position, this.homeHint));
    for (let sensor = split - 1; sensor >= 0 && x[sensor] > left; sensor--) if (atHome[sensor]) left = x[sensor];
    for (let sensor = split; sensor < size && x[sensor] < right; sensor++) if (atHome[sensor]) right = x[sensor];
    return !this.leavesGap(left + range, right - range);
  }

  /** Whether a barrier has more than a rounding error between `from` and `to`. */
  private leavesGap(from: number, to: number): boolean {
    if (to <= from) return false;
    const { start, end, slack } = this.fleet.barriers;
    for (let k = (this.barrierHint = seek(end, from, this.barrierHint)); k < end.length && start[k] <= to; k++) {
      if (Math.min(to, end[k]) - from > CLOSED_GAP * slack[k] && to - start[k] > CLOSED_GAP * slack[k]) return true;
    }
    return false;
  }

  /** Where each input sensor ends. */
  positions(): number[] {
    const { held } = this;
    const { inputIndex } = this.fleet;
    const { sensors, positions: stations } = this.cover;
    const positions = restingPlaces(this.fleet);
    for (let station = 0; station < sensors.length; station++) {
      if (held[station]) positions[inputIndex[sensors[station]]] = stations[station];
    }
    return positions;
  }

  /** Walks the line, keeping a sensor only if the next one would leave a gap after the last one kept. */
  used(): number[] {
    const { atHome, held } = this;
    const { x, size, inputIndex } = this.fleet;
    const { range } = this.fleet.barriers;
    const { sensors, positions } = this.cover;
    const used = new Array<number>(sensors.length);
    let count = 0;
    let covered = -Infinity;
    let candidate = -1;
    let candidateAt = 0;
    let moved = false;
    for (let home = 0, station = 0; ;) {
      while (home < size && !atHome[home]) home++;
      while (station < held.length && !held[station]) station++;
      const homeAt = home < size ? x[home] : Infinity;
      const stationAt = station < held.length ? positions[station] : Infinity;
      const nextAt = Math.min(homeAt, stationAt);
      if (candidate >= 0 && (moved || this.leavesGap(covered, nextAt - range))) {
        used[count++] = inputIndex[candidate];
        covered = candidateAt + range;
      }
      if (nextAt === Infinity) break;
      moved = stationAt <= homeAt;
      candidate = moved ? sensors[station++] : home++;
      candidateAt = nextAt;
    }
    used.length = count;
    return used;
  }
}

keepShape(new Line(EMPTY_FLEET, { sensors: new Int32Array(0), positions: new Float64Array(0) }));
