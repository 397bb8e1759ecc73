/** The public checks: `verify/`, with the solver at hand to offer evidence that a claim lacks. None of it is trusted. */
import { isRecord } from "./problem/columns.js";
import type { Instance } from "./problem/instance.js";
import { readSpareRule, toProblem } from "./problem/problem.js";
import type { Verdict } from "./problem/results.js";
import { slackAt, STORED_EXCESS } from "./problem/tolerance.js";
import { solve } from "./solve.js";
import { decide } from "./solver/decide.js";
import type { Placer } from "./verify/check-cover.js";
import { checkPoints, isProved, isRuns } from "./verify/check-witness.js";
import * as check from "./verify/verify.js";

/** The greedy's cover keeps each chain as anchor + links·2r, so its rounding never adds up. */
const placerFor =
  (instance: Instance): Placer =>
  (lambda, spare) => {
    const decision = decide(instance, lambda, { spare, plan: "quick" });
    return decision.feasible ? { positions: decision.positions } : undefined;
  };

const verifyAsGiven = (instance: Instance, solution: unknown): Verdict =>
  check.verify(instance, solution, placerFor(instance));

/** Checks an answer of `decide`: its placement, or its witness that there is none. */
export function verifyDecision(instance: Instance, decision: unknown): Verdict {
  return check.verifyDecision(instance, decision, placerFor(instance));
}

/**
 * Whether a solution has the certificate of version 0.1.0, which wrote no `totalCost`. It is true as far as it goes,
 * but may stop short of λ by the largest weight times the largest slack, and keeps no clearance.
 */
function hasLooseProof(
  instance: Instance,
  { feasible, lambda, spare, certificate, totalCost }: Record<string, unknown>,
): boolean {
  if (!feasible || totalCost !== undefined || typeof lambda !== "number" || !isRecord(certificate)) return false;
  const problem = toProblem(instance);
  const least = lambda - 32 * (slackAt(lambda) + problem.maxWeight * problem.maxSlack);
  const { kind, sensor, runs, lambda: budget } = certificate;
  if (kind === "height") return spare !== "stay" && sensor === problem.highest && problem.maxHeight >= least;
  if (kind !== "points" || typeof budget !== "number" || !isRuns(runs)) return false;
  const isClose = budget >= Math.max(0, least) && budget <= lambda;
  // It holds at its budget exactly, where the check would add the rounding of a cost.
  return isClose && isProved(checkPoints(problem, runs, { budget: budget - slackAt(budget), clearance: 0 }));
}

/**
 * Checks a solution, or its JSON parsed: the cover, every move, the total, and the proof that λ cannot be less.
 * Close comparisons are settled in exact arithmetic, and no solver code is trusted. Where a stored solution's proof is
 * too loose, the solver offers a tighter one, which is checked like any other and must come within rounding, or a
 * millionth, of the stored λ.
 */
export function verify(instance: Instance, solution: unknown): Verdict {
  const verdict = verifyAsGiven(instance, solution);
  if (verdict.valid || !isRecord(solution) || !hasLooseProof(instance, solution)) return verdict;
  const cover = verifyDecision(instance, solution);
  if (!cover.valid) return cover;
  const fresh = solve(instance, { spare: readSpareRule(solution.spare), plan: "quick" });
  const renewed = verifyAsGiven(instance, { ...solution, certificate: fresh.certificate });
  if (renewed.valid) return renewed;
  // The wider allowance is for what the solver wrote. A claim made by hand has no counts.
  if (!isRecord(solution.counts)) return verdict;
  const { lowerBound } = verifyAsGiven(instance, fresh);
  const lambda = Number(solution.lambda);
  if (lowerBound === undefined || lambda - lowerBound > STORED_EXCESS * lambda) return verdict;
  return { valid: true, reasons: [], lowerBound: Math.min(lowerBound, lambda) };
}
