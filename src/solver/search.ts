import { generousBudget, proofMargin } from "../problem/tolerance.js";
import { costToAttach, costToExtend } from "./chain-cost.js";
import type { Observer, SearchEvent } from "./events.js";
import type { Fleet } from "./fleet.js";
import { Frontier, NO_LEADER } from "./frontier.js";
import type { Pass, Sweep } from "./sweep.js";

/** λ*, an order of sensors that achieves it, and the pass that failed just under it if there was one. */
export interface Found {
  lambda: number;
  order?: Int32Array;
  below?: Pass;
  tests: number;
  evaluations?: number;
}

/** Guesses that may be made before each further one must be paid for with a halving. */
const FREE_GUESSES = 12;

/**
 * The default method. Each pass names the budget that would make its most strained chain tight; the search tests
 * that, and stops at a feasible one with a failing pass just under it. It halves the interval when guesses do not
 * help, so it never makes more than about twice the passes of bisection.
 */
export function search(fleet: Fleet, sweep: Sweep, sensorsNeeded: number, observer?: Observer<SearchEvent>): Found {
  let tests = 0;
  const test = (lambda: number): Pass => {
    const pass = sweep(lambda);
    tests++;
    observer?.({ type: "test", lambda, feasible: pass.feasible });
    return pass;
  };

  let latest = test(lowerBound(fleet, sensorsNeeded));
  if (latest.feasible) return { lambda: latest.lambda, order: latest.order, tests };

  let low = latest;
  let high: Pass | undefined;
  /** The least feasible budget so far that is a chain's closed form. */
  let tight = Infinity;
  let guesses = 0;
  let halvings = 0;
  for (;;) {
    observer?.({ type: "interval", low: low.lambda, high: high?.lambda ?? Infinity });
    const margin = proofMargin(low.lambda, low.slack, fleet.problem.maxWeight);
    if (high && tight - low.lambda <= 2 * margin) return { lambda: tight, order: high.order, below: low, tests };
    if (high && high.lambda - low.lambda <= 1.25 * margin) {
      // No guess landed, so read the closed form off the cover.
      const binding = bindingCost(fleet, high);
      const pass = Math.abs(binding - high.lambda) <= margin && binding > low.lambda ? test(binding) : high;
      if (pass.feasible) return { lambda: pass.lambda, order: pass.order, below: low, tests };
      return { lambda: high.lambda, order: high.order, below: pass, tests };
    }

    const guess = guesses < halvings + FREE_GUESSES ? nextGuess(latest, low, high, margin) : undefined;
    if (guess === undefined) halvings++;
    else guesses++;
    const closedForm = guess === latest.estimate;
    latest = test(guess ?? halfway(fleet, low.lambda, high?.lambda ?? Infinity, halvings));
    if (!latest.feasible) low = latest;
    else high = latest;
    if (latest.feasible && closedForm) tight = latest.lambda;
  }
}

function nextGuess(latest: Pass, low: Pass, high: Pass | undefined, margin: number): number | undefined {
  const { estimate } = latest;
  const ceiling = high?.lambda ?? Infinity;
  if (Math.abs(estimate - ceiling) <= margin) return ceiling - margin;
  if (estimate > low.lambda && estimate < ceiling) return estimate;
  if (!high) return undefined;
  // The estimates overshoot from both sides: meet where their errors would balance.
  const short = low.estimate - low.lambda;
  const ample = high.lambda - high.estimate;
  if (!(short > 0 && ample > 0 && ample < Infinity)) return undefined;
  const share = Math.min(0.9, Math.max(0.1, short / (short + ample)));
  return low.lambda + share * (ceiling - low.lambda);
}

function halfway(fleet: Fleet, low: number, high: number, halvings: number): number {
  const unit = fleet.barriers.range * fleet.problem.maxWeight;
  if (high === Infinity) return Math.min((low + unit) * 2 ** halvings, LARGEST_BUDGET);
  const base = low + unit;
  return high > 16 * base ? Math.sqrt(base) * Math.sqrt(high) : low + (high - low) / 2;
}

/** More than any move can cost within the limits on coordinates and weights, yet safe to square. */
export const LARGEST_BUDGET = 1e140;

/** Enough sensors must get to the line, and one of them to each end of the barriers. */
function lowerBound(fleet: Fleet, sensorsNeeded: number): number {
  if (sensorsNeeded === 0 || !fleet.problem.planar || fleet.spare === "move") return fleet.floor;
  const heights = new Float64Array(fleet.size);
  for (let sensor = 0; sensor < fleet.size; sensor++) heights[sensor] = fleet.height(sensor);
  return heights.sort()[sensorsNeeded - 1];
}

/** The largest budget at which some chain of a feasible pass is tight. */
function bindingCost(fleet: Fleet, { lambda, order }: Pass): number {
  const { range, end } = fleet.barriers;
  const frontier = new Frontier(fleet.barriers);
  let cost = 0;
  for (const sensor of order) {
    const greatest = fleet.x[sensor] + fleet.reach(sensor, generousBudget(lambda)) + range;
    if (frontier.hasPassed(greatest)) continue;
    cost = Math.max(cost, costToAttach(fleet, frontier, sensor));
    const { leader, links, barrier } = frontier;
    frontier.advance(sensor, greatest);
    const finished = (frontier.done ? end.length : frontier.barrier) - 1;
    if (finished < barrier) continue;
    cost = Math.max(cost, costToExtend(fleet, sensor, 0, end[finished]));
    if (leader !== NO_LEADER) cost = Math.max(cost, costToExtend(fleet, leader, links + 1, end[finished]));
  }
  return cost;
}
