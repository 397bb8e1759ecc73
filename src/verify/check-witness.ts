import { isRecord } from "../problem/columns.js";
import { compareChain, compareCost } from "../problem/exact.js";
import { counted } from "../problem/format.js";
import type { Problem } from "../problem/problem.js";
import { firstIndex } from "../problem/sorting.js";
import { WITNESS_CLEARANCE } from "../problem/tolerance.js";
import type { PointRun } from "../problem/results.js";

export const isRuns = (runs: unknown): runs is PointRun[] =>
  Array.isArray(runs) &&
  runs.every(
    (run) => isRecord(run) && Number.isFinite(run.start) && Number.isSafeInteger(run.count) && Number(run.count) > 0,
  );

export const countPoints = (runs: readonly PointRun[]): number => runs.reduce((sum, run) => sum + run.count, 0);

/** Why the runs are not barrier points more than 2r apart, if they are not. O(runs + m) comparisons, bar a logarithm. */
export function checkSpacing({ range, start, end, slack }: Problem, runs: readonly PointRun[]): string | undefined {
  const pitch = 2 * range;
  let k = 0;
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index];
    const before = runs[index - 1];
    const compare = (point: number, target: number): number => compareChain(run.start, point, pitch, target);
    if (before && compareChain(before.start, before.count, pitch, run.start) > 0) {
      return `The witness point ${run.start} is not more than 2r past the one before it.`;
    }
    for (let point = 0; point < run.count;) {
      while (k < end.length && compare(point, end[k]) > 0) k++;
      if (k === end.length || compare(point, start[k]) < 0) {
        return `The witness point ${run.start + point * pitch} is not on a barrier.`;
      }
      const barrierEnd = end[k];
      point = firstIndex(point + 1, run.count, (later) => compare(later, barrierEnd) > 0);
      // The sensor on the point before must fall short of this barrier's end by more than a forgiven gap.
      const clear = barrierEnd - WITNESS_CLEARANCE * slack[k];
      const apart =
        point > 1
          ? compare(point - 1, clear) < 0
          : !before || compareChain(before.start, before.count, pitch, clear) < 0;
      if (!apart)
        return `The witness point at the barrier end ${barrierEnd} can share a sensor with the one before it.`;
    }
  }
  return undefined;
}

/** The sensors that can cover some point of well-spaced runs within the budget, in exact arithmetic. */
export function findReachers(problem: Problem, runs: readonly PointRun[], budget: number): number[] {
  const { range, end } = problem;
  const pitch = 2 * range;
  const sensor = { x: 0, y: 0, weight: 1 };
  // A point is just right of its coordinate, so a sensor that only touches it from the left misses it.
  const isNudged = (run: PointRun, point: number): boolean =>
    point > 0 || end[firstIndex(0, end.length, (k) => end[k] >= run.start)] !== run.start;
  const covers = (run: PointRun, point: number): boolean => {
    const fromLeft = compareChain(run.start, 2 * point - 1, range, sensor.x);
    if (fromLeft >= 0) {
      const excess = compareCost(sensor, run.start, 2 * point - 1, range, budget);
      return excess < 0 || (excess === 0 && !isNudged(run, point));
    }
    if (compareChain(run.start, 2 * point + 1, range, sensor.x) < 0) {
      return compareCost(sensor, run.start, 2 * point + 1, range, budget) <= 0;
    }
    return compareCost(sensor, sensor.x, 0, 0, budget) <= 0;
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
  for (let i = 0; i < problem.x.length; i++) {
    sensor.x = problem.x[i];
    sensor.y = problem.y[i];
    if (problem.weighted) sensor.weight = problem.weight[i];
    const cannotLand = Math.abs(sensor.y) * sensor.weight > budget;
    if (!cannotLand && coversAny()) reachers.push(i);
  }
  return reachers;
}

/** The faults of runs offered as proof that the budget is too small (Hall's condition). */
export function checkPoints(problem: Problem, runs: readonly PointRun[], budget: number): string[] {
  const fault = checkSpacing(problem, runs);
  if (fault) return [fault];
  const points = countPoints(runs);
  if (points > problem.x.length) return [];
  const reachers = findReachers(problem, runs, budget).length;
  if (reachers < points) return [];
  return [
    `The witness proves nothing: it has ${counted(points, "point")}, and ${counted(reachers, "sensor")} ` +
      `can cover one of them within ${budget}.`,
  ];
}
