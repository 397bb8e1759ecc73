import { isRecord } from "./problem/columns.js";
import type { Instance } from "./problem/instance.js";
import { readSpareRule, toProblem } from "./problem/problem.js";
import type { Verdict } from "./problem/results.js";
import { slackAt } from "./problem/tolerance.js";
import { solve } from "./solve.js";
import { checkPoints, isProved, isRuns } from "./verify/check-witness.js";
import { verify as verifyAsGiven } from "./verify/verify.js";

/**
 * Whether a solution has the certificate of version 0.1.0, which wrote no `totalCost`. It is true as far as it goes,
 * but may stop short of λ by the largest weight times the largest slack, and keeps no clearance.
 */
function hasLooseProof(
  instance: Instance,
  { feasible, lambda, certificate, totalCost }: Record<string, unknown>,
): boolean {
  if (!feasible || totalCost !== undefined || typeof lambda !== "number" || !isRecord(certificate)) return false;
  const problem = toProblem(instance);
  const least = lambda - 32 * (slackAt(lambda) + problem.maxWeight * problem.maxSlack);
  const { kind, sensor, runs, lambda: budget } = certificate;
  if (kind === "height") return sensor === problem.highest && problem.maxHeight >= least;
  if (kind !== "points" || typeof budget !== "number" || !isRuns(runs)) return false;
  const isClose = budget >= Math.max(0, least) && budget <= lambda;
  return isClose && isProved(checkPoints(problem, runs, { budget, clearance: 0 }));
}

/**
 * Checks a solution, or its JSON parsed: the cover, every move, the total, and the proof that λ cannot be less.
 * Close comparisons are settled in exact arithmetic, and no solver code is trusted. Where a stored solution's proof is
 * too loose, the solver offers a tighter one for the same λ, which is checked like any other.
 */
export function verify(instance: Instance, solution: unknown): Verdict {
  const verdict = verifyAsGiven(instance, solution);
  if (verdict.valid || !isRecord(solution) || !hasLooseProof(instance, solution)) return verdict;
  const { certificate } = solve(instance, { spare: readSpareRule(solution.spare), plan: "quick" });
  const renewed = verifyAsGiven(instance, { ...solution, certificate });
  return renewed.valid ? renewed : verdict;
}
