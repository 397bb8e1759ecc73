import { countSensorsNeeded } from "../problem/barriers.js";
import { isRecord } from "../problem/columns.js";
import { compareCost } from "../problem/exact.js";
import { counted } from "../problem/format.js";
import { badValue, describeValue } from "../problem/input-error.js";
import type { Instance, SpareRule } from "../problem/instance.js";
import { readSpareRule, toProblem, type Problem } from "../problem/problem.js";
import { ACCEPTED_MARGINS, proofMargin } from "../problem/tolerance.js";
import { checkCover } from "./check-cover.js";
import { checkPoints, checkSpacing, countPoints, isRuns } from "./check-witness.js";
import type { Verdict } from "../problem/results.js";

type Claim = Record<string, unknown>;

const isBudget = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < Infinity;
const notABudget = (field: string, value: unknown): string[] => [
  `${field} is ${describeValue(value)}, not a finite number of 0 or more.`,
];
const MALFORMED_RUNS = "The witness's runs are not a list of { start, count }.";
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

/** The faults of a witness offered as proof that no cover costs `budget` or less. */
function checkWitness(problem: Problem, witness: unknown, budget: number, spare: SpareRule): string[] {
  if (!isRecord(witness)) return ["There is no certificate to show that a smaller λ is impossible."];
  if (witness.kind === "height") {
    const i = witness.sensor;
    if (spare !== "move") return ['A sensor\'s height proves nothing under spare "stay".'];
    if (typeof i !== "number" || problem.x[i] === undefined)
      return ["The certificate names no sensor of this instance."];
    const sensor = { x: 0, y: problem.y[i], weight: problem.weight[i] };
    if (compareCost(sensor, 0, 0, 0, budget) > 0) return [];
    return [`λ is not shown to be optimal: sensor #${i} gets to the line for ${Math.abs(sensor.y) * sensor.weight}.`];
  }
  if (witness.kind !== "points") return [`A certificate of kind ${describeValue(witness.kind)} does not prove this λ.`];
  if (!isBudget(witness.lambda)) return notABudget("The witness's lambda", witness.lambda);
  if (!isRuns(witness.runs)) return [MALFORMED_RUNS];
  if (witness.lambda < budget) {
    return [`λ is not shown to be optimal: the witness rules out only budgets up to ${witness.lambda}.`];
  }
  return checkPoints(problem, witness.runs, witness.lambda);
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
  const needed = countSensorsNeeded(problem);
  return sensorsNeeded === needed ? [] : [`The barriers need ${counted(needed, "sensor")}, not ${sensorsNeeded}.`];
}

/**
 * Checks a solution, or its JSON parsed: the cover, every move, and the proof that λ cannot be less.
 * It runs no solver code, and settles close comparisons in exact arithmetic.
 */
export function verify(instance: Instance, solution: unknown): Verdict {
  const problem = toProblem(instance);
  const claim = readClaim("solution", solution);
  const spare = readSpareRule(claim.spare);
  if (!claim.feasible) return verdict(checkTooFew(problem, claim));
  const { lambda, certificate } = claim;
  if (!isBudget(lambda)) return verdict(notABudget("lambda", lambda));
  const reasons = checkCover(problem, claim, lambda, spare);
  if (lambda === 0) return verdict(reasons);

  const justUnder = Math.max(0, lambda - ACCEPTED_MARGINS * proofMargin(lambda, problem.maxSlack, problem.maxWeight));
  return verdict([...reasons, ...checkWitness(problem, certificate, justUnder, spare)]);
}

/** Checks an answer of `decide`: its placement, or its witness that there is none. */
export function verifyDecision(instance: Instance, decision: unknown): Verdict {
  const problem = toProblem(instance);
  const claim = readClaim("decision", decision);
  const spare = readSpareRule(claim.spare);
  const { lambda, feasible, witness } = claim;
  if (!isBudget(lambda)) return verdict(notABudget("lambda", lambda));
  return verdict(feasible ? checkCover(problem, claim, lambda, spare) : checkWitness(problem, witness, lambda, spare));
}
