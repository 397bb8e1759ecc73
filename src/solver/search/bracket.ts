import { LARGEST_BUDGET } from "../../problem/columns.js";
import type { PointsWitness } from "../../problem/results.js";
import { proofMargin } from "../../problem/tolerance.js";
import type { Fleet } from "../fleet.js";
import { tightestChain, type WorstChain } from "./chain-cost.js";
import type { Pass } from "./pass.js";

/** A budget to test. A probe lies just under a feasible budget that looks optimal, and is expected to fail. */
export interface Trial {
  lambda: number;
  kind: "closed form" | "probe" | "halving";
  /** For the optimum of a part of the instance: the proof that no smaller budget will do. */
  certificate?: PointsWitness;
  /** What it took to find that optimum, in passes over the whole instance. */
  effort?: number;
}

/** The optimum of a stretch of barriers, if it is cheap to find and lies in (low, high]. */
export type PartSolver = (stretch: Pass["stretch"], low: number, high: number) => Trial | undefined;

/** Passes that may be spent on guesses before each further one must be paid for with a halving. */
const FREE_GUESSES = 10;
/** A cover is read only when the interval is under this many times λ/n wide. */
const READING_WIDTH = 16;
/** A feasible probe shows that guesses are only creeping down on λ*. No cover is then read for this many halvings. */
const READING_PAUSE = 3;

/** The greatest failing pass and the least feasible one, and what to test between them. */
export class Bracket {
  low: Pass | undefined;
  high: Pass | undefined;
  /** The least feasible budget so far that is a closed form. */
  tight = Infinity;
  /** The margin of the last probe. */
  private probed = 0;
  /** The tightest chain of the best cover, once it has been asked for. */
  private reading: WorstChain | undefined;
  private nextReading = 0;
  private guesses = 0;
  private halvings = 0;

  /** @param floor A budget under which none need be tested. */
  constructor(
    private readonly fleet: Fleet,
    private readonly floor: number,
    private readonly solveApart?: PartSolver,
  ) {}

  /** Budgets this close are the same but for rounding, as far as the most strained chain can tell. */
  get margin(): number {
    const { high, probed } = this;
    return high ? Math.max(high.margin, probed, proofMargin(high.lambda, 0, 0)) : 0;
  }

  record({ kind }: Trial, pass: Pass): void {
    if (pass.feasible && kind === "probe") this.nextReading = this.halvings + READING_PAUSE;
    if (pass.feasible) [this.high, this.reading] = [pass, undefined];
    else this.low = pass;
    if (pass.feasible && kind === "closed form") this.tight = pass.lambda;
  }

  nextTrial(): Trial {
    const guess = this.guesses < this.halvings + FREE_GUESSES ? this.guess() : undefined;
    if (guess) this.guesses += 1 + (guess.effort ?? 0);
    else this.halvings++;
    return guess ?? { lambda: this.halfway(), kind: "halving" };
  }

  /** The first of four sources that says something new. */
  private guess(): Trial | undefined {
    return this.follow(this.high) ?? this.solvePart() ?? this.follow(this.low) ?? this.follow(this.readCover());
  }

  /** Estimates miss the jump that comes when a barrier needs one sensor less. The optimum of a stretch does not. */
  private solvePart(): Trial | undefined {
    const { low, high } = this;
    // At the floor nearly everything is broken, and the worst break says little.
    if (!low || (!high && low.lambda === this.floor)) return undefined;
    return this.solveApart?.(low.stretch, low.lambda, high?.lambda ?? low.estimate);
  }

  /** The best cover's tightest chain is likely to be the one that binds only once few closed forms lie in the interval. */
  private readCover(): WorstChain | undefined {
    const { fleet, low, high } = this;
    if (!high || this.halvings < this.nextReading) return undefined;
    // On the line, a reading costs as much as many halvings.
    const crowding = fleet.keepsOrder ? fleet.size * Math.ceil(fleet.size / 100) : fleet.size;
    if (low && (high.lambda - low.lambda) * crowding > READING_WIDTH * high.lambda) return undefined;
    return (this.reading ??= tightestChain(fleet, high, low?.lambda ?? this.floor));
  }

  /** A chain's closed form is tested if it lies inside the interval, and probed if it lies at the upper end. */
  private follow(chain: WorstChain | undefined): Trial | undefined {
    if (!chain) return undefined;
    const { estimate, margin } = chain;
    const [low, high] = [this.low?.lambda ?? this.floor, this.high?.lambda ?? Infinity];
    if (estimate > low && estimate < high - margin) return { lambda: estimate, kind: "closed form" };
    if (!(estimate - margin > low && estimate - margin < high)) return undefined;
    this.probed = margin;
    return { lambda: estimate - margin, kind: "probe" };
  }

  /** Halves the interval, or its logarithm while it spans many magnitudes. */
  private halfway(): number {
    if (!this.low) return this.floor;
    const low = this.low.lambda;
    const high = this.high?.lambda ?? Infinity;
    const base = low + this.fleet.barriers.range * this.fleet.problem.minWeight;
    if (high === Infinity) return Math.min(base * 2 ** this.halvings, LARGEST_BUDGET);
    return high > 16 * base ? Math.sqrt(base) * Math.sqrt(high) : low + (high - low) / 2;
  }
}
