import { searchByPaper, searchByResidues } from "./paper/method.js";
import { countSensorsNeeded } from "./problem/barriers.js";
import { oneOf } from "./problem/input-error.js";
import type { Instance, SpareRule } from "./problem/instance.js";
import { readOptions, readPlanRule, readSpareRule, toProblem } from "./problem/problem.js";
import { budgetToRuleOut } from "./problem/tolerance.js";
import { countWitness } from "./solver/proof/certificate.js";
import type { Observer, SearchEvent } from "./solver/events.js";
import { searchExhaustively } from "./solver/exhaustive.js";
import { Fleet } from "./solver/fleet.js";
import { place } from "./solver/plan/placement.js";
import type { Method, PlanRule, Solution } from "./problem/results.js";
import { search, type Found, type Proved } from "./solver/search/search.js";

const OTHER_METHODS = { paper: searchByPaper, residues: searchByResidues, exhaustive: searchExhaustively };

export interface SolveOptions {
  /** Default "auto". */
  method?: Method;
  /** Default "move". */
  spare?: SpareRule;
  /** Default "short". */
  plan?: PlanRule;
  /** Told of each feasibility test and each narrowing of the interval that holds λ*. */
  observer?: Observer<SearchEvent>;
}

/**
 * Covers the barriers with the largest move as cheap as possible, and proves that it is.
 * @throws InputError if the instance or an option is invalid, or the method cannot take the instance.
 */
export function solve(instance: Instance, options: SolveOptions = {}): Solution {
  const problem = toProblem(instance);
  const method = oneOf<Method>("method", readOptions(options).method, ["auto", "paper", "residues", "exhaustive"]);
  const spare = readSpareRule(options.spare);
  const plan = readPlanRule(options.plan);
  const { observer } = options;
  const fleet = Fleet.of(problem, spare);
  const sensorsNeeded = countSensorsNeeded(problem);
  if (sensorsNeeded > fleet.size) {
    const certificate = countWitness(fleet);
    return { format: 1, feasible: false, sensorsNeeded, sensorsAvailable: fleet.size, spare, method, certificate };
  }

  const { lambda, order, certificate, ...counts } =
    method === "auto" ? search(fleet, observer) : certify(fleet, OTHER_METHODS[method](fleet, observer));
  const placement = place(fleet, order, lambda, plan);
  return { format: 1, feasible: true, lambda, spare, method, certificate, counts, ...placement };
}

/**
 * Proves another method's λ* by starting the default search from it, which takes two passes. Each method has a test
 * of its own, so the search may settle the last digits; anything more is a fault.
 */
function certify(fleet: Fleet, found: Found): Proved {
  const { lambda, order, certificate } = search(fleet, undefined, found.lambda);
  if (lambda === found.lambda) return { ...found, certificate };
  const { maxSlack, maxWeight } = fleet.problem;
  if (Math.min(lambda, found.lambda) < budgetToRuleOut(Math.max(lambda, found.lambda), maxSlack, maxWeight)) {
    throw new Error(`Internal fault: λ = ${found.lambda} was taken for the optimum, which is ${lambda}.`);
  }
  return { ...found, lambda, order, certificate };
}
