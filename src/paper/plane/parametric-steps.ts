import { chainReaches } from "../../problem/accurate.js";
import { ADMITTED_GAP } from "../../problem/tolerance.js";
import type { Fleet } from "../../solver/fleet.js";
import { MOST_LISTED } from "../events.js";
import {
  constantCurve,
  crossing,
  curveAt,
  holdsAbove,
  sensorCurve,
  shiftCurve,
  type Crossing,
  type Curve,
} from "./curves.js";
import { lowerEnvelope } from "./envelope.js";
import type { Interval } from "./interval.js";

/** A sensor not yet placed, with the curves that R(λ) is compared with. */
interface Unplaced {
  input: number;
  /** x^r, x^r − r, x^r + r and x^l − r. */
  rightmost: Curve;
  leftExtension: Curve;
  rightExtension: Curve;
  furthestLeft: Curve;
}

const listed = (sensors: Unplaced[]): number[] => sensors.slice(0, MOST_LISTED).map(({ input }) => input);

/**
 * The decision algorithm run on every λ inside the interval at once. Wherever those runs would part ways, the
 * interval is first narrowed to the side that holds λ*.
 */
export class ParametricSteps {
  step = 0;
  private unplaced: Unplaced[];
  /** R_i(λ), and the barrier that it is on. */
  private frontier: Curve;
  private barrier = 0;

  /** @param sensors Those that get to the line. Of several in S_i1, the first listed is taken. */
  constructor(
    private readonly fleet: Fleet,
    private readonly interval: Interval,
    sensors: readonly number[],
  ) {
    this.frontier = constantCurve(fleet.barriers.start[0], fleet.barriers.range);
    this.unplaced = sensors.map((sensor) => {
      const rightmost = sensorCurve(fleet, sensor, 1);
      return {
        input: fleet.inputIndex[sensor],
        rightmost,
        leftExtension: shiftCurve(rightmost, -1),
        rightExtension: shiftCurve(rightmost, 1),
        furthestLeft: shiftCurve(sensorCurve(fleet, sensor, -1), -1),
      };
    });
  }

  /** Takes one step. False when it has found that λ* is the interval's upper end. */
  advance(): boolean {
    const { frontier, interval } = this;
    this.step++;
    const [covering, ahead] = this.findCovering();
    const reachable = covering.length > 0 ? [] : this.findReachable(ahead);
    const chosen = covering.at(0) ?? this.findLeftmost(reachable);
    let reached = frontier;
    // Lemma 13: with no sensor to take, every λ inside is infeasible. Its three values are nested upper ends,
    // all known to be feasible, so the smallest is the present one.
    let goesOn = false;
    if (chosen) {
      this.unplaced = this.unplaced.filter((sensor) => sensor !== chosen);
      this.frontier = reached = covering.length > 0 ? chosen.rightExtension : shiftCurve(frontier, 2);
      goesOn = this.jumpOver();
    }
    interval.observer?.({
      type: "parametric-step",
      step: this.step,
      frontier,
      covering: listed(covering),
      reachable: listed(reachable),
      sensor: chosen?.input ?? null,
      reached,
      next: this.frontier,
      low: interval.low,
      high: interval.high,
    });
    return goesOn;
  }

  private holds(comparison: Crossing): boolean {
    return holdsAbove(comparison, this.interval.low);
  }

  /**
   * Where a curve is at the lower end. A gap that the decision algorithm forgives there only closes further inside,
   * and must be forgiven here too: for a heavy sensor, the crossing that shuts it exactly is a long way off.
   */
  private atLow(curve: Curve): number {
    return curveAt(curve, this.interval.low);
  }

  private sensorsMeeting({ input }: Unplaced): { sensors: number[] } {
    return { sensors: this.frontier.sensor === null ? [input] : [this.frontier.sensor, input] };
  }

  /** S_i1, and which of the unplaced sensors lie wholly right of R. */
  private findCovering(): [covering: Unplaced[], isAhead: boolean[]] {
    const { unplaced, frontier } = this;
    const entered = unplaced.map((sensor) => crossing(frontier, sensor.leftExtension));
    const passed = unplaced.map((sensor) => crossing(frontier, sensor.rightExtension));
    const values = entered.concat(passed).map(({ lambda }) => lambda);
    this.interval.narrow("covering", this.step, values, (index) =>
      this.sensorsMeeting(unplaced[index % unplaced.length]),
    );
    const { end, slack } = this.fleet.barriers;
    const goal = end[this.barrier] - slack[this.barrier];
    const isBehind = (index: number): boolean =>
      this.holds(passed[index]) && this.atLow(unplaced[index].rightExtension) < goal;
    return [
      unplaced.filter((_, index) => this.holds(entered[index]) && !isBehind(index)),
      entered.map((comparison) => !this.holds(comparison)),
    ];
  }

  /** S_i2. */
  private findReachable(isAhead: boolean[]): Unplaced[] {
    const { unplaced, frontier } = this;
    const admitted = unplaced.map((sensor) => crossing(frontier, sensor.furthestLeft));
    const values = admitted.map(({ lambda }) => lambda);
    this.interval.narrow("reachable", this.step, values, (index) => this.sensorsMeeting(unplaced[index]));
    const forgiven = this.atLow(frontier) + ADMITTED_GAP * this.fleet.barriers.slack[this.barrier];
    return unplaced.filter(
      ({ furthestLeft }, index) =>
        isAhead[index] && (this.holds(admitted[index]) || this.atLow(furthestLeft) <= forgiven),
    );
  }

  /** The sensor of S_i2 with the least x^r at λ*: the piece of the lower envelope that holds λ*. */
  private findLeftmost(reachable: Unplaced[]): Unplaced | undefined {
    if (reachable.length === 0) return undefined;
    const { interval } = this;
    const curves = reachable.map(({ rightmost }) => rightmost);
    const { pieces, vertices, evaluations } = lowerEnvelope(curves, interval.low, interval.high);
    interval.evaluations += evaluations;
    interval.narrow("envelope", this.step, vertices, (index) => ({
      sensors: [pieces[index], pieces[index + 1]].map(({ curve }) => reachable[curve].input),
    }));
    return reachable[pieces[vertices.filter((vertex) => vertex <= interval.low).length].curve];
  }

  /**
   * Moves R on to the next point that needs cover. False if there is none: the lower end is infeasible, so that
   * happens only when rounding has brought it within a few ulps of λ*.
   */
  private jumpOver(): boolean {
    const { range, start, end, slack } = this.fleet.barriers;
    const { frontier, interval } = this;
    const meets = (point: number): Crossing => crossing(frontier, constantCurve(point, range));
    // A constant is compared as the decision algorithm compares it, slack and all.
    let hasReached = (point: number, allowance: number): boolean =>
      chainReaches(frontier.x, frontier.ranges, range, point - allowance);
    if (frontier.sensor !== null) {
      const sensors = [frontier.sensor];
      const beta = end[end.length - 1];
      interval.capAt("beta", this.step, meets(beta).lambda, () => ({ sensors, point: beta }));
      const points = [...start.subarray(this.barrier), ...end.subarray(this.barrier, -1)];
      const values = points.map((point) => meets(point).lambda);
      interval.narrow("jump", this.step, values, (index) => ({ sensors, point: points[index] }));
      hasReached = (point, allowance) =>
        this.holds(meets(point)) || (allowance > 0 && this.atLow(frontier) >= point - allowance);
    }
    while (this.barrier < end.length && hasReached(end[this.barrier], slack[this.barrier])) this.barrier++;
    if (this.barrier === end.length) {
      interval.closeAtLow();
      return false;
    }
    // The paper leaves out that a rising R becomes a constant when it lands in a gap.
    if (!hasReached(start[this.barrier], 0)) this.frontier = constantCurve(start[this.barrier], range);
    return true;
  }
}
