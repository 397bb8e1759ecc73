import { COORDINATE, obeys } from "../../problem/columns.js";
import { badValue, InputError } from "../../problem/input-error.js";
import type { Line } from "../options.js";

/** The user's coordinates, turned so that their line is the x-axis. On the globe, x is longitude and y latitude. */
export interface Frame {
  /** From the line's first point to its second. */
  length: number;
  /** The distance along the line from its first point, and the distance to the left of it. */
  toLine(x: number, y: number): [along: number, across: number];
  /** The point of the line at that distance. */
  fromLine(along: number): [x: number, y: number];
}

export function requireLine(line: Line): void {
  const isPair = (pair: unknown): pair is unknown[] => Array.isArray(pair) && pair.length === 2;
  const isPoint = (point: unknown): boolean => isPair(point) && point.every((value) => obeys(value, COORDINATE));
  if (!isPair(line) || !line.every(isPoint))
    throw badValue("--line", line, "give two points, each of two finite numbers");
}

export const samePoint = (): InputError =>
  new InputError("--line", "--line gives one point twice; give two different points.");

/** The shortest decimal within `noise` of the value. */
function simplest(value: number, noise: number): number {
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= noise) return rounded;
  }
  return value;
}

export function planeFrame([[x1, y1], [x2, y2]]: Line): Frame {
  // Far from the origin, a fence of 10 comes out 10.0000000001 long, and would need one more sensor.
  const difference = (to: number, from: number): number =>
    simplest(to - from, Number.EPSILON * Math.max(Math.abs(to), Math.abs(from)));
  const [dx, dy] = [difference(x2, x1), difference(y2, y1)];
  const length = Math.hypot(dx, dy);
  if (length === 0) throw samePoint();
  // Dividing last keeps whole-number points of a slanting line exactly on it; a level or upright line needs no division.
  const [ux, uy, scale] = dx === 0 || dy === 0 ? [Math.sign(dx), Math.sign(dy), 1] : [dx, dy, length];
  return {
    length,
    toLine: (x, y) => [((x - x1) * ux + (y - y1) * uy) / scale + 0, ((y - y1) * ux - (x - x1) * uy) / scale + 0],
    fromLine: (along) => [x1 + (along * ux) / scale, y1 + (along * uy) / scale],
  };
}
