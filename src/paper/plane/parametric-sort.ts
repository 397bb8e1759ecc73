import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import { MOST_LISTED } from "../events.js";
import type { PlaneOptions } from "../options.js";
import { anyFleet, requireCoverable, requireOneCrossing } from "../scope.js";
import { CurveSort } from "./curve-sort.js";
import { sensorCurve } from "./curves.js";
import { presentSensors, type SensorOrders } from "./decision.js";
import { Interval } from "./interval.js";

export interface ParametricSort extends SensorOrders {
  /** σ: input indices by x^r. Under spare "stay", only the sensors that get to the line within `low`. */
  byRight: number[];
  byLeft: number[];
  /** (λ₁*, λ₂*] holds λ*, and both orders hold all through it. If λ* = max |y|, both ends equal it. */
  low: number;
  high: number;
  tests: number;
  evaluations: number;
}

/**
 * Lemma 11: the orders of x^r and x^l at λ*, found without knowing λ*. Reports a "sort-round" and an "event-batch"
 * for each round.
 *
 * Each order is one `CurveSort`: an expected O(n log n) crossings and O(log² n) tests.
 */
export function sortParametrically(instance: Instance, { spare, observer }: PlaneOptions = {}): ParametricSort {
  const fleet = requireCoverable(requireOneCrossing(anyFleet(instance, spare)));
  const interval = new Interval(fleet, observer);
  const orders = sortBothSides(fleet, interval);
  const [byRight, byLeft] = [orders.byRight, orders.byLeft].map((order) =>
    order.map((sensor) => fleet.inputIndex[sensor]),
  );
  const { low, high, tests, evaluations } = interval;
  return { byRight, byLeft, low, high, tests, evaluations };
}

export function sortBothSides(fleet: Fleet, interval: Interval): SensorOrders {
  return { byRight: sortSide(fleet, interval, "right"), byLeft: sortSide(fleet, interval, "left") };
}

function sortSide(fleet: Fleet, interval: Interval, side: "right" | "left"): number[] {
  const curves = Array.from(fleet.x, (_, sensor) => sensorCurve(fleet, sensor, side === "right" ? 1 : -1));
  const inputs = (sensors: number[]): number[] =>
    sensors.slice(0, MOST_LISTED).map((sensor) => fleet.inputIndex[sensor]);
  const sort = new CurveSort(curves, presentSensors(fleet, interval.low), side);
  while (!sort.isDone) {
    const { round, comparisons, pivots } = sort.split(interval, `${side}-order`);
    interval.observer?.({
      type: "sort-round",
      side,
      round,
      comparisons,
      pivots: inputs(pivots),
      blocks: sort.firstBlocks(MOST_LISTED).map(inputs),
    });
  }
  return Array.from(sort.order);
}
