import { badValue } from "../../problem/input-error.js";
import type { Instance } from "../../problem/instance.js";
import { readBudget } from "../../problem/problem.js";
import { generousBudget, proofMargin } from "../../problem/tolerance.js";
import type { Fleet } from "../../solver/fleet.js";
import type { GreedyStep } from "../events.js";
import { lineFleet } from "../scope.js";
import type { Candidate } from "./candidates.js";
import { runGreedy } from "./greedy.js";

/** The sensors s_i, …, s_j, side by side in an optimal solution, that pin λ*. */
export interface AttachedChain extends Candidate {
  /** (a) goes with Λ₁, (b) with Λ₂ and (c) with Λ₃. */
  case: "a" | "b" | "c";
  /** Their input indices and where they stand, from left to right. */
  sensors: number[];
  positions: number[];
}

function greedySteps(fleet: Fleet, lambda: number): { feasible: boolean; steps: GreedyStep[] } {
  const steps: GreedyStep[] = [];
  const { feasible } = runGreedy(fleet, generousBudget(lambda), (event) => {
    if (event.type === "greedy-step") steps.push(event);
  });
  return { feasible, steps };
}

/**
 * Lemma 2: the chain behind the optimum `lambda`, and which case it is. Null when λ* = 0. Where several chains are
 * tight, it is the last one before the place where a slightly smaller budget fails. O(n + m).
 * @throws InputError if `lambda` is not the optimum.
 */
export function attachedChain(instance: Instance, lambda: number): AttachedChain | null {
  const fleet = lineFleet(instance);
  const at = greedySteps(fleet, readBudget(lambda));
  if (!at.feasible) throw badValue("lambda", lambda, "it is not feasible, so give the optimum λ*");
  if (lambda === 0) return null;
  const margin = marginThatFails(fleet, lambda);
  const under = greedySteps(fleet, Math.max(0, lambda - margin));
  if (under.feasible) throw badValue("lambda", lambda, "a smaller budget is feasible, so give the optimum λ*");

  const { set, i, j, k } = lastTightChain(fleet, lambda, at.steps.slice(0, under.steps.length), 2 * margin);
  const { range, start } = fleet.barriers;
  const first = set === 1 && k !== null ? start[k - 1] + range : fleet.x[i - 1] + lambda;
  const sensors = Array.from(fleet.inputIndex.subarray(i - 1, j));
  const positions = sensors.map((_, link) => first + link * 2 * range);
  return { lambda, set, i, j, k, case: (["a", "b", "c"] as const)[set - 1], sensors, positions };
}

/** Grows from the finest barrier's margin to the coarsest's, so that a far barrier that does not bind blurs nothing. */
function marginThatFails(fleet: Fleet, lambda: number): number {
  const { slack, maxSlack } = fleet.problem;
  const widest = proofMargin(lambda, maxSlack, 1);
  let margin = proofMargin(
    lambda,
    slack.reduce((least, one) => Math.min(least, one), maxSlack),
    1,
  );
  while (margin < widest && runGreedy(fleet, generousBudget(Math.max(0, lambda - margin))).feasible) margin *= 2;
  return margin;
}

function lastTightChain(
  fleet: Fleet,
  lambda: number,
  steps: GreedyStep[],
  tolerance: number,
): Omit<Candidate, "lambda"> {
  const { x } = fleet;
  const { range, start, end } = fleet.barriers;
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= tolerance;
  let tight: Omit<Candidate, "lambda"> | undefined;
  // The present run of attached sensors: where it last began at a barrier's start, and its last sensor at x + λ.
  let grounded: { i: number; k: number } | undefined;
  let leader: number | undefined;
  let reached = -Infinity;
  for (const { i: j, k, frontier, position } of steps) {
    const rightmost = x[j - 1] + lambda;
    if (position === null) {
      // A sensor left behind exactly at p can stand in for the one that put p there.
      if (near(rightmost + range, reached)) [grounded, leader] = [undefined, j];
      continue;
    }
    if (!near(position - range, reached)) grounded = leader = undefined;
    if (near(position - range, start[k - 1]) && near(frontier, start[k - 1])) grounded = { i: j, k };
    if (near(position, x[j - 1] - lambda)) {
      if (grounded) tight = { set: 1, i: grounded.i, j, k: grounded.k };
      else if (leader !== undefined) tight = { set: 3, i: leader, j, k: null };
    }
    if (near(position, rightmost)) leader = j;
    reached = position + range;
    for (let finished = k; finished <= end.length && end[finished - 1] <= reached + tolerance; finished++) {
      if (leader !== undefined && near(end[finished - 1], reached)) tight = { set: 2, i: leader, j, k: finished };
    }
  }
  if (!tight) throw new Error(`Internal fault: no chain is tight at λ* = ${lambda}.`);
  return tight;
}
