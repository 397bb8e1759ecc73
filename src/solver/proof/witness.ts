import { chainReaches, remainingDistance } from "../../problem/accurate.js";
import type { PointRun } from "../../problem/results.js";
import { generousBudget, WITNESS_SHIFT } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { Replay } from "../replay.js";

/** The last steps of a greedy pass, and one more entry for the point where it stopped. */
interface Steps {
  count: number;
  /** The step began at R_{i−1} = anchor + links·2r, on this barrier. */
  anchor: Float64Array;
  links: Int32Array;
  barrier: Int32Array;
  /** The greatest point that the step's sensor could have covered. */
  greatest: Float64Array;
}

function lastSteps(fleet: Fleet, order: Int32Array, lambda: number): Steps {
  const step = new Replay(fleet, order, generousBudget(lambda));
  const { frontier } = step;
  const anchor = new Float64Array(order.length + 1);
  const links = new Int32Array(order.length + 1);
  const barrier = new Int32Array(order.length + 1);
  const greatest = new Float64Array(order.length + 1);
  let count = 0;
  for (let furthest = -Infinity, goesOn = true; goesOn; count++) {
    goesOn = step.next();
    // Once no sensor so far could have helped from here on, the steps so far are no part of any witness.
    if (frontier.hasPassed(furthest)) count = 0;
    anchor[count] = frontier.anchor;
    links[count] = frontier.links;
    barrier[count] = frontier.barrier;
    greatest[count] = step.greatest;
    if (step.greatest > furthest) furthest = step.greatest;
  }
  return { count, anchor, links, barrier, greatest };
}

/** Consecutive steps of one chain. */
interface Streak {
  first: number;
  count: number;
}

/** Walks back from the stop: a step joins if its sensor could also have covered the leftmost point so far. */
function chooseSteps(fleet: Fleet, { count, anchor, links, barrier, greatest }: Steps): Streak[] {
  const { range, end, slack } = fleet.barriers;
  let streak = { first: count - 1, count: 1 };
  const streaks = [streak];
  for (let step = count - 2; step >= 0; step--) {
    const leftmost = streak.first;
    const k = barrier[leftmost];
    const began = anchor[leftmost] + links[leftmost] * 2 * range;
    if (greatest[step] <= began && greatest[step] < end[k] - slack[k]) continue;
    if (step === leftmost - 1 && barrier[step] === k && links[leftmost] > 0) {
      streak.first = step;
      streak.count++;
    } else {
      streaks.push((streak = { first: step, count: 1 }));
    }
  }
  return streaks.reverse();
}

/** The points that prove a failed greedy pass right, as runs. problem/tolerance.ts shows that they hold exactly. */
export function witnessRuns(fleet: Fleet, order: Int32Array, lambda: number): PointRun[] {
  const { range, end, slack } = fleet.barriers;
  const steps = lastSteps(fleet, order, lambda);
  const runs: PointRun[] = [];
  for (const { first, count } of chooseSteps(fleet, steps)) {
    const k = steps.barrier[first];
    const shifted = remainingDistance(-WITNESS_SHIFT * slack[k], steps.anchor[first], -steps.links[first], 2 * range);
    const start = Math.min(shifted, end[k]);
    const run = runs.at(-1);
    if (run && chainReaches(run.start, run.count, 2 * range, start)) run.count += count;
    else runs.push({ start, count });
  }
  return runs;
}

/** The coordinates of a witness's points, or the first `limit` of them. */
export function witnessPoints(runs: readonly PointRun[], range: number, limit = Infinity): number[] {
  const points: number[] = [];
  for (const { start, count } of runs) {
    for (let k = 0; k < count && points.length < limit; k++) points.push(start + k * 2 * range);
  }
  return points;
}
