import { searchByPaper } from "./paper/method.js";
import { countSensorsNeeded } from "./problem/barriers.js";
import { oneOf } from "./problem/input-error.js";
import type { Instance, SpareRule } from "./problem/instance.js";
import { readOptions, readPlanRule, readSpareRule, toProblem } from "./problem/problem.js";
import { roundedUp } from "./problem/tolerance.js";
import { certify, countWitness } from "./solver/proof/certificate.js";
import type { Observer, SearchEvent } from "./solver/events.js";
import { searchExhaustively } from "./solver/exhaustive.js";
import { Fleet } from "./solver/fleet.js";
import { place } from "./solver/plan/placement.js";
import type { Method, PlanRule, Solution } from "./problem/results.js";
import { lowerBound, search, type Found } from "./solver/search/search.js";
import { createSweep, type Sweep } from "./solver/search/sweep.js";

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
  const method = oneOf<Method>("method", readOptions(options).method, ["auto", "paper", "exhaustive"]);
  const spare = readSpareRule(options.spare);
  const plan = readPlanRule(options.plan);
  const { observer } = options;
  const fleet = Fleet.of(problem, spare);
  const sensorsNeeded = countSensorsNeeded(problem);
  if (sensorsNeeded > fleet.size) {
    const certificate = countWitness(fleet);
    return { format: 1, feasible: false, sensorsNeeded, sensorsAvailable: fleet.size, spare, method, certificate };
  }

  const sweep = createSweep(fleet);
  const { lambda, order, below, ...counts } =
    method === "auto"
      ? search(fleet, sweep, lowerBound(fleet, sensorsNeeded), observer)
      : reconcile(fleet, sweep, (method === "paper" ? searchByPaper : searchExhaustively)(fleet, observer));
  const placement = place(fleet, order, lambda, plan);
  const certificate = certify(fleet, sweep, lambda, below);
  return { format: 1, feasible: true, lambda, spare, method, certificate, counts, ...placement };
}

/** Each method has a test of its own, and `decide` must accept λ* even where those differ by an ulp. */
function reconcile({ problem }: Fleet, sweep: Sweep, found: Found): Found {
  if (sweep(found.lambda, false).feasible) return found;
  return { ...found, lambda: roundedUp(found.lambda, problem.maxSlack, problem.maxWeight) };
}
