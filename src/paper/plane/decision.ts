import { InputError } from "../../problem/input-error.js";
import type { Instance } from "../../problem/instance.js";
import { sortedWithIndices } from "../../problem/sorting.js";
import { slackAt } from "../../problem/tolerance.js";
import type { Fleet } from "../../solver/fleet.js";
import { MOST_LISTED, type PaperObserver } from "../events.js";
import { Frontier } from "../frontier.js";
import type { PlaneOptions } from "../options.js";
import { anyFleet } from "../scope.js";
import { testInView, type Decider, type Run, type TestResult } from "../test-run.js";
import { RankTree, type RankSet } from "./rank-tree.js";
import { VanEmdeBoasTree } from "./van-emde-boas.js";

/** The sensors in ascending order of x^r and of x^l. */
export interface SensorOrders {
  byRight: readonly number[];
  byLeft: readonly number[];
}

/**
 * Theorem 2: whether λ is feasible for sensors anywhere in the plane. Reports a "plane-step" for each step, and none
 * if some sensor cannot get to the line. O(m + n log n).
 */
export function planeTest(instance: Instance, lambda: number, { spare, observer }: PlaneOptions = {}): TestResult {
  const fleet = anyFleet(instance, spare);
  return testInView(fleet, sortingDecider(fleet), lambda, observer);
}

/**
 * Lemma 10: the same test with no sorting, and a van Emde Boas tree for S_i2. O(m + n log log n).
 * The paper asks only for the order of x^r, but the sweep also walks x^l − r, whose order does not follow from it.
 * @param orders Input indices, as `sortParametrically` returns them.
 * @throws InputError if they are not the orders at this λ.
 */
export function presortedTest(
  instance: Instance,
  lambda: number,
  orders: SensorOrders,
  { spare, observer }: PlaneOptions = {},
): TestResult {
  const fleet = anyFleet(instance, spare);
  const byRight = readOrder(fleet, lambda, orders.byRight, "byRight", 1);
  const byLeft = readOrder(fleet, lambda, orders.byLeft, "byLeft", -1);
  return testInView(fleet, presortedDecider(fleet, { byRight, byLeft }), lambda, observer);
}

function readOrder(fleet: Fleet, lambda: number, given: readonly number[], field: string, side: number): number[] {
  const numbering = new Map(Array.from(fleet.inputIndex, (input, sensor) => [input, sensor]));
  const order = Array.from(given ?? [], (input) => numbering.get(input) ?? -1);
  const listed = new Set(order);
  if (
    listed.has(-1) ||
    listed.size < order.length ||
    presentSensors(fleet, lambda).some((sensor) => !listed.has(sensor))
  ) {
    throw new InputError(field, `${field} must list the input index of each sensor that gets to the line, once.`);
  }
  const edge = (sensor: number): number => fleet.x[sensor] + side * fleet.reach(sensor, lambda);
  for (let place = 1; place < order.length; place++) {
    const [a, b] = [order[place - 1], order[place]];
    // Curves that cross at this very λ may come either way round, and near |y| a rounded λ moves them by √ε.
    const rounding = 1e-7 * (fleet.reach(a, lambda) + fleet.reach(b, lambda) + lambda) + slackAt(Math.abs(edge(a)));
    if (edge(a) - edge(b) > rounding) {
      throw new InputError(
        field,
        `${field} puts sensor ${given[place - 1]} before sensor ${given[place]}, which is wrong at λ = ${lambda}; ` +
          "test inside the interval that the sort returned, or use planeTest.",
      );
    }
  }
  return order;
}

export function presentSensors(fleet: Fleet, budget: number): number[] {
  const present: number[] = [];
  for (let sensor = 0; sensor < fleet.size; sensor++) if (fleet.height(sensor) <= budget) present.push(sensor);
  return present;
}

const reachesAt = (fleet: Fleet, budget: number): Float64Array =>
  fleet.x.map((_, sensor) => fleet.reach(sensor, budget));

export function sortingDecider(fleet: Fleet): Decider {
  return (budget, observer) => {
    const reach = reachesAt(fleet, budget);
    const present = presentSensors(fleet, budget);
    const sortedBy = (side: -1 | 1): number[] => {
      const edges = new Float64Array(present.length).map((_, at) => fleet.x[present[at]] + side * reach[present[at]]);
      const { ids } = sortedWithIndices(edges);
      return present.map((_, place) => present[ids[place]]);
    };
    const orders = { byRight: sortedBy(1), byLeft: sortedBy(-1) };
    return sweep(fleet, budget, reach, orders, new RankTree(present.length), observer);
  };
}

export function presortedDecider(fleet: Fleet, { byRight, byLeft }: SensorOrders): Decider {
  return (budget, observer) => {
    const isPresent = (sensor: number): boolean => fleet.height(sensor) <= budget;
    const orders = { byRight: byRight.filter(isPresent), byLeft: byLeft.filter(isPresent) };
    const tree = new VanEmdeBoasTree(Math.max(1, byRight.length));
    return sweep(fleet, budget, reachesAt(fleet, budget), orders, tree, observer);
  };
}

/** Sweeps R over the sensors' extensions. A sensor's rank is its place in `byRight`. */
function sweep(
  fleet: Fleet,
  budget: number,
  reach: Float64Array,
  { byRight, byLeft }: SensorOrders,
  reachable: RankSet,
  observer: PaperObserver | undefined,
): Run {
  const frontier = new Frontier(fleet.barriers);
  if (budget < fleet.floor) return { feasible: false, order: new Int32Array(0), frontier: frontier.at };
  const { x, size, inputIndex } = fleet;
  const { range } = fleet.barriers;
  const rank = new Int32Array(size);
  byRight.forEach((sensor, place) => (rank[sensor] = place));
  const rightmost = (place: number): number => x[byRight[place]] + reach[byRight[place]];
  const leftmost = (place: number): number => x[byLeft[place]] - reach[byLeft[place]];
  const order: number[] = [];
  /** The paper's flag table, by rank: the extensions of a sensor already placed are void. */
  const placed = new Uint8Array(size);
  // All ranges are equal, so sensors leave S_i1 in the order they enter: its queue is the ranks [front, back).
  let front = 0;
  let back = 0;
  let admitted = 0;

  const listed = (ranks: number[]): number[] =>
    ranks
      .filter((place) => !placed[place])
      .slice(0, MOST_LISTED)
      .map((place) => inputIndex[byRight[place]]);
  const members = (): { covering: number[]; reachable: number[] } => ({
    covering: listed(Array.from({ length: back - front }, (_, offset) => front + offset)),
    reachable: listed(
      Array.from(byLeft.slice(0, admitted), (sensor) => rank[sensor])
        .filter((place) => place >= back)
        .sort((a, b) => a - b),
    ),
  });

  while (!frontier.done) {
    const began = frontier.at;
    for (; back < byRight.length && rightmost(back) - range <= began; back++) reachable.delete(back);
    for (; admitted < byLeft.length && frontier.admits(leftmost(admitted) - range); admitted++) {
      if (rank[byLeft[admitted]] >= back) reachable.insert(rank[byLeft[admitted]]);
    }
    while (front < back && (placed[front] || frontier.hasPassed(rightmost(front) + range))) front++;

    const before = observer && { type: "plane-step" as const, step: order.length + 1, frontier: began, ...members() };
    const chosen = front < back ? front : reachable.min;
    if (chosen === null) {
      if (before) observer({ ...before, sensor: null, position: null, next: began, jumped: false });
      break;
    }
    const position = chosen < back ? rightmost(chosen) : began + range;
    if (chosen >= back) reachable.delete(chosen);
    placed[chosen] = 1;
    order.push(byRight[chosen]);
    const { barrier } = frontier;
    frontier.advance(byRight[chosen], rightmost(chosen) + range);
    if (before) {
      const jumped = frontier.barrier > barrier && frontier.at > position + range + frontier.slack;
      observer({ ...before, sensor: inputIndex[byRight[chosen]], position, next: frontier.at, jumped });
    }
  }
  return { feasible: frontier.done, order: Int32Array.from(order), frontier: frontier.at };
}
