import { chainReaches } from "../problem/accurate.js";
import { InputError } from "../problem/input-error.js";
import { firstIndex } from "../problem/sorting.js";
import { ADMITTED_GAP, generousBudget } from "../problem/tolerance.js";
import type { Observer, SearchEvent } from "./events.js";
import type { Fleet } from "./fleet.js";
import type { Found } from "./search/search.js";

const MOST_EXHAUSTIVE_SENSORS = 14;

/** The best order of one set of sensors: `last`, after `before`. It covers up to `end`, which is base + added·2r. */
interface Cover {
  end: number;
  base: number;
  added: number;
  last: number;
  before: Cover | undefined;
}

/**
 * Tries every order of every subset of the sensors, sharing the work between orders that begin with the same set:
 * all that matters about such a beginning is how far it covers. O(2ⁿ·n·log m).
 */
function findOrder(fleet: Fleet, lambda: number): Int32Array | undefined {
  const { x, size } = fleet;
  const { range, start, end, slack } = fleet.barriers;
  if (start.length === 0) return new Int32Array(0);
  const reaches = Array.from(x, (_, sensor) => fleet.reach(sensor, generousBudget(lambda)));
  const covers = new Array<Cover | undefined>(2 ** size);
  covers[0] = { end: -Infinity, base: -Infinity, added: 0, last: -1, before: undefined };
  for (let set = 0; set < covers.length; set++) {
    const before = covers[set];
    if (!before) continue;
    const hasReached = (point: number): boolean => chainReaches(before.base, before.added, 2 * range, point);
    const k = firstIndex(0, end.length, (barrier) => !hasReached(end[barrier] - slack[barrier]));
    if (k === end.length) return orderOf(before);
    const [base, added] = hasReached(start[k]) ? [before.base, before.added + 1] : [start[k], 1];
    const latest = Math.max(before.end, start[k]) + ADMITTED_GAP * slack[k];
    const attached = base + added * 2 * range;
    for (let last = 0; last < size; last++) {
      const larger = set | (1 << last);
      if (larger === set || !(x[last] - reaches[last] - range <= latest)) continue;
      const furthest = x[last] + reaches[last] + range;
      const fallsShort = furthest < attached;
      if ((fallsShort ? furthest : attached) <= (covers[larger] ?? before).end) continue;
      covers[larger] = fallsShort
        ? { end: furthest, base: furthest, added: 0, last, before }
        : { end: attached, base, added, last, before };
    }
  }
  return undefined;
}

function orderOf(cover: Cover): Int32Array {
  const order: number[] = [];
  for (let link = cover; link.before; link = link.before) order.unshift(link.last);
  return Int32Array.from(order);
}

/** Every budget at which any run of attached sensors is tight between two sensors, or a sensor and a barrier's end. */
function tightBudgets(fleet: Fleet): Float64Array {
  const { x, size, floor } = fleet;
  const { range, start, end } = fleet.barriers;
  const budgets = new Set([floor]);
  for (let i = 0; i < size; i++) {
    budgets.add(fleet.height(i));
    for (let between = 0; between < size; between++) {
      for (const point of start) budgets.add(fleet.costToReach(i, x[i] - point - (2 * between + 1) * range));
      for (const point of end) budgets.add(fleet.costToReach(i, point - x[i] - (2 * between + 1) * range));
      for (let j = i + 1; j < size; j++) budgets.add(fleet.costToBridge(i, j, x[j] - x[i] - (2 * between + 2) * range));
    }
  }
  return Float64Array.from(budgets)
    .filter((budget) => budget >= floor)
    .sort();
}

function requireSmall(size: number): void {
  if (size <= MOST_EXHAUSTIVE_SENSORS) return;
  throw new InputError(
    "method",
    `method "exhaustive" tries every order, so it takes at most ${MOST_EXHAUSTIVE_SENSORS} sensors, ` +
      `and this instance has ${size}; use method "auto".`,
  );
}

/** The reference method: it assumes nothing about which order is best. */
export function searchExhaustively(fleet: Fleet, observer?: Observer<SearchEvent>): Found {
  requireSmall(fleet.size);
  const budgets = tightBudgets(fleet);
  let tests = 0;
  let order: Int32Array = new Int32Array(0);
  const least = firstIndex(0, budgets.length, (index) => {
    const found = findOrder(fleet, budgets[index]);
    tests++;
    observer?.({ type: "test", lambda: budgets[index], feasible: found !== undefined });
    order = found ?? order;
    return found !== undefined;
  });
  return { lambda: budgets[least], order, tests, evaluations: budgets.length };
}
