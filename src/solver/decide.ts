import { LARGEST_BUDGET } from "../problem/columns.js";
import { countSensorsNeeded } from "../problem/barriers.js";
import type { Instance, SpareRule } from "../problem/instance.js";
import { readBudget, readOptions, readPlanRule, readSpareRule, toProblem } from "../problem/problem.js";
import { generousBudget } from "../problem/tolerance.js";
import { pointsWitness } from "./proof/certificate.js";
import { Fleet } from "./fleet.js";
import { place } from "./plan/placement.js";
import type { Decision, PlanRule, Witness } from "../problem/results.js";
import { createSweep } from "./search/sweep.js";

export interface DecideOptions {
  /** Default "move". */
  spare?: SpareRule;
  /** Default "short". */
  plan?: PlanRule;
}

/** Whether moves that cost at most `lambda` can cover the barriers: a placement if so, a witness if not. */
export function decide(instance: Instance, lambda: number, options: DecideOptions = {}): Decision {
  const problem = toProblem(instance);
  const budget = Math.min(readBudget(lambda), LARGEST_BUDGET);
  const spare = readSpareRule(readOptions(options).spare);
  const plan = readPlanRule(options.plan);
  const fleet = Fleet.of(problem, spare);
  const no = (witness: Witness): Decision => {
    const sensorsNeeded = countSensorsNeeded(problem);
    return { feasible: false, lambda, spare, witness, ...(sensorsNeeded > fleet.size && { sensorsNeeded }) };
  };

  if (generousBudget(budget) < fleet.floor) return no({ kind: "height", sensor: problem.highest });
  const pass = createSweep(fleet).run(budget, false);
  if (!pass.feasible) return no({ ...pointsWitness(fleet, pass), lambda });
  return { feasible: true, lambda, spare, ...place(fleet, pass.order, budget, plan) };
}
