import { generousBudget } from "../problem/tolerance.js";
import type { Observer, SearchEvent } from "../solver/events.js";
import type { Fleet } from "../solver/fleet.js";
import type { Found } from "../solver/search/search.js";
import type { PaperObserver } from "./events.js";
import { runGreedy } from "./line/greedy.js";
import { searchLine } from "./line/solve-line.js";
import { sortingDecider } from "./plane/decision.js";
import { searchPlane } from "./plane/solve-plane.js";
import { requireOneCrossing } from "./scope.js";

/** `method: "paper"`: λ* by Theorem 1 or Theorem 3, and the order of sensors from the paper's own test at λ*. */
export function searchByPaper(fleet: Fleet, observer?: Observer<SearchEvent>): Found {
  const relay: PaperObserver | undefined =
    observer && ((event) => (event.type === "test" || event.type === "interval") && observer(event));
  const { lambda, tests, evaluations } = fleet.keepsOrder
    ? searchLine(fleet, relay)
    : searchPlane(requireOneCrossing(fleet), relay, true);
  const budget = generousBudget(lambda);
  const { order } = fleet.keepsOrder ? runGreedy(fleet, budget) : sortingDecider(fleet)(budget);
  return { lambda, order, tests, evaluations };
}
