import { LARGEST_BUDGET } from "../../problem/columns.js";
import { proofMargin } from "../../problem/tolerance.js";
import { checkPoints } from "../../verify/check-witness.js";
import type { Fleet } from "../fleet.js";
import type { Certificate, CountWitness, PointRun, PointsWitness } from "../../problem/results.js";
import type { Pass, Sweep } from "../search/sweep.js";
import { witnessRuns } from "./witness.js";
import { firstIndex } from "../../problem/sorting.js";

/** Up to this many sensors, a person may read the proof, so it is worth a second check to give it round numbers. */
const READABLE_SIZE = 200;

function rounded(fleet: Fleet, runs: PointRun[], round: (start: number) => number): PointRun[] {
  const { start, end, slack } = fleet.barriers;
  return runs.map((run) => {
    const k = firstIndex(0, end.length, (index) => end[index] >= run.start);
    return { start: run.start - start[k] <= 4 * slack[k] ? start[k] : round(run.start), count: run.count };
  });
}

function readable(fleet: Fleet, runs: PointRun[], lambda: number): PointRun[] {
  if (fleet.size > READABLE_SIZE) return runs;
  for (const round of [(start: number) => Number(start.toPrecision(12)), (start: number) => start]) {
    const tidy = rounded(fleet, runs, round);
    if (checkPoints(fleet.problem, tidy, lambda).length === 0) return tidy;
  }
  return runs;
}

export function pointsWitness(fleet: Fleet, { order, lambda }: Pass): PointsWitness {
  return { kind: "points", lambda, runs: readable(fleet, witnessRuns(fleet, order, lambda), lambda) };
}

export function countWitness(fleet: Fleet): CountWitness {
  const runs = witnessRuns(fleet, Int32Array.from(fleet.x.keys()), LARGEST_BUDGET);
  return { kind: "count", runs: readable(fleet, runs, LARGEST_BUDGET) };
}

/**
 * Proves that `lambda` cannot be lowered, whichever method found it.
 * @param below A pass that failed just under it, if the method has one at hand.
 */
export function certify(fleet: Fleet, sweep: Sweep, lambda: number, below?: Pass): Certificate {
  const { maxWeight, highest, maxSlack } = fleet.problem;
  if (lambda === 0) return { kind: "zero" };
  if (below) return pointsWitness(fleet, below);

  const budget = Math.max(0, lambda - proofMargin(lambda, maxSlack, maxWeight));
  if (fleet.floor > 0 && budget <= fleet.floor) return { kind: "height", sensor: highest };
  const pass = sweep(budget, false);
  if (pass.feasible)
    throw new Error(`Internal fault: λ = ${lambda} was taken for the optimum, but ${budget} is feasible.`);
  return pointsWitness(fleet, pass);
}
