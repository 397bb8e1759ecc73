import { chainReaches, remainingDistance } from "../../problem/accurate.js";
import type { PointRun } from "../../problem/results.js";
import { generousBudget, WITNESS_SHIFT } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { Replay } from "../replay.js";

/**
 * Consecutive steps along one chain on one barrier, the first of which began at anchor + links·2r. The sensor of
 * each could also have covered where the next began.
 */
interface Streak {
  anchor: number;
  links: number;
  barrier: number;
  /** Its first step, and how many it has. */
  first: number;
  count: number;
}

/** The last steps of a greedy pass, and one more for the point where it stopped. */
interface Steps {
  streaks: Streak[];
  /** The greatest point that each step's sensor could have covered. */
  greatest: Float64Array;
}

function lastSteps(fleet: Fleet, order: Int32Array, lambda: number): Steps {
  const step = new Replay(fleet, order, generousBudget(lambda));
  const { frontier } = step;
  const greatest = new Float64Array(order.length + 1);
  let streaks: Streak[] = [];
  let streak: Streak | undefined;
  for (let count = 0, furthest = -Infinity, goesOn = true; goesOn; count++) {
    goesOn = step.next();
    const { anchor, links, barrier } = frontier;
    // Once no sensor so far could have helped from here on, the steps so far are no part of any witness.
    if (frontier.hasPassed(furthest)) {
      count = 0;
      streaks = [];
    }
    if (streak && count > 0 && links > 0 && barrier === streak.barrier && greatest[count - 1] > frontier.at)
      streak.count++;
    else streaks.push((streak = { anchor, links, barrier, first: count, count: 1 }));
    greatest[count] = goesOn ? step.greatest : Infinity;
    if (step.greatest > furthest) furthest = step.greatest;
  }
  return { streaks, greatest };
}

/** Walks back from the stop: a step joins if its sensor could also have covered the leftmost point so far. */
function chooseSteps(fleet: Fleet, { streaks, greatest }: Steps): Streak[] {
  const { range, end, slack } = fleet.barriers;
  let [leftmost, goal] = [-Infinity, Infinity];
  for (const streak of streaks.toReversed()) {
    const last = (): number => greatest[streak.first + streak.count - 1];
    while (streak.count > 0 && last() <= leftmost && last() < goal) streak.count--;
    if (streak.count === 0) continue;
    leftmost = streak.anchor + streak.links * 2 * range;
    goal = end[streak.barrier] - slack[streak.barrier];
  }
  return streaks.filter(({ count }) => count > 0);
}

/** The points that prove a failed greedy pass right, as runs. problem/tolerance.ts shows that they hold exactly. */
export function witnessRuns(fleet: Fleet, order: Int32Array, lambda: number): PointRun[] {
  const { range, end, slack } = fleet.barriers;
  const runs: PointRun[] = [];
  for (const { anchor, links, barrier, count } of chooseSteps(fleet, lastSteps(fleet, order, lambda))) {
    const shifted = remainingDistance(-WITNESS_SHIFT * slack[barrier], anchor, -links, 2 * range);
    const start = Math.min(shifted, end[barrier]);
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
