import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import type { PaperObserver } from "../events.js";
import type { PlaneOptions } from "../options.js";
import { anyFleet, requireCoverable, requireOneCrossing } from "../scope.js";
import { presentSensors, presortedDecider } from "./decision.js";
import { Interval } from "./interval.js";
import { sortBothSides } from "./parametric-sort.js";
import { ParametricSteps } from "./parametric-steps.js";

export interface SolvePlaneOptions extends PlaneOptions {
  /**
   * False skips Lemma 11 and makes every test with Theorem 2. The answer is the same. Only then can an envelope have
   * a vertex: once the order of x^r is fixed on the interval, so is the lowest curve. Default true.
   */
  presort?: boolean;
}

export interface PlaneSearch {
  lambda: number;
  /** All feasibility tests, and those among them made before the first step. */
  tests: number;
  sortTests: number;
  /** Crossings computed. */
  evaluations: number;
  steps: number;
}

/**
 * Theorem 3: λ* for sensors in the plane, by parametric search. With weights on the line, the curves are straight
 * and this is the concluding remark. Reports an "event-batch" for each set of event values, and a "parametric-step"
 * for each step.
 *
 * At most n + 1 steps of O(log n + log m) tests each: O(nm log m + n² log n log log n) time, O(n + m) space.
 * @throws InputError if weighted sensors lie off the line, or the sensors are too few.
 */
export function solvePlane(
  instance: Instance,
  { spare, observer, presort = true }: SolvePlaneOptions = {},
): PlaneSearch {
  return searchPlane(requireCoverable(requireOneCrossing(anyFleet(instance, spare))), observer, presort);
}

export function searchPlane(fleet: Fleet, observer: PaperObserver | undefined, presort: boolean): PlaneSearch {
  const interval = new Interval(fleet, observer);
  if (interval.isClosed) return { lambda: interval.high, tests: 1, sortTests: 1, evaluations: 0, steps: 0 };

  const orders = presort ? sortBothSides(fleet, interval) : undefined;
  const sortTests = interval.tests;
  // Lemma 12: every later test falls inside the interval on which these orders hold.
  if (orders) interval.decider = presortedDecider(fleet, orders);
  const steps = new ParametricSteps(fleet, interval, orders?.byRight ?? presentSensors(fleet, interval.low));
  while (steps.advance());
  const { high: lambda, tests, evaluations } = interval;
  return { lambda, tests, sortTests, evaluations, steps: steps.step };
}
