/** What a hand can do to an instance. Each edit gives a new one. */
import type { Point } from "../figures/marks.js";
import type { ListInstance, Sensor } from "../problem/instance.js";
import { tidySum } from "./grid.js";

/** Something to take hold of: a sensor, one end of a barrier, or a whole barrier. */
export interface Handle {
  kind: "sensor" | "start" | "end" | "barrier";
  index: number;
}

export function handlesOf({ sensors, barriers }: ListInstance): Handle[] {
  return [
    ...sensors.map((_, index): Handle => ({ kind: "sensor", index })),
    ...barriers.flatMap((_, index) => (["start", "barrier", "end"] as const).map((kind) => ({ kind, index }))),
  ];
}

export const exists = ({ sensors, barriers }: ListInstance, { kind, index }: Handle): boolean =>
  index < (kind === "sensor" ? sensors : barriers).length;

/** A whole barrier is held by its start. */
export function positionOf({ sensors, barriers }: ListInstance, { kind, index }: Handle): Point {
  if (kind === "sensor") return [sensors[index].x, sensors[index].y ?? 0];
  return [barriers[index][kind === "end" ? "end" : "start"], 0];
}

export const changeSensor = (instance: ListInstance, index: number, change: Partial<Sensor>): ListInstance => ({
  ...instance,
  sensors: instance.sensors.with(index, { ...instance.sensors[index], ...change }),
});

/** A barrier's end stops at its other end. */
export function move(instance: ListInstance, { kind, index }: Handle, [x, y]: Point): ListInstance {
  if (kind === "sensor") return changeSensor(instance, index, { x, y });
  const { start, end } = instance.barriers[index];
  const moved = {
    start: { start: Math.min(x, end), end },
    end: { start, end: Math.max(x, start) },
    barrier: { start: x, end: Math.max(x, tidySum(end, x - start)) },
  }[kind];
  return { ...instance, barriers: instance.barriers.with(index, moved) };
}

export function remove(instance: ListInstance, { kind, index }: Handle): ListInstance {
  return kind === "sensor"
    ? { ...instance, sensors: instance.sensors.toSpliced(index, 1) }
    : { ...instance, barriers: instance.barriers.toSpliced(index, 1) };
}

/** A, B, …, Z, A2, B2, …: the first that is not taken. */
function freeId(sensors: readonly Sensor[]): string {
  for (let count = 0; ; count++) {
    const id = String.fromCharCode(65 + (count % 26)) + (count < 26 ? "" : 1 + Math.floor(count / 26));
    if (!sensors.some((sensor) => sensor.id === id)) return id;
  }
}

export function addSensor(instance: ListInstance, [x, y]: Point): ListInstance {
  const { sensors } = instance;
  const named = sensors.some(({ id }) => id !== undefined);
  return { ...instance, sensors: [...sensors, { ...(named && { id: freeId(sensors) }), x, y }] };
}

/** The middle of the widest stretch of the axis that has no sensor, among the sensors and barriers. */
export function roomForSensor({ sensors, barriers, range }: ListInstance): number {
  const ends = [...barriers.flatMap(({ start, end }) => [start, end]), ...sensors.map(({ x }) => x)];
  if (ends.length === 0) return 0;
  const xs = [Math.min(...ends) - range, ...sensors.map(({ x }) => x).sort((a, b) => a - b), Math.max(...ends) + range];
  const widths = xs.slice(1).map((x, at) => x - xs[at]);
  const widest = widths.indexOf(Math.max(...widths));
  return xs[widest] + widths[widest] / 2;
}

/** A barrier that one sensor can cover, to the right of the others. */
export function addBarrier(instance: ListInstance): ListInstance {
  const { barriers, sensors, range } = instance;
  const last = Math.max(...barriers.map(({ end }) => end));
  const start = barriers.length > 0 ? tidySum(last, 2 * range) : (sensors[0]?.x ?? 0);
  return { ...instance, barriers: [...barriers, { start, end: tidySum(start, 2 * range) }] };
}

export const ontoLine = (instance: ListInstance): ListInstance => ({
  ...instance,
  sensors: instance.sensors.map((sensor) => ({ ...sensor, y: 0 })),
});
