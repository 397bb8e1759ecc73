import { generousBudget } from "../problem/tolerance.js";
import type { Observer, SearchEvent } from "../solver/events.js";
import type { Fleet } from "../solver/fleet.js";
import type { Found } from "../solver/search/search.js";
import type { PaperObserver } from "./events.js";
import { runGreedy } from "./line/greedy.js";
import { searchLine } from "./line/solve-line.js";
import { sortingDecider } from "./plane/decision.js";
import { searchPlane } from "./plane/solve-plane.js";
import { searchResidues } from "./residues/solve-residues.js";
import { requireOneCrossing } from "./scope.js";

type Search = (observer: PaperObserver | undefined) => Omit<Found, "order">;

/** `method: "paper"`: λ* by Theorem 1 or Theorem 3. */
export function searchByPaper(fleet: Fleet, observer?: Observer<SearchEvent>): Found {
  return runSearch(fleet, observer, (relay) =>
    fleet.keepsOrder ? searchLine(fleet, relay) : searchPlane(requireOneCrossing(fleet), relay, true),
  );
}

/** `method: "residues"`: λ* by the near-linear search, on the line too. */
export function searchByResidues(fleet: Fleet, observer?: Observer<SearchEvent>): Found {
  return runSearch(fleet, observer, (relay) => searchResidues(requireOneCrossing(fleet), relay));
}

/** Adds the order of sensors, from the paper's own test at λ*. */
function runSearch(fleet: Fleet, observer: Observer<SearchEvent> | undefined, search: Search): Found {
  const { lambda, tests, evaluations } = search(
    observer && ((event) => (event.type === "test" || event.type === "interval") && observer(event)),
  );
  const budget = generousBudget(lambda);
  const { order } = fleet.keepsOrder ? runGreedy(fleet, budget) : sortingDecider(fleet)(budget);
  return { lambda, order, tests, evaluations };
}
