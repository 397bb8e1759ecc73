import { LARGEST_BUDGET } from "../problem/columns.js";
import { countSensorsNeeded } from "../problem/barriers.js";
import type { Instance, SpareRule } from "../problem/instance.js";
import { readBudget, readOptions, readSpareRule, toProblem } from "../problem/problem.js";
import { generousBudget } from "../problem/tolerance.js";
import { pointsWitness } from "./certificate.js";
import { Fleet } from "./fleet.js";
import { place } from "./placement.js";
import type { Decision, Witness } from "./results.js";
import { createSweep } from "./sweep.js";

export interface DecideOptions {
  /** Default "move". */
  spare?: SpareRule;
}

/** Whether moves that cost at most `lambda` can cover the barriers: a placement if so, a witness if not. */
export function decide(instance: Instance, lambda: number, options: DecideOptions = {}): Decision {
  const problem = toProblem(instance);
  const budget = Math.min(readBudget(lambda), LARGEST_BUDGET);
  const spare = readSpareRule(readOptions(options).spare);
  const fleet = Fleet.of(problem, spare);
  const no = (witness: Witness): Decision => {
    const sensorsNeeded = countSensorsNeeded(problem);
    return { feasible: false, lambda, spare, witness, ...(sensorsNeeded > fleet.size && { sensorsNeeded }) };
  };

  if (generousBudget(budget) < fleet.floor) return no({ kind: "height", sensor: problem.highest });
  const pass = createSweep(fleet)(budget, false);
  if (!pass.feasible) return no({ ...pointsWitness(fleet, pass), lambda });
  return { feasible: true, lambda, spare, ...place(fleet, pass.order, budget) };
}
