import { LARGEST_BUDGET } from "../../problem/columns.js";
import { proofMargin } from "../../problem/tolerance.js";
import { bindingCost } from "./chain-cost.js";
import type { Fleet } from "../fleet.js";
import type { Pass } from "./sweep.js";
import { witnessBarriers } from "../proof/witness.js";

/** A budget to test. */
interface Trial {
  lambda: number;
  /** "estimate" and "binding" are closed forms; if a binding one is feasible, it is likely to be λ*. */
  source: "estimate" | "binding" | "probe" | "halving";
}

/** Finds the optimum of a part of the instance, from a budget that fails there. */
export type PartSolver = (part: Fleet, start: number) => { lambda: number; tests: number };

/** Guesses that may be made before each further one must be paid for with a halving. */
const FREE_GUESSES = 10;
/** Estimates that creep up on λ* from one side are given up after this many. */
const LONGEST_STREAK = 3;
/** Reading a closed form off a cover pays only once few lie in the interval, so it is tried now and then. */
const HALVINGS_PER_READING = 4;
/** All the passes over a part this small cost about one whole pass, so each whole pass pays for that much. */
const SMALL_PART = 1 / 48;
const LARGEST_PART = 1 / 4;

/** The greatest failing pass and the least feasible one, and what to test between them. */
export class Bracket {
  high: Pass | undefined;
  /** The least feasible budget so far that is a closed form. */
  tight = Infinity;
  private latest: Pass;
  private looksOptimal = false;
  private streak = 0;
  private guesses = 0;
  private halvings = 0;
  private nextReading = 1;
  /** The share of the sensors that the passes so far have paid for solving apart. */
  private credit = SMALL_PART;
  /** The barriers on which `low` broke, once they have been asked for. */
  private stretch: [first: number, last: number] | undefined;

  constructor(
    private readonly fleet: Fleet,
    public low: Pass,
    private readonly solveApart?: PartSolver,
  ) {
    this.latest = low;
  }

  get margin(): number {
    const { low, high = low } = this;
    return proofMargin(high.lambda, Math.max(low.slack, high.slack), this.fleet.problem.maxWeight);
  }

  record({ lambda, source }: Trial, pass: Pass): void {
    this.streak = source === "estimate" && pass.feasible === this.latest.feasible ? this.streak + 1 : 0;
    this.latest = pass;
    this.credit = Math.min(this.credit + SMALL_PART, LARGEST_PART);
    if (pass.feasible) this.high = pass;
    else [this.low, this.stretch] = [pass, undefined];
    const closedForm = source === "estimate" || source === "binding";
    if (pass.feasible && closedForm) this.tight = lambda;
    this.looksOptimal = pass.feasible && closedForm && (source === "binding" || pass.estimate >= lambda - this.margin);
  }

  nextTrial(): Trial {
    const guess = this.guesses < this.halvings + FREE_GUESSES ? this.guess() : undefined;
    if (guess) this.guesses++;
    else this.halvings++;
    return guess ?? { lambda: this.halfway(), source: "halving" };
  }

  private guess(): Trial | undefined {
    const { low, high, latest, margin } = this;
    if (this.looksOptimal) return { lambda: this.tight - margin, source: "probe" };
    const ceiling = high?.lambda ?? Infinity;
    // A tie with a feasible budget is worth a test only if that budget is no closed form.
    const isNew = (lambda: number): boolean => lambda > low.lambda && lambda <= ceiling && lambda < this.tight - margin;
    if (this.streak < LONGEST_STREAK && isNew(latest.estimate)) return { lambda: latest.estimate, source: "estimate" };
    if (!high) return undefined;
    const bound = this.solvePart(high);
    if (isNew(bound)) return { lambda: bound, source: "binding" };
    const pointsAtTight = bound >= this.tight - margin || Math.abs(low.estimate - this.tight) <= margin;
    if (pointsAtTight && high.lambda === this.tight) return { lambda: this.tight - margin, source: "probe" };
    if (this.halvings < this.nextReading) return undefined;
    this.nextReading = this.halvings + HALVINGS_PER_READING;
    const binding = bindingCost(this.fleet, high);
    if (isNew(binding)) return { lambda: binding, source: "binding" };
    return high.lambda === this.tight ? { lambda: this.tight - margin, source: "probe" } : undefined;
  }

  /**
   * The optimum of the stretch where the failing pass broke, if it is small. Estimates miss the jump that comes
   * when a barrier needs one sensor less; this does not.
   */
  private solvePart(high: Pass): number {
    const { fleet, low } = this;
    if (!this.solveApart || fleet.size * SMALL_PART < 2) return -Infinity;
    const [first, last] = (this.stretch ??= witnessBarriers(fleet, low.order, low.lambda));
    // The first break may not be the worst, so the barriers after it join if they are cheap to take.
    const part = [fleet.barriers.end.length - 1, last]
      .map((until) => fleet.around(first, until, high.lambda))
      .find(({ size }) => size <= fleet.size * this.credit);
    if (!part) return -Infinity;
    const { lambda, tests } = this.solveApart(part, low.lambda);
    this.credit -= SMALL_PART * tests * (part.size / fleet.size);
    return lambda;
  }

  /** Halves the interval, or its logarithm while it spans many magnitudes. */
  private halfway(): number {
    const { range } = this.fleet.barriers;
    const low = this.low.lambda;
    const high = this.high?.lambda ?? Infinity;
    const base = low + range * this.fleet.problem.maxWeight;
    if (high === Infinity) return Math.min(base * 2 ** this.halvings, LARGEST_BUDGET);
    return high > 16 * base ? Math.sqrt(base) * Math.sqrt(high) : low + (high - low) / 2;
  }
}
