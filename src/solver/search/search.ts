import { countSensorsNeeded } from "../../problem/barriers.js";
import type { Certificate, Counts, PointsWitness } from "../../problem/results.js";
import type { Observer, SearchEvent } from "../events.js";
import type { Fleet } from "../fleet.js";
import { proveOptimal, witnessBarriers } from "../proof/certificate.js";
import { Bracket, type PartSolver, type Trial } from "./bracket.js";
import { tightestChain } from "./chain-cost.js";
import type { Pass } from "./pass.js";
import { createSweep } from "./sweep.js";

/** λ*, and an order of sensors that achieves it. */
export interface Found extends Counts {
  lambda: number;
  order: Int32Array;
}

export interface Proved extends Found {
  certificate: Certificate;
}

/** Where a search ended. It has no certificate if that is at its floor. */
interface Ending {
  lambda: number;
  /** A feasible pass at that budget, or within rounding under it. */
  cover: Pass;
  certificate?: PointsWitness;
}

/** Below this many sensors, passes are too cheap for parts or shadows to pay. */
const WORTH_A_SHORTCUT = 500;
/** The largest share of the sensors that is solved apart. The few passes over it cost about one over them all. */
const LARGEST_PART = 1 / 4;
/** The share of the barriers that is solved first on the line. */
const SAMPLE = 1 / 16;

/**
 * Each pass names the budget that would make its most strained chain tight. A search tests that, and stops at a
 * feasible one that a failing pass proves optimal.
 */
class Search {
  tests = 0;
  private readonly sweep;

  /** @param floor No smaller budget is tested. */
  constructor(
    private readonly fleet: Fleet,
    private readonly floor: number,
    private readonly observer?: Observer<SearchEvent>,
  ) {
    this.sweep = createSweep(fleet);
  }

  test(lambda: number, carryOn = true): Pass {
    const pass = this.sweep.run(lambda, carryOn);
    this.tests++;
    this.observer?.({ type: "test", lambda, feasible: pass.feasible });
    return pass;
  }

  /** @param ceiling A feasible pass that is already known. */
  run(trial: Trial, parts?: PartSolver, ceiling?: Pass): Ending {
    const bracket = new Bracket(this.fleet, this.floor, parts);
    bracket.high = ceiling;
    for (;;) {
      const pass = this.test(trial.lambda, trial.kind !== "probe");
      const { lambda, certificate } = trial;
      if (pass.feasible && (certificate || lambda === this.floor)) return { lambda, cover: pass, certificate };
      bracket.record(trial, pass);
      const { low, high } = bracket;
      if (low) this.observer?.({ type: "interval", low: low.lambda, high: high?.lambda ?? Infinity });
      const ending = this.conclude(bracket);
      if (ending) return ending;
      trial = bracket.nextTrial();
    }
  }

  /** Ends the search if the interval is down to rounding, at a closed form if there is one. */
  private conclude({ low, high, tight, margin }: Bracket): Ending | undefined {
    if (!low || !high || high.lambda - low.lambda > 2 * margin) return undefined;
    const endAt = (lambda: number): Ending | undefined => {
      const isClose = lambda > low.lambda && lambda - low.lambda <= 3 * margin;
      const certificate = isClose ? proveOptimal(this.fleet, low, lambda) : undefined;
      return certificate && { lambda, cover: high, certificate };
    };
    const ending = endAt(tight) ?? endAt(high.lambda);
    if (!ending || ending.lambda === tight) return ending;
    // No guess landed, so read the closed form off the cover.
    const read = endAt(tightestChain(this.fleet, high, low.lambda).estimate);
    const cover = read && this.test(read.lambda, false);
    return read && cover?.feasible ? { ...read, cover } : ending;
  }
}

/** A part's optimum is a lower bound, and its witness holds for the whole. It has no parts of its own. */
function partSolver(fleet: Fleet): PartSolver | undefined {
  if (fleet.size < WORTH_A_SHORTCUT) return undefined;
  return ([first, last], low, high) => {
    if (!(low < high)) return undefined;
    const part = fleet.around(first, last, high);
    if (part.size > LARGEST_PART * fleet.size) return undefined;
    const search = new Search(part, low);
    // Only up to `high` does the part hold every sensor that can help.
    const ceiling = search.test(high, false);
    if (!ceiling.feasible) return undefined;
    const { lambda, certificate } = search.run({ lambda: low, kind: "closed form" }, undefined, ceiling);
    const effort = (search.tests * part.size) / fleet.size;
    return certificate && { lambda, kind: "closed form", certificate, effort };
  };
}

/** On the line a pass ends with the barriers, so the optimum of the first few is cheap, and often close to λ*. */
function sampleLine(fleet: Fleet, floor: Trial): Trial {
  const last = Math.floor(fleet.barriers.end.length * SAMPLE) - 1;
  if (last < 0) return floor;
  const { feasible, estimate } = createSweep(fleet.around(0, last, Infinity)).run(floor.lambda, true);
  return (feasible ? undefined : partSolver(fleet)?.([0, last], floor.lambda, estimate)) ?? floor;
}

/**
 * A budget that is at most λ*. Enough sensors must get to the line; and their shadows on it, whose passes need
 * neither sort nor heap, have an easier task than they do, and show where it is hardest.
 */
function firstTrial(fleet: Fleet): Trial {
  const { planar, weighted, maxHeight } = fleet.problem;
  const needed = planar && fleet.spare === "stay" ? countSensorsNeeded(fleet.barriers) : 0;
  const landing: Trial = { lambda: needed > 0 ? fleet.costToLand(needed) : fleet.floor, kind: "closed form" };
  if (weighted || fleet.size < WORTH_A_SHORTCUT) return landing;
  if (!planar) return sampleLine(fleet, landing);
  const shadow = fleet.shadow();
  const { lambda, certificate } = new Search(shadow, landing.lambda).run(
    sampleLine(shadow, landing),
    partSolver(shadow),
  );
  if (!certificate) return landing;
  const hardest = witnessBarriers(fleet, certificate.runs);
  return partSolver(fleet)?.(hardest, lambda, Math.hypot(lambda, maxHeight)) ?? { lambda, kind: "closed form" };
}

/**
 * The default method; docs/default-method.md describes it.
 * @param guess A closed form to test first, no less than the fleet's floor.
 */
export function search(fleet: Fleet, observer?: Observer<SearchEvent>, guess?: number): Proved {
  const first: Trial = guess === undefined ? firstTrial(fleet) : { lambda: guess, kind: "closed form" };
  const whole = new Search(fleet, fleet.floor, observer);
  const { lambda, cover, certificate } = whole.run(first, partSolver(fleet));
  const atFloor: Certificate = lambda === 0 ? { kind: "zero" } : { kind: "height", sensor: fleet.problem.highest };
  return { lambda, order: cover.order, certificate: certificate ?? atFloor, tests: whole.tests };
}
