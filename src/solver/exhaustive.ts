import { InputError } from "../problem/input-error.js";
import { firstIndex } from "../problem/sorting.js";
import { generousBudget } from "../problem/tolerance.js";
import type { Observer, SearchEvent } from "./events.js";
import type { Fleet } from "./fleet.js";
import type { Found } from "./search.js";

export const MOST_EXHAUSTIVE_SENSORS = 14;

/**
 * Tries every order of every subset of the sensors, sharing the work between orders that begin with the same set:
 * all that matters about such a beginning is how far it covers. O(2ⁿ·n·log m).
 */
function findOrder(fleet: Fleet, lambda: number): Int32Array | undefined {
  const { x, size } = fleet;
  const { range, start, end, slack } = fleet.barriers;
  if (start.length === 0) return new Int32Array(0);
  const reaches = Array.from(x, (_, sensor) => fleet.reach(sensor, generousBudget(lambda)));
  // The cover of a set ends at base + added·2r.
  const covers = [{ base: -Infinity, added: 0, order: [] as number[] }];
  const endOf = ({ base, added }: (typeof covers)[number]): number => base + added * 2 * range;
  for (let set = 0; set < 2 ** size; set++) {
    const cover = covers[set];
    if (!cover) continue;
    const k = firstIndex(0, end.length, (barrier) => endOf(cover) < end[barrier] - slack[barrier]);
    if (k === end.length) return Int32Array.from(cover.order);
    const from = endOf(cover) < start[k] ? { ...cover, base: start[k], added: 0 } : cover;
    for (let sensor = 0; sensor < size; sensor++) {
      const larger = set | (1 << sensor);
      if (larger === set || !(x[sensor] - reaches[sensor] - range <= endOf(from) + slack[k])) continue;
      const attached = { base: from.base, added: from.added + 1, order: [...cover.order, sensor] };
      const furthest = x[sensor] + reaches[sensor] + range;
      const next = furthest < endOf(attached) ? { ...attached, base: furthest, added: 0 } : attached;
      if (endOf(next) > (covers[larger] ? endOf(covers[larger]) : endOf(cover))) covers[larger] = next;
    }
  }
  return undefined;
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
