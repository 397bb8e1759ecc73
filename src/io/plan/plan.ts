import { InputError } from "../../problem/input-error.js";
import { sensorName } from "../../problem/problem.js";
import type { Placement } from "../../problem/results.js";
import type { LoadedDeployment } from "../deployment.js";

/** One sensor's part in a plan, in the user's coordinates. On the globe, x is longitude and y latitude. */
export interface Move {
  /** "#" and the sensor's index, if it has no id. */
  id: string;
  x: number;
  y: number;
  /** Where it ends; where it was, if it stays. */
  toX: number;
  toY: number;
  /** Where on the line it ends; NaN if it stays off it. */
  position: number;
  distance: number;
  weight: number;
  /** The distance times the weight. */
  cost: number;
  needed: boolean;
}

/** Moves are made on demand, so that a plan for millions of sensors is never in memory as objects. */
export function moveLookup(deployment: LoadedDeployment, { positions, used }: Placement): (sensor: number) => Move {
  const { instance, sensors } = deployment;
  if (positions?.length !== sensors.x.length) {
    throw new InputError(
      "result",
      "The result has no position for each sensor; give a feasible result for this deployment.",
    );
  }
  const needed = new Uint8Array(positions.length);
  for (const sensor of used) needed[sensor] = 1;
  return (i) => {
    const position = positions[i] ?? NaN;
    const [x, y] = [sensors.x[i], sensors.y?.[i] ?? 0];
    const distance = Math.hypot(position - instance.sensors.x[i], instance.sensors.y?.[i] ?? 0) || 0;
    const [toX, toY] = distance === 0 ? [x, y] : deployment.pointAt(position);
    const weight = sensors.weight?.[i] ?? 1;
    const id = sensorName(instance, i);
    return { id, x, y, toX, toY, position, distance, weight, cost: distance * weight, needed: needed[i] === 1 };
  };
}

/** Every sensor's move, in input order. */
export function planMoves(deployment: LoadedDeployment, placement: Placement): Move[] {
  const moveOf = moveLookup(deployment, placement);
  return Array.from(placement.positions, (_, sensor) => moveOf(sensor));
}

export type PlanColumn = [header: string, field: keyof Move];

/** The columns of a written plan. */
export function planColumns({ geographic, line, sensors }: LoadedDeployment): PlanColumn[] {
  const columns: PlanColumn[] = [["id", "id"]];
  if (geographic) columns.push(["latitude", "y"], ["longitude", "x"], ["to_latitude", "toY"], ["to_longitude", "toX"]);
  else columns.push(["x", "x"], ["y", "y"], ["to_x", "toX"], ["to_y", "toY"]);
  if (line) columns.push(["along_line", "position"]);
  columns.push(["distance", "distance"]);
  if (sensors.weight) columns.push(["weight", "weight"], ["cost", "cost"]);
  return [...columns, ["needed", "needed"]];
}

export function planRecord(move: Move, columns: PlanColumn[]): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  for (const [header, field] of columns) record[header] = move[field];
  return record;
}

const BATCH = 8192;

/** `item(0)` to `item(count − 1)`, some thousands at a time. */
export function* batches<Item>(
  count: number,
  item: (index: number) => Item,
  onProgress?: (share: number) => void,
): Generator<Item[]> {
  for (let start = 0; start < count; start += BATCH) {
    yield Array.from({ length: Math.min(BATCH, count - start) }, (_, k) => item(start + k));
    onProgress?.(Math.min(1, (start + BATCH) / count));
  }
}
