import { countSensorsNeeded } from "../problem/barriers.js";
import { isRecord, LARGEST_BUDGET } from "../problem/columns.js";
import { counted } from "../problem/format.js";
import { badValue, describeValue } from "../problem/input-error.js";
import type { Instance, SpareRule } from "../problem/instance.js";
import { readSpareRule, toProblem, type Problem } from "../problem/problem.js";
import { ACCEPTED_GAP, budgetToRuleOut, WITNESS_CLEARANCE, witnessBudget } from "../problem/tolerance.js";
import { checkCover, type Placer } from "./check-cover.js";
import { checkSpacing } from "./check-spacing.js";
import { checkPoints, countPoints, isProved, isRuns, type Bound } from "./check-witness.js";
import type { Verdict } from "../problem/results.js";

type Claim = Record<string, unknown>;

const isBudget = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < Infinity;
const notABudget = (field: string, value: unknown): string[] => [
  `${field} is ${describeValue(value)}, not a finite number of 0 or more.`,
];
const MALFORMED_RUNS = "The witness's runs are not a list of { start, count }.";
const NO_PROOF = "There is no certificate to show that a smaller λ is impossible.";
const verdict = (reasons: string[]): Verdict => ({ valid: reasons.length === 0, reasons });

function readClaim(field: string, claim: unknown): Claim {
  if (!isRecord(claim)) throw badValue(field, claim, "give the result object, or its JSON parsed");
  if (typeof claim.feasible !== "boolean") {
    throw badValue(`${field}.feasible`, claim.feasible, "give a result object, in which it is true or false");
  }
  if (claim.format !== undefined && claim.format !== 1) {
    throw badValue(`${field}.format`, claim.format, "this release reads format 1, so upgrade barrier-coverage");
  }
  return claim;
}

function boundByHeight(problem: Problem, { sensor }: Claim, spare: SpareRule): Bound {
  if (spare !== "move") return ['A sensor\'s height proves nothing under spare "stay".'];
  if (typeof sensor !== "number" || problem.x[sensor] === undefined) {
    return ["The certificate names no sensor of this instance."];
  }
  return Math.abs(problem.y[sensor]) * problem.weight[sensor];
}

function boundByPoints(problem: Problem, { kind, lambda, runs }: Claim, optimum?: number): Bound {
  if (kind !== "points") return [`A certificate of kind ${describeValue(kind)} does not prove this λ.`];
  if (!isBudget(lambda)) return notABudget("The witness's lambda", lambda);
  if (!isRuns(runs)) return [MALFORMED_RUNS];
  const bound = checkPoints(problem, runs, { budget: Math.min(lambda, LARGEST_BUDGET), optimum });
  // No move costs the largest budget, so a witness against it holds against any.
  return isProved(bound) ? Math.max(bound, lambda) : bound;
}

/** The bound that a certificate proves, if that leaves no more of λ open than rounding does. */
function boundOnOptimum(problem: Problem, certificate: unknown, lambda: number, spare: SpareRule): Bound {
  if (lambda === 0) return 0;
  if (!isRecord(certificate)) return [NO_PROOF];
  const { kind, sensor } = certificate;
  if (kind !== "height" && kind !== "zero") return boundByPoints(problem, certificate, lambda);
  const bound = kind === "zero" ? 0 : boundByHeight(problem, certificate, spare);
  // These name no barrier, so they get the least allowance that any sensor has anywhere.
  const finest = problem.slack.reduce((least, slack) => Math.min(least, slack), problem.maxSlack);
  if (!isProved(bound) || bound >= budgetToRuleOut(lambda, finest, problem.minWeight)) return bound;
  if (kind === "zero") return ['A certificate of kind "zero" does not prove this λ.'];
  return [`λ is not shown to be optimal: sensor #${sensor} gets to the line for ${bound}.`];
}

/** The faults of a witness offered as proof that no cover costs `budget` or less. */
function checkRefusal(problem: Problem, witness: unknown, budget: number, spare: SpareRule): string[] {
  if (!isRecord(witness)) return [NO_PROOF];
  const byHeight = witness.kind === "height";
  const bound = byHeight ? boundByHeight(problem, witness, spare) : boundByPoints(problem, witness);
  if (!isProved(bound)) return bound;
  if (byHeight)
    return bound > witnessBudget(budget) ? [] : [`Sensor #${witness.sensor} gets to the line for ${bound}.`];
  return bound >= budget ? [] : [`The witness rules out only budgets up to ${bound}.`];
}

function checkTooFew(problem: Problem, { certificate, sensorsNeeded }: Claim): string[] {
  const available = problem.x.length;
  if (typeof sensorsNeeded !== "number" || !(sensorsNeeded > available)) {
    return [`sensorsNeeded is ${describeValue(sensorsNeeded)}, and the instance has ${counted(available, "sensor")}.`];
  }
  if (!isRecord(certificate)) return ["There is no certificate to show that the sensors are too few."];
  if (!isRuns(certificate.runs)) return [MALFORMED_RUNS];
  const fault = checkSpacing(problem, certificate.runs);
  if (fault) return [fault];
  const points = countPoints(certificate.runs);
  if (points <= available) return [`The witness has ${counted(points, "point")} for ${counted(available, "sensor")}.`];
  // The number may count or forgive any gap that is too close to call.
  const [most, needed, fewest] = [WITNESS_CLEARANCE, 1, ACCEPTED_GAP].map((slacks) =>
    countSensorsNeeded({ ...problem, slack: problem.slack.map((slack) => slacks * slack) }),
  );
  if (Number.isInteger(sensorsNeeded) && sensorsNeeded >= fewest && sensorsNeeded <= most) return [];
  return [`The barriers need ${counted(needed, "sensor")}, not ${sensorsNeeded}.`];
}

/**
 * Checks a solution, or its JSON parsed: the cover, every move, the total, and the proof that λ cannot be less.
 * It trusts no solver code, and settles close comparisons in exact arithmetic.
 */
export function verify(instance: Instance, solution: unknown, placer: Placer): Verdict {
  const problem = toProblem(instance);
  const claim = readClaim("solution", solution);
  const spare = readSpareRule(claim.spare);
  if (!claim.feasible) return verdict(checkTooFew(problem, claim));
  const { lambda, certificate } = claim;
  if (!isBudget(lambda)) return verdict(notABudget("lambda", lambda));
  const reasons = checkCover(problem, claim, lambda, spare, placer);
  const bound = boundOnOptimum(problem, certificate, lambda, spare);
  if (!isProved(bound)) return verdict([...reasons, ...bound]);
  return reasons.length > 0 ? verdict(reasons) : { valid: true, reasons, lowerBound: Math.min(bound, lambda) };
}

/** Checks an answer of `decide`: its placement, or its witness that there is none. */
export function verifyDecision(instance: Instance, decision: unknown, placer: Placer): Verdict {
  const problem = toProblem(instance);
  const claim = readClaim("decision", decision);
  const spare = readSpareRule(claim.spare);
  const { lambda, feasible, witness } = claim;
  if (!isBudget(lambda)) return verdict(notABudget("lambda", lambda));
  if (feasible) return verdict(checkCover(problem, claim, lambda, spare, placer));
  return verdict(checkRefusal(problem, witness, lambda, spare));
}
