import { isList } from "../problem/columns.js";
import { compareChain, compareCost } from "../problem/exact.js";
import { counted } from "../problem/format.js";
import { describeValue } from "../problem/input-error.js";
import type { SpareRule } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { ACCEPTED_GAP, acceptedCost, slackAt } from "../problem/tolerance.js";
import { findDrift } from "./check-drift.js";

/** Offers another placement within a budget, if it can. What it offers is checked like any claim. */
export type Placer = (lambda: number, spare: SpareRule) => { positions: unknown } | undefined;

const MOST_REASONS = 5;

/** Keeps the first few faults of a kind, and counts the rest. */
class Faults {
  private readonly kept: string[] = [];
  private count = 0;

  constructor(private readonly noun: string) {}

  add(describe: () => string): void {
    if (this.count++ < MOST_REASONS) this.kept.push(describe());
  }

  list(): string[] {
    const more = this.count - this.kept.length;
    return more > 0 ? [...this.kept, `And ${counted(more, `more ${this.noun}`)}.`] : this.kept;
  }
}

function checkMoves(problem: Problem, positions: Float64Array, lambda: number, spare: SpareRule): string[] {
  const faults = new Faults("bad move");
  const sensor = { x: 0, y: 0, weight: 1 };
  const allowed = Math.min(acceptedCost(lambda), Number.MAX_VALUE);
  for (let i = 0; i < positions.length; i++) {
    const position = positions[i];
    if (Number.isNaN(position)) {
      if (spare === "move")
        faults.add(() => `Sensor #${i} has no position, but under spare "move" all go to the line.`);
      continue;
    }
    sensor.x = problem.x[i];
    sensor.y = problem.y[i];
    if (problem.weighted) sensor.weight = problem.weight[i];
    // The position is rounded along the line only, so no weight excuses a sensor that cannot get to the line.
    const rounding = slackAt(Math.abs(position));
    const nearest = Math.min(Math.max(sensor.x, position - rounding), position + rounding);
    if ((nearest === sensor.x && sensor.y === 0) || compareCost(sensor, nearest, 0, 0, allowed) <= 0) continue;
    const cost = sensor.weight * Math.hypot(position - sensor.x, sensor.y);
    faults.add(() => `Sensor #${i} moves to ${position} at a cost of ${cost}, more than λ = ${lambda}.`);
  }
  return faults.list();
}

const alongLine = (positions: Float64Array): Float64Array =>
  positions.filter((position) => !Number.isNaN(position)).sort();

function findGaps({ range, start, end, slack }: Problem, sorted: Float64Array): string[] {
  const faults = new Faults("gap");
  let k = 0;
  // Between each sensor and the next lies an open stretch that neither covers.
  for (let next = 0; next <= sorted.length; next++) {
    const left = next > 0 ? sorted[next - 1] : -Infinity;
    const right = next < sorted.length ? sorted[next] : Infinity;
    const isBeyond = (from: number, ranges: number, to: number, barrier: number): boolean =>
      to - from === Infinity || compareChain(from, ranges, range, to - ACCEPTED_GAP * slack[barrier]) < 0;
    while (k < end.length && !isBeyond(left, 1, end[k], k)) k++;
    if (k === end.length || !isBeyond(left, 2, right, k)) continue;
    for (let inside = k; inside < end.length && isBeyond(start[inside], 1, right, inside); inside++) {
      const from = Math.max(left + range, start[inside]);
      const to = Math.min(right - range, end[inside]);
      faults.add(() => (from === to ? `The point ${from} is not covered.` : `There is a gap from ${from} to ${to}.`));
    }
  }
  return faults.list();
}

function checkUsed(problem: Problem, positions: Float64Array, used: unknown): string[] {
  if (used === undefined) return [];
  if (!Array.isArray(used) || !used.every((i) => Number.isInteger(i) && i >= 0 && i < positions.length)) {
    return ["used is not a list of sensor indices."];
  }
  const alone = Float64Array.from(used as number[]).map((i) => positions[i]);
  return findGaps(problem, alongLine(alone)).length > 0
    ? ["The sensors listed in used do not cover the barriers."]
    : [];
}

function checkTotal(problem: Problem, positions: Float64Array, claimed: unknown): string[] {
  if (claimed === undefined) return [];
  let total = 0;
  for (let i = 0; i < positions.length; i++) {
    if (Number.isNaN(positions[i])) continue;
    total += (problem.weighted ? problem.weight[i] : 1) * Math.hypot(positions[i] - problem.x[i], problem.y[i]);
  }
  // Any order of summing will do, and so will squares that underflow.
  const rounding = (positions.length + 16) * Number.EPSILON * total + 1e-120;
  if (typeof claimed === "number" && Math.abs(claimed - total) <= rounding) return [];
  return [`totalCost is ${describeValue(claimed)}, but the moves cost ${total} in all.`];
}

/**
 * The faults of a placement offered as a cover within the budget. One whose rounding adds up, as when 2r is added
 * again and again, does not itself show that the budget is enough: it stands only if `placer` has one that does.
 */
export function checkCover(
  problem: Problem,
  claim: Record<string, unknown>,
  lambda: number,
  spare: SpareRule,
  placer?: Placer,
): string[] {
  const given = claim.positions;
  if (!isList(given)) return [`positions is ${describeValue(given)}, not a list.`];
  if (given.length !== problem.x.length) {
    return [`There are ${counted(given.length, "position")} for ${counted(problem.x.length, "sensor")}.`];
  }
  const positions = new Float64Array(given.length);
  for (let i = 0; i < given.length; i++) {
    const position = given[i] === null ? NaN : given[i];
    if (typeof position !== "number" || Math.abs(position) === Infinity) {
      return [`positions[${i}] is ${describeValue(position)}, not a finite number or null.`];
    }
    positions[i] = position;
  }
  const sorted = alongLine(positions);
  const gaps = findGaps(problem, sorted);
  const faults = [
    ...(gaps.length > 0 ? gaps : checkUsed(problem, positions, claim.used)),
    ...checkMoves(problem, positions, lambda, spare),
    ...checkTotal(problem, positions, claim.totalCost),
  ];
  const drift = faults.length > 0 ? undefined : findDrift(problem, sorted);
  if (drift === undefined) return faults;
  const other = placer?.(lambda, spare);
  if (other && checkCover(problem, other, lambda, spare).length === 0) return [];
  return [`The gaps up to ${drift} are each within rounding, but add up to one that λ = ${lambda} does not close.`];
}
