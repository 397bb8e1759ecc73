import { keepShape } from "../problem/keep-shape.js";
import { EMPTY_FLEET, type Fleet } from "./fleet.js";
import { Frontier } from "./frontier.js";

/**
 * Steps through a greedy pass again, given its order. Each step shows a sensor that moves the frontier on, and the
 * frontier just before it does. After the last step, the frontier is where the pass ended.
 */
export class Replay {
  readonly frontier: Frontier;
  sensor = -1;
  /** How far the sensor can go along the line, and the greatest point that it can cover. */
  reach = NaN;
  greatest = NaN;
  private tried = 0;

  /** @param budget Used as given: a pass at λ ran with `generousBudget(λ)`. */
  constructor(
    private readonly fleet: Fleet,
    private readonly order: Int32Array,
    private readonly budget: number,
  ) {
    this.frontier = new Frontier(fleet.barriers);
  }

  /** False once the barriers are covered or the order is spent. */
  next(): boolean {
    const { fleet, order, frontier } = this;
    if (this.sensor >= 0) frontier.advance(this.sensor, this.greatest);
    while (this.tried < order.length && !frontier.done) {
      this.sensor = order[this.tried++];
      this.reach = fleet.reach(this.sensor, this.budget);
      this.greatest = fleet.x[this.sensor] + this.reach + fleet.barriers.range;
      if (!frontier.hasPassed(this.greatest)) return true;
    }
    this.sensor = -1;
    return false;
  }
}

keepShape(new Replay(EMPTY_FLEET, new Int32Array(0), 0.5));
