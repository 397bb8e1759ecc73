import { firstIndex } from "../../problem/sorting.js";
import { generousBudget, roundedUp } from "../../problem/tolerance.js";
import type { Fleet } from "../../solver/fleet.js";
import { MOST_LISTED, type EventKind, type EventValue, type PaperObserver } from "../events.js";
import type { Decider } from "../test-run.js";
import { sortingDecider } from "./decision.js";

/** Says what meets at the event value with this index. Called only for an observer. */
export type Describe = (index: number) => Omit<EventValue, "lambda">;

/** The interval (low, high] that holds λ*. Both ends only ever move to event values. */
export class Interval {
  low: number;
  high = Infinity;
  tests = 0;
  evaluations = 0;
  /** Theorem 2's test at first; Lemma 12's once the sensors are sorted. */
  decider: Decider;

  /** Tests max |y| first: it is often λ* itself, and below it the curves do not exist. */
  constructor(
    private readonly fleet: Fleet,
    readonly observer: PaperObserver | undefined,
  ) {
    this.decider = sortingDecider(fleet);
    this.low = fleet.floor;
    this.test(fleet.floor);
    if (this.isClosed || fleet.spare === "move") return;
    // Between two heights the same sensors get to the line, and the paper's method applies to those.
    const heights = Array.from(fleet.x, (_, sensor) => fleet.height(sensor));
    this.narrow("height", 0, heights, (sensor) => ({ sensors: [fleet.inputIndex[sensor]] }));
  }

  /** Whether λ* is the value that the interval started from. */
  get isClosed(): boolean {
    return this.low === this.high;
  }

  /** Binary search among the event values, until none is left inside. O(log(count)) tests. */
  narrow(kind: EventKind, step: number, values: readonly number[], describe: Describe): void {
    this.batch(kind, step, values, describe, (inside) => {
      firstIndex(0, inside.length, (index) => this.test(inside[index]));
    });
  }

  /** Takes an event value that is feasible by construction, so needs no test (Lemma 14). */
  capAt(kind: EventKind, step: number, lambda: number, describe: Describe): void {
    this.batch(kind, step, [lambda], describe, (inside) => {
      if (inside.length > 0) this.record(lambda, true);
    });
  }

  /** For when every λ inside proves feasible: λ* is then the lower end, which failed its test by rounding alone. */
  closeAtLow(): void {
    const { maxSlack, maxWeight } = this.fleet.problem;
    const lambda = roundedUp(this.low, maxSlack, maxWeight);
    if (lambda < this.high) this.test(lambda);
  }

  private batch(
    kind: EventKind,
    step: number,
    values: readonly number[],
    describe: Describe,
    settle: (inside: number[]) => void,
  ): void {
    const { low, high, tests } = this;
    const isInside = (lambda: number): boolean => lambda > low && lambda < high;
    const inside = values.filter(isInside);
    this.evaluations += values.length;
    settle([...new Set(inside)].sort((a, b) => a - b));
    if (!this.observer) return;

    const real = Array.from(values.keys()).filter((index) => Number.isFinite(values[index]));
    const distance = (index: number): number =>
      isInside(values[index]) ? -1 : Math.max(low - values[index], values[index] - high);
    const nearest = real.sort((a, b) => distance(a) - distance(b)).slice(0, MOST_LISTED);
    this.observer({
      type: "event-batch",
      kind,
      step,
      values: nearest.map((index) => ({ lambda: values[index], ...describe(index) })),
      count: real.length,
      inside: inside.length,
      tests: this.tests - tests,
      before: { low, high },
      after: { low: this.low, high: this.high },
    });
  }

  private test(lambda: number): boolean {
    const { feasible } = this.decider(generousBudget(lambda));
    this.tests++;
    this.observer?.({ type: "test", lambda, feasible });
    this.record(lambda, feasible);
    return feasible;
  }

  private record(lambda: number, feasible: boolean): void {
    if (feasible) this.high = lambda;
    else this.low = lambda;
    if (!this.isClosed) this.observer?.({ type: "interval", low: this.low, high: this.high });
  }
}
