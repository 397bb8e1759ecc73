import { Bracket, type PartSolver } from "./bracket.js";
import { bindingCost } from "./chain-cost.js";
import type { Observer, SearchEvent } from "../events.js";
import type { Fleet } from "../fleet.js";
import { createSweep, type Pass, type Sweep } from "./sweep.js";

/** λ*, an order of sensors that achieves it, and the pass that failed just under it if there was one. */
export interface Found {
  lambda: number;
  order: Int32Array;
  below?: Pass;
  tests: number;
  evaluations?: number;
}

/**
 * The default method; docs/default-method.md describes it. Each pass names the budget that would make its most
 * strained chain tight. The search tests that, and stops at a feasible one with a failing pass just under it.
 * @param start A budget that is at most λ*.
 */
export function search(fleet: Fleet, sweep: Sweep, start: number, observer?: Observer<SearchEvent>): Found {
  return narrow(fleet, sweep, start, observer, solveApart);
}

/** A part has no parts of its own, which bounds the work. */
const solveApart: PartSolver = (part, start) => narrow(part, createSweep(part), start);

function narrow(
  fleet: Fleet,
  sweep: Sweep,
  start: number,
  observer?: Observer<SearchEvent>,
  parts?: PartSolver,
): Found {
  let tests = 0;
  const test = (lambda: number, carryOn = true): Pass => {
    const pass = sweep(lambda, carryOn);
    tests++;
    observer?.({ type: "test", lambda, feasible: pass.feasible });
    return pass;
  };

  const first = test(start);
  if (first.feasible) return { lambda: start, order: first.order, tests };
  const bracket = new Bracket(fleet, first, parts);
  for (;;) {
    const { low, high, tight, margin } = bracket;
    observer?.({ type: "interval", low: low.lambda, high: high?.lambda ?? Infinity });
    if (high && tight - low.lambda <= 2 * margin) return { lambda: tight, order: high.order, below: low, tests };
    if (high && high.lambda - low.lambda <= 1.25 * margin) {
      // No guess landed, so read the closed form off the cover.
      const binding = bindingCost(fleet, high);
      const pass = Math.abs(binding - high.lambda) <= margin && binding > low.lambda ? test(binding) : high;
      if (pass.feasible) return { lambda: pass.lambda, order: pass.order, below: low, tests };
      return { lambda: high.lambda, order: high.order, below: pass, tests };
    }
    const trial = bracket.nextTrial();
    bracket.record(trial, test(trial.lambda, trial.source !== "probe"));
  }
}

/** Below this many sensors, passes are too cheap for a better start to pay. */
const WORTH_A_SHADOW = 1000;

/**
 * A budget that is at most λ*. Enough sensors must get to the line; and their shadows on it, whose passes need
 * neither sort nor heap, have an easier task than they do.
 */
export function lowerBound(fleet: Fleet, sensorsNeeded: number): number {
  if (sensorsNeeded === 0 || !fleet.problem.planar) return fleet.floor;
  const landing = fleet.spare === "move" ? fleet.floor : fleet.costToLand(sensorsNeeded);
  if (fleet.size < WORTH_A_SHADOW || fleet.problem.weighted) return landing;
  const shadow = fleet.shadow();
  return search(shadow, createSweep(shadow), landing).lambda;
}
