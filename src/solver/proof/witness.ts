import { compareChain } from "../../problem/exact.js";
import { generousBudget } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { Frontier } from "../frontier.js";
import type { PointRun } from "../../problem/results.js";

/** The last steps of a greedy pass, and one more entry for the point where it stopped. */
interface Steps {
  count: number;
  /** R_{i−1}, and its barrier. */
  began: Float64Array;
  barrier: Int32Array;
  /** The greatest point that the step's sensor could have covered. */
  greatest: Float64Array;
}

function replay(fleet: Fleet, order: Int32Array, lambda: number): Steps {
  const budget = generousBudget(lambda);
  const frontier = new Frontier(fleet.barriers);
  const began = new Float64Array(order.length + 1);
  const barrier = new Int32Array(order.length + 1);
  const greatest = new Float64Array(order.length);
  let count = 0;
  let furthest = -Infinity;
  began[0] = frontier.at;
  for (let step = 0; step < order.length; step++) {
    const sensor = order[step];
    greatest[count] = fleet.x[sensor] + fleet.reach(sensor, budget) + fleet.barriers.range;
    if (frontier.hasPassed(greatest[count])) continue;
    furthest = Math.max(furthest, greatest[count]);
    frontier.advance(sensor, greatest[count++]);
    // Once no sensor so far could have helped from here on, the steps so far are no part of any witness.
    if (frontier.hasPassed(furthest)) count = 0;
    began[count] = frontier.at;
    barrier[count] = frontier.barrier;
  }
  return { count, began, barrier, greatest };
}

/** Walks back from the stop: a step joins if its sensor could also have covered the leftmost point so far. */
function chooseSteps(fleet: Fleet, { count, began, barrier, greatest }: Steps): number[] {
  const { end, slack } = fleet.barriers;
  const chosen = [count];
  for (let step = count - 1, leftmost = count; step >= 0; step--) {
    const k = barrier[leftmost];
    if (greatest[step] > began[leftmost] || greatest[step] >= end[k] - slack[k]) chosen.push((leftmost = step));
  }
  return chosen.reverse();
}

/**
 * The points that prove a failed greedy pass right, as runs.
 *
 * The pass keeps a whole slack between each point and the sensors still to come. Shifting the points right by half
 * of it clears the sensors left behind too, so the proof holds in exact arithmetic.
 */
export function witnessRuns(fleet: Fleet, order: Int32Array, lambda: number): PointRun[] {
  const { range, start, end, slack } = fleet.barriers;
  const steps = replay(fleet, order, lambda);
  const runs: PointRun[] = [];
  let run: PointRun | undefined;
  for (const step of chooseSteps(fleet, steps)) {
    const k = steps.barrier[step];
    const began = steps.began[step];
    const point = began < end[k] - slack[k] ? began + slack[k] / 2 : began;
    const continues =
      run !== undefined &&
      point - (run.start + run.count * 2 * range) <= slack[k] / 4 &&
      compareChain(run.start, run.count, 2 * range, start[k]) >= 0;
    if (run && continues) run.count++;
    else runs.push((run = { start: point, count: 1 }));
  }
  return runs;
}

/** The barriers between which a failed pass's witness lies. It follows `replay`, but stores no steps. */
export function witnessBarriers(fleet: Fleet, order: Int32Array, lambda: number): [first: number, last: number] {
  const budget = generousBudget(lambda);
  const frontier = new Frontier(fleet.barriers);
  let first = 0;
  let furthest = -Infinity;
  for (let step = 0; step < order.length; step++) {
    const sensor = order[step];
    const greatest = fleet.x[sensor] + fleet.reach(sensor, budget) + fleet.barriers.range;
    if (frontier.hasPassed(greatest)) continue;
    furthest = Math.max(furthest, greatest);
    frontier.advance(sensor, greatest);
    if (frontier.hasPassed(furthest)) first = frontier.barrier;
  }
  return [first, frontier.barrier];
}

/** The coordinates of a witness's points, or the first `limit` of them. */
export function witnessPoints(runs: readonly PointRun[], range: number, limit = Infinity): number[] {
  const points: number[] = [];
  for (const { start, count } of runs) {
    for (let k = 0; k < count && points.length < limit; k++) points.push(start + k * 2 * range);
  }
  return points;
}
