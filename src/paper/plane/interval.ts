import { LARGEST_BUDGET } from "../../problem/columns.js";
import { firstIndex } from "../../problem/sorting.js";
import { generousBudget, slackAt } from "../../problem/tolerance.js";
import type { Fleet } from "../../solver/fleet.js";
import type { EventKind, PaperObserver } from "../events.js";
import { splitSortedArrays, type SortedArrays } from "../sorted-arrays.js";
import type { Decider } from "../test-run.js";
import { sortingDecider } from "./decision.js";
import { listArrays, listValues, type Bounds, type Describe, type Listing } from "./listing.js";

interface Snapshot extends Bounds {
  tests: number;
}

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
  narrow(kind: EventKind, step: number, values: ArrayLike<number>, describe: Describe): void {
    this.batch(kind, step, values, describe, (inside) => {
      firstIndex(0, inside.length, (index) => this.test(inside[index]));
    });
  }

  /**
   * Lemma 3 on sorted arrays of event values, until none is left inside. They may hold ±Infinity.
   * @returns For each array, how many of its values are at most `low`.
   */
  narrowInArrays(kind: EventKind, arrays: SortedArrays, describe: Describe): Float64Array {
    const { observer } = this;
    const start = this.snapshot();
    // Lemma 3 takes finite values, so curves that never cross do so where no test will look.
    const at = (array: number, index: number): number =>
      Math.max(-1, Math.min(arrays.at(array, index), LARGEST_BUDGET));
    const { evaluations, infeasible } = splitSortedArrays(
      { ...arrays, at },
      (lambda) => this.test(lambda),
      { low: this.low, high: Math.min(this.high, LARGEST_BUDGET) },
      observer && ((event) => event.type === "arrays-round" && observer(event)),
    );
    this.evaluations += evaluations;
    if (observer) this.report(kind, 0, start, listArrays(arrays, start, describe));
    return infeasible;
  }

  /** Takes an event value that is feasible by construction, so needs no test (Lemma 14). */
  capAt(kind: EventKind, step: number, lambda: number, describe: Describe): void {
    this.batch(kind, step, [lambda], describe, (inside) => {
      if (inside.length > 0) this.record(lambda, true);
    });
  }

  /** For when every λ inside proves feasible: λ* is then the lower end, which failed its test by rounding alone. */
  closeAtLow(): void {
    const { low, high, fleet } = this;
    // The step doubles, so it comes out as large as the rounding of the chain that binds, and of no other.
    let step = slackAt(low || fleet.barriers.range);
    while (low + step < high && !this.decider(generousBudget(low + step)).feasible) step *= 2;
    if (low + step < high) this.test(low + step);
  }

  private snapshot(): Snapshot {
    return { low: this.low, high: this.high, tests: this.tests };
  }

  private batch(
    kind: EventKind,
    step: number,
    values: ArrayLike<number>,
    describe: Describe,
    settle: (inside: number[]) => void,
  ): void {
    const start = this.snapshot();
    this.evaluations += values.length;
    settle(distinctInside(values, start));
    if (this.observer) this.report(kind, step, start, listValues(values, start, describe));
  }

  private report(kind: EventKind, step: number, { low, high, tests }: Snapshot, listing: Listing): void {
    this.observer?.({
      type: "event-batch",
      kind,
      step,
      ...listing,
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

/** In ascending order. */
function distinctInside(values: ArrayLike<number>, { low, high }: Bounds): number[] {
  const inside: number[] = [];
  for (let index = 0; index < values.length; index++) {
    if (values[index] > low && values[index] < high) inside.push(values[index]);
  }
  return Array.from(Float64Array.from(inside).sort()).filter((value, index, sorted) => value !== sorted[index - 1]);
}
