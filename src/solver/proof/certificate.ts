import { LARGEST_BUDGET } from "../../problem/columns.js";
import type { CountWitness, PointRun, PointsWitness } from "../../problem/results.js";
import { firstIndex } from "../../problem/sorting.js";
import { budgetToRuleOut } from "../../problem/tolerance.js";
import { checkPoints, isProved, type Standard } from "../../verify/check-witness.js";
import type { Fleet } from "../fleet.js";
import type { Pass } from "../search/pass.js";
import { witnessRuns } from "./witness.js";

/** Up to this many sensors, a person may read the proof, so it is worth a second check to give it round numbers. */
const READABLE_SIZE = 200;

const barrierAt = ({ barriers: { end } }: Fleet, point: number): number =>
  firstIndex(0, end.length - 1, (k) => end[k] >= point);

function rounded(fleet: Fleet, runs: PointRun[], round: (start: number) => number): PointRun[] {
  const { range, start, slack } = fleet.barriers;
  const tidy: PointRun[] = [];
  for (const run of runs) {
    const k = barrierAt(fleet, run.start);
    const before = tidy.at(-1);
    if (before && run.start - (before.start + before.count * 2 * range) <= slack[k]) before.count += run.count;
    else tidy.push({ start: run.start - start[k] <= 4 * slack[k] ? start[k] : round(run.start), count: run.count });
  }
  return tidy;
}

function readable(fleet: Fleet, runs: PointRun[], standard: Standard): PointRun[] {
  if (fleet.problem.x.length > READABLE_SIZE) return runs;
  for (const round of [(start: number) => Number(start.toPrecision(12)), (start: number) => start]) {
    const tidy = rounded(fleet, runs, round);
    if (isProved(checkPoints(fleet.problem, tidy, standard))) return tidy;
  }
  return runs;
}

export function pointsWitness(fleet: Fleet, { order, lambda }: Pass): PointsWitness {
  return { kind: "points", lambda, runs: readable(fleet, witnessRuns(fleet, order, lambda), { budget: lambda }) };
}

export function countWitness(fleet: Fleet): CountWitness {
  const runs = witnessRuns(fleet, Int32Array.from(fleet.x.keys()), LARGEST_BUDGET);
  return { kind: "count", runs: readable(fleet, runs, { budget: LARGEST_BUDGET }) };
}

/** The first and last barrier of a witness. */
export function witnessBarriers(fleet: Fleet, runs: PointRun[]): [first: number, last: number] {
  const { start, count } = runs[runs.length - 1];
  return [barrierAt(fleet, runs[0].start), barrierAt(fleet, start + (count - 1) * 2 * fleet.barriers.range)];
}

/** Whether no sensor gets more than the witness's budget when `verify` holds it to the optimum: the usual case. */
function leavesOnlyRounding(fleet: Fleet, runs: PointRun[], budget: number, optimum: number): boolean {
  const [first, last] = witnessBarriers(fleet, runs);
  const finest = fleet.barriers.slack.subarray(first, last + 1).reduce((least, slack) => Math.min(least, slack));
  return (
    budgetToRuleOut(optimum, finest, fleet.problem.minWeight) <= budget &&
    !fleet.hasHeightIn(budget, budgetToRuleOut(optimum, 0, 0))
  );
}

/** The witness of a failed pass, if it is close enough to prove `optimum` optimal. */
export function proveOptimal(fleet: Fleet, { order, lambda }: Pass, optimum: number): PointsWitness | undefined {
  const runs = witnessRuns(fleet, order, lambda);
  const standard = { budget: lambda, optimum };
  if (!leavesOnlyRounding(fleet, runs, lambda, optimum) && !isProved(checkPoints(fleet.problem, runs, standard)))
    return;
  return { kind: "points", lambda, runs: readable(fleet, runs, standard) };
}
