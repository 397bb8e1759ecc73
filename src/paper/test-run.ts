import { LARGEST_BUDGET } from "../problem/columns.js";
import { readBudget } from "../problem/problem.js";
import { generousBudget } from "../problem/tolerance.js";
import type { Fleet } from "../solver/fleet.js";
import type { PaperObserver } from "./events.js";

/** A feasibility test's answer. */
export interface TestResult {
  feasible: boolean;
  /** The input indices of the sensors placed, in the order of the steps. */
  sensors: number[];
}

/** The same between the algorithms themselves, which number the sensors by x. */
export interface Run {
  feasible: boolean;
  order: Int32Array;
  /** Where the frontier came to rest. */
  frontier: number;
}

/** A decision algorithm. It takes its budget as given, with no allowance for rounding. */
export type Decider = (budget: number, observer?: PaperObserver) => Run;

/** Answers as `decide` does, but shows the run at λ itself unless rounding decides, so that round data stay round. */
export function runInView(run: Decider, lambda: number, observer?: PaperObserver): Run {
  const plain = Math.min(readBudget(lambda), LARGEST_BUDGET);
  const generous = generousBudget(plain);
  return run(run(plain).feasible || !run(generous).feasible ? plain : generous, observer);
}

export function testInView(fleet: Fleet, run: Decider, lambda: number, observer?: PaperObserver): TestResult {
  const { feasible, order } = runInView(run, lambda, observer);
  return { feasible, sensors: Array.from(order, (sensor) => fleet.inputIndex[sensor]) };
}
