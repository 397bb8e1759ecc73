import { isRecord } from "../problem/columns.js";
import { compareChain, compareCost } from "../problem/exact.js";
import { counted } from "../problem/format.js";
import type { Problem } from "../problem/problem.js";
import type { PointRun } from "../problem/results.js";
import { firstIndex } from "../problem/sorting.js";
import { budgetToRuleOut, proofMargin, WITNESS_CLEARANCE, witnessBudget } from "../problem/tolerance.js";
import { checkSpacing } from "./check-spacing.js";

export const isRuns = (runs: unknown): runs is PointRun[] =>
  Array.isArray(runs) &&
  runs.every(
    (run) => isRecord(run) && Number.isFinite(run.start) && Number.isSafeInteger(run.count) && Number(run.count) > 0,
  );

export const countPoints = (runs: readonly PointRun[]): number => runs.reduce((sum, run) => sum + run.count, 0);

/** What a witness is held to. */
export interface Standard {
  /** The budget that it says is too small. */
  budget: number;
  /** A λ that it is to prove optimal. Each sensor then gets all of that but its own rounding. */
  optimum?: number;
  /** In slacks. Default `WITNESS_CLEARANCE`. */
  clearance?: number;
}

export interface Survey {
  /** The sensors that can cover some point, or miss one only by rounding. */
  reachers: number[];
  /** No other sensor can with a budget under this. It is at least the witness's own. */
  bound: number;
}

/** Finds who can help at well-spaced runs of points, in exact arithmetic. */
export function survey(problem: Problem, runs: readonly PointRun[], standard: Standard): Survey {
  const { budget, optimum = 0, clearance = WITNESS_CLEARANCE } = standard;
  const { range, end, slack } = problem;
  const pitch = 2 * range;
  const landing = Math.max(witnessBudget(budget), budgetToRuleOut(optimum, 0, 0));
  const sensor = { x: 0, y: 0, weight: 1 };
  /** A budget under which the sensor misses all the points that it has been tried at. */
  let missesUnder = Infinity;

  /** Whether a sensor that gets to the line covers the point. */
  const covers = ({ start }: PointRun, point: number): boolean => {
    const isLeft = compareChain(start, 2 * point - 1, range, sensor.x) >= 0;
    if (!isLeft && compareChain(start, 2 * point + 1, range, sensor.x) >= 0) return true;
    const ranges = 2 * point + (isLeft ? -1 : 1);
    if (compareCost(sensor, start, ranges, range, budget) < 0) return true;

    const k = firstIndex(0, end.length, (barrier) => compareChain(start, point, pitch, end[barrier]) <= 0);
    const own = Math.max(budget, budgetToRuleOut(optimum, slack[k], sensor.weight));
    const cost = sensor.weight * Math.hypot(start + ranges * range - sensor.x, sensor.y);
    missesUnder = Math.min(missesUnder, Math.max(own, cost - proofMargin(cost, slack[k], sensor.weight)));
    const comesTo = (from: number, steps: number): boolean =>
      compareChain(from, steps, range, sensor.x) * (isLeft ? 1 : -1) <= 0 ||
      compareCost(sensor, from, steps, range, Math.max(own, witnessBudget(budget))) <= 0;
    if (!isLeft) return comesTo(start + clearance * slack[k], ranges);
    // A point is just right of its coordinate, so a touch from the left misses it, unless the barrier ends there.
    return compareCost(sensor, start, ranges, range, own) < 0 || comesTo(end[k] - clearance * slack[k], -1);
  };
  // Only the nearest point on each side of a sensor matters.
  const coversAny = (): boolean => {
    const after = firstIndex(0, runs.length, (index) => runs[index].start > sensor.x);
    const run = runs[after - 1];
    if (run) {
      let point = Math.min(run.count - 1, Math.floor((sensor.x - run.start) / pitch));
      while (compareChain(run.start, point, pitch, sensor.x) > 0) point--;
      while (point + 1 < run.count && compareChain(run.start, point + 1, pitch, sensor.x) <= 0) point++;
      if (covers(run, point) || (point + 1 < run.count && covers(run, point + 1))) return true;
    }
    return after < runs.length && covers(runs[after], 0);
  };

  const reachers: number[] = [];
  const last = runs.at(-1);
  let bound = Math.max(budget, budgetToRuleOut(optimum, 0, 0));
  if (!last) return { reachers, bound };
  // A spare range on each side is more than any rounding, as finer instances are refused.
  const [from, to] = [runs[0].start - pitch, last.start + last.count * pitch];
  for (let i = 0; i < problem.x.length; i++) {
    sensor.x = problem.x[i];
    if (problem.weighted) sensor.weight = problem.weight[i];
    if (Math.max(from - sensor.x, sensor.x - to) * sensor.weight > 1.001 * landing) continue;
    sensor.y = problem.y[i];
    const lands = sensor.y === 0 || compareCost(sensor, sensor.x, 0, 0, landing) <= 0;
    missesUnder = Infinity;
    if (lands && coversAny()) reachers.push(i);
    else bound = Math.min(bound, missesUnder);
  }
  return { reachers, bound };
}

/** A budget under which there is no cover, or the faults of the proof offered for one. */
export type Bound = number | string[];

export const isProved = (bound: Bound): bound is number => typeof bound === "number";

/** What runs prove by Hall's condition. */
export function checkPoints(problem: Problem, runs: readonly PointRun[], standard: Standard): Bound {
  const fault = checkSpacing(problem, runs, standard.clearance);
  if (fault) return [fault];
  const points = countPoints(runs);
  const { budget, optimum = 0 } = standard;
  if (points > problem.x.length) return Math.max(budget, optimum);
  const found = survey(problem, runs, standard);
  if (found.reachers.length < points) return found.bound;
  const reachers = survey(problem, runs, { ...standard, optimum: 0 }).reachers.length;
  if (reachers < points) return [`λ is not shown to be optimal: the witness rules out only budgets up to ${budget}.`];
  return [
    `The witness proves nothing: it has ${counted(points, "point")}, and ${counted(reachers, "sensor")} ` +
      `can cover one of them within ${budget}.`,
  ];
}
