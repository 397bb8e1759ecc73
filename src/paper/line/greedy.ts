import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import type { PaperObserver } from "../events.js";
import { Frontier } from "../frontier.js";
import type { Observed } from "../options.js";
import { lineFleet } from "../scope.js";
import { testInView, type Run, type TestResult } from "../test-run.js";

/**
 * Lemma 1: whether λ is feasible for unweighted sensors on the line. Each sensor, from left to right, starts λ to
 * the right of home and comes back only as far as it must. Reports a "greedy-step" for each.
 *
 * O(n + m) once the sensors are sorted.
 */
export function greedyTest(instance: Instance, lambda: number, { observer }: Observed = {}): TestResult {
  const fleet = lineFleet(instance);
  return testInView(fleet, (budget, watcher) => runGreedy(fleet, budget, watcher), lambda, observer);
}

export function runGreedy(fleet: Fleet, budget: number, observer?: PaperObserver): Run {
  const { x, size } = fleet;
  const { range } = fleet.barriers;
  const p = new Frontier(fleet.barriers);
  const order = new Int32Array(size);
  let placed = 0;
  for (let i = 0; i < size && !p.done; i++) {
    const { at: frontier, barrier } = p;
    const rightmost = x[i] + budget;
    let taken: 1 | 2 | 3 | 4;
    if (p.hasPassed(rightmost + range)) taken = 1;
    else if (rightmost - range <= frontier) taken = 2;
    else if (p.admits(x[i] - budget - range)) taken = 3;
    else taken = 4;
    if (taken === 2 || taken === 3) {
      p.advance(i, rightmost + range);
      order[placed++] = i;
    }
    observer?.({
      type: "greedy-step",
      i: i + 1,
      sensor: fleet.inputIndex[i],
      case: taken,
      frontier,
      k: barrier + 1,
      position: taken === 2 ? rightmost : taken === 3 ? frontier + range : null,
      next: p.at,
    });
    if (taken === 4) break;
  }
  return { feasible: p.done, order: order.subarray(0, placed), frontier: p.at };
}
