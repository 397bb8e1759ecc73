import { seededRandom } from "../../problem/generate.js";
import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import { MOST_LISTED } from "../events.js";
import type { PlaneOptions } from "../options.js";
import { anyFleet, requireCoverable, requireOneCrossing } from "../scope.js";
import { crossing, holdsAbove, sensorCurve } from "./curves.js";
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
 * Megiddo's method needs a sort that makes its comparisons in few batches. This one is quicksort, run level by level
 * with seeded random pivots: an expected O(log n) batches of under n comparisons. A comparison is one crossing, and a
 * binary search among a batch's crossings settles them all, so there are an expected O(log² n) tests.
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
  const random = seededRandom(side);
  const curves = Array.from(fleet.x, (_, sensor) => sensorCurve(fleet, sensor, side === "right" ? 1 : -1));
  const inputs = (sensors: number[]): number[] =>
    sensors.slice(0, MOST_LISTED).map((sensor) => fleet.inputIndex[sensor]);
  let blocks = [presentSensors(fleet, interval.low)];
  for (let round = 1; blocks.some((block) => block.length > 1); round++) {
    const pivots = blocks.map((block) => block[Math.floor(random() * block.length)]);
    const pairs = blocks.flatMap((block, index) =>
      block.filter((sensor) => sensor !== pivots[index]).map((sensor) => [sensor, pivots[index]]),
    );
    // The later sensor is always asked about the earlier, so identical curves keep their order and split evenly.
    const crossings = pairs.map(([a, b]) => crossing(curves[Math.max(a, b)], curves[Math.min(a, b)]));
    const values = crossings.map(({ lambda }) => lambda);
    interval.narrow(`${side}-order`, round, values, (index) => ({ sensors: inputs(pairs[index]) }));

    const isAfter = new Set(
      pairs
        .filter(([sensor, pivot], index) => holdsAbove(crossings[index], interval.low) === sensor > pivot)
        .map(([sensor]) => sensor),
    );
    blocks = blocks
      .flatMap((block, index) => [
        block.filter((sensor) => sensor !== pivots[index] && !isAfter.has(sensor)),
        [pivots[index]],
        block.filter((sensor) => isAfter.has(sensor)),
      ])
      .filter((block) => block.length > 0);
    interval.observer?.({
      type: "sort-round",
      side,
      round,
      comparisons: pairs.length,
      pivots: inputs([...new Set(pairs.map(([, pivot]) => pivot))]),
      blocks: firstSensors(blocks).map(inputs),
    });
  }
  return blocks.flat();
}

/** The leading blocks, cut off after `MOST_LISTED` sensors in all. */
function firstSensors(blocks: number[][]): number[][] {
  let room = MOST_LISTED;
  return blocks.flatMap((block) => {
    const kept = block.slice(0, room);
    room -= kept.length;
    return kept.length > 0 ? [kept] : [];
  });
}
