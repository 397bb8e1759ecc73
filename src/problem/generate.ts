import { arrangeBarriers, countSensorsNeeded } from "./barriers.js";
import { badValue } from "./input-error.js";
import type { Barrier, ListInstance, Sensor } from "./instance.js";

/** A repeatable stream of numbers in [0, 1). Any number or text is a seed, such as a student's id. */
export function seededRandom(seed: number | string): () => number {
  let state = 0x811c9dc5;
  for (const character of String(seed)) state = Math.imul(state ^ (character.codePointAt(0) ?? 0), 0x01000193);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

export interface RandomInstanceOptions {
  /** Default 1. */
  seed?: number | string;
  /** Default 8. */
  sensors?: number;
  /** Default 2; fewer come out if the sensors could not cover that many. */
  barriers?: number;
  /** Default 1. */
  range?: number;
  /** Whether sensors start off the line. Default false. */
  planar?: boolean;
  /** The largest |y| when planar. Default 3·range. */
  depth?: number;
  /** Whether sensors get weights from 1 to 4. Default false. */
  weighted?: boolean;
  /** Whole numbers make ties, and are easy to follow by hand. Default true. */
  integers?: boolean;
  /** The barriers' total length as a share of all that the sensors can cover, roughly. Default 0.7. */
  demand?: number;
}

function requireThat(holds: boolean, field: string, value: unknown, fix: string): void {
  if (!holds) throw badValue(field, value, fix);
}

/** A seeded instance that can always be covered. Its sensors come sorted by x, as the paper numbers them. */
export function randomInstance(options: RandomInstanceOptions = {}): ListInstance {
  const { seed = 1, sensors: n = 8, barriers: m = 2, range = 1, depth = 3 * range, demand = 0.7 } = options;
  const { planar = false, weighted = false, integers = true } = options;
  requireThat(Number.isInteger(n) && n >= 1, "sensors", n, "give a whole number, 1 or more");
  requireThat(Number.isInteger(m) && m >= 1, "barriers", m, "give a whole number, 1 or more");
  requireThat(Number.isFinite(range) && range > 0, "range", range, "give a number greater than 0");
  requireThat(Number.isFinite(depth) && depth >= 0, "depth", depth, "give a number, 0 or more");
  requireThat(demand >= 0 && demand <= 1, "demand", demand, "give a number from 0 to 1");

  const random = seededRandom(seed);
  const between = (least: number, most: number): number => {
    const value = least + (most - least) * random();
    return integers ? Math.round(value) + 0 : value;
  };
  const typical = (2 * range * n * demand) / m;
  const lengths = Array.from({ length: m }, () => Math.max(integers ? 1 : 0, between(typical / 2, 1.5 * typical)));
  const gaps = lengths.map(() => Math.max(integers ? 1 : range / 16, between(0, typical / 2 + 3 * range)));
  const barriers = fitBarriers(lengths, gaps, range, n, integers);

  const span = barriers[barriers.length - 1].end;
  const sensors = Array.from({ length: n }, () => {
    const sensor: Sensor = { x: between(-2 * range, span + 2 * range) };
    if (planar) sensor.y = between(-depth, depth);
    if (weighted) sensor.weight = between(1, 4);
    return sensor;
  });
  return { range, barriers, sensors: sensors.sort((a, b) => a.x - b.x) };
}

/** Lays barriers out from 0, shortening them, and at last dropping some, until n sensors are enough. */
function fitBarriers(lengths: number[], gaps: number[], range: number, n: number, integers: boolean): Barrier[] {
  for (let scale = 1, count = lengths.length; ; scale *= 0.95) {
    let next = 0;
    const barriers = lengths.slice(0, count).map((full, k) => {
      const length = integers ? Math.ceil(full * scale - 1e-3) + 0 : full * scale;
      const barrier = { start: next, end: next + length };
      next = barrier.end + gaps[k];
      return barrier;
    });
    const column = (field: keyof Barrier): Float64Array => Float64Array.from(barriers, (barrier) => barrier[field]);
    if (countSensorsNeeded(arrangeBarriers(column("start"), column("end"), range)) <= n) return barriers;
    if (scale < 0.25) count = Math.max(1, Math.floor(count * 0.9));
  }
}
