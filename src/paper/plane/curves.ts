import { remainingDistance } from "../../problem/accurate.js";
import { LARGEST_BUDGET } from "../../problem/columns.js";
import { InputError, oneOf } from "../../problem/input-error.js";
import type { Instance } from "../../problem/instance.js";
import { costToBridge, costToReach, reachOf } from "../../problem/reach.js";
import type { Fleet } from "../../solver/fleet.js";
import { anyFleet } from "../scope.js";

/**
 * A point of the line as a function of λ: x + direction·√(λ² − height²) / weight + ranges·range.
 * That is half a hyperbola, a straight line when the height is 0, or a constant. It holds x^r(λ), x^l(λ), their
 * extensions and R_i(λ), with the multiple of r kept apart so that no rounding piles up.
 */
export interface Curve {
  /** The input index of the sensor that drives it; null for a constant. */
  sensor: number | null;
  direction: -1 | 0 | 1;
  x: number;
  /** |y|·weight: the curve begins at this λ. */
  height: number;
  weight: number;
  ranges: number;
  range: number;
}

/** NaN where λ is too small for the sensor to get to the line. */
export function curveAt({ x, direction, height, weight, ranges, range }: Curve, lambda: number): number {
  return x + direction * reachOf(lambda, height, weight) + ranges * range;
}

/** The curve moved right by a number of ranges: −1 gives a left extension, +1 a right one. */
export function shiftCurve({ sensor, direction, x, height, weight, ranges, range }: Curve, by: number): Curve {
  return { sensor, direction, x, height, weight, ranges: ranges + by, range };
}

export function constantCurve(x: number, range: number): Curve {
  return { sensor: null, direction: 0, x, height: 0, weight: 1, ranges: 0, range };
}

export function sensorCurve(fleet: Fleet, sensor: number, direction: -1 | 1): Curve {
  const { x, inputIndex, barriers } = fleet;
  const [height, weight] = [fleet.height(sensor), fleet.weight(sensor)];
  return { sensor: inputIndex[sensor], direction, x: x[sensor], height, weight, ranges: 0, range: barriers.range };
}

/** x_k^r(λ) ("right", the default) or x_k^l(λ) ("left") of every sensor, in input order. */
export function sensorCurves(instance: Instance, side?: "right" | "left"): Curve[] {
  const fleet = anyFleet(instance);
  const direction = oneOf("side", side, ["right", "left"]) === "right" ? 1 : -1;
  const curves = new Array<Curve>(fleet.size);
  fleet.inputIndex.forEach((input, sensor) => (curves[input] = sensorCurve(fleet, sensor, direction)));
  return curves;
}

/** Where f ≥ g: from `lambda` on if `rising`, up to it if not. It is ±Infinity for curves that never cross. */
export interface Crossing {
  lambda: number;
  rising: boolean;
}

/**
 * The one λ at which two curves change places, in closed form. Identical curves count as f ≥ g throughout.
 * @throws InputError for two hyperbolas of unlike weights that run the same way, as they may cross twice.
 */
export function crossing(f: Curve, g: Curve): Crossing {
  return crossingApart(f, g, 0);
}

/** Where f ≥ g + ranges·r. */
export function crossingApart(f: Curve, g: Curve, ranges: number): Crossing {
  // That is when f's moving part exceeds g's by this much.
  const lead = remainingDistance(f.x, g.x, f.ranges - g.ranges - ranges, f.range);
  if (f.direction === g.direction) {
    if (f.direction === 0) return { lambda: lead <= 0 ? -Infinity : Infinity, rising: true };
    return f.direction === 1 ? outreach(f, g, lead) : outreach(g, f, lead);
  }
  const rising = f.direction > g.direction;
  return { lambda: closeGap(f, g, rising ? lead : -lead), rising };
}

/** When curves that run towards each other have made up `gap` between them. */
function closeGap(f: Curve, g: Curve, gap: number): number {
  const start = Math.max(f.height, g.height);
  const mover = f.direction === 0 ? g : g.direction === 0 ? f : undefined;
  const lambda = mover
    ? costToReach(gap, mover.height, mover.weight)
    : costToBridge(gap, f.height, f.weight, g.height, g.weight);
  return lambda > start ? lambda : -Infinity;
}

const withinReason = (lambda: number): number => (lambda > LARGEST_BUDGET ? Infinity : lambda > 0 ? lambda : -Infinity);

/** Where a's reach exceeds b's by `lead` or more. */
function outreach(a: Curve, b: Curve, lead: number): Crossing {
  if (a.weight !== b.weight) {
    if (a.height > 0 || b.height > 0) {
      throw new InputError(
        "curves",
        "Hyperbolas of unlike weights may cross twice; give curves of one weight, or lines.",
      );
    }
    return { lambda: withinReason((lead * a.weight * b.weight) / (b.weight - a.weight)), rising: a.weight < b.weight };
  }
  if (a.height === b.height) return { lambda: lead <= 0 ? -Infinity : Infinity, rising: true };
  // The higher sensor starts behind by `headStart`, and gains on the other without ever drawing level.
  const rising = a.height > b.height;
  const higher = rising ? a : b;
  const behind = rising ? -lead : lead;
  const headStart = reachOf(higher.height, rising ? b.height : a.height, a.weight);
  if (behind <= 0) return { lambda: Infinity, rising };
  if (behind >= headStart) return { lambda: -Infinity, rising };
  const reach = ((headStart - behind) * (headStart + behind)) / (2 * behind);
  return { lambda: withinReason(costToReach(reach, higher.height, a.weight)), rising };
}

/**
 * Whether f ≥ g just above `low`, and so up to their next crossing. Reading this off the crossing, and not off a
 * sample of λ, keeps comparisons consistent with event values that lie within an ulp of each other.
 */
export const holdsAbove = ({ lambda, rising }: Crossing, low: number): boolean => rising === lambda <= low;

/** The sensors and the barrier end behind two curves, as an event value names them. */
export function meetingOf(f: Curve, g: Curve): { sensors: number[]; point?: number } {
  const sensors = [f.sensor, g.sensor].filter((sensor) => sensor !== null);
  const constant = [f, g].find(({ sensor }) => sensor === null);
  return constant ? { sensors, point: constant.x } : { sensors };
}
