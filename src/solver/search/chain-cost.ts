import { keepShape } from "../../problem/keep-shape.js";
import { generousBudget, proofMargin } from "../../problem/tolerance.js";
import { EMPTY_FLEET, type Fleet } from "../fleet.js";
import { NO_LEADER } from "../frontier.js";
import { Replay } from "../replay.js";

/** Attached sensors: `links` of them after a leader at its rightmost, or from a barrier's start at `anchor`. */
export interface Chain {
  leader: number;
  anchor: number;
  links: number;
  /** Where it ends. */
  barrier: number;
}

/** The most strained chain of a pass, which carries on past a break to find it. */
export interface WorstChain {
  /** The budget, in closed form, at which it is exactly tight: a guess at λ* that may lie on either side, or −∞. */
  estimate: number;
  /** How far under the estimate it surely breaks. */
  margin: number;
  /** The barriers that bear on it: no sensor used before the first could have helped. */
  stretch: [first: number, last: number];
}

/**
 * The most strained of the chains shown to it. Chains are ranked by the budget at which they surely break, so one
 * whose closed form is nothing but rounding, times a heavy weight, hides no other.
 */
export class Strain {
  /** The first barrier that bears on the chains now being shown. */
  since = 0;
  private estimate = -Infinity;
  private margin = 0;
  private first = 0;
  private last = 0;

  constructor(private readonly fleet: Fleet) {}

  get worst(): WorstChain {
    return { estimate: this.estimate, margin: this.margin, stretch: [this.first, this.last] };
  }

  /** `sensor` has to attach to the chain's end: Lemma 2's cases (a) and (c), in the plane. */
  attach({ leader, anchor, links, barrier }: Chain, sensor: number): void {
    const { fleet } = this;
    const { range } = fleet.barriers;
    const weight = fleet.weight(sensor);
    if (leader === NO_LEADER) {
      this.note(fleet.costToReach(sensor, fleet.x[sensor] - anchor - (2 * links + 1) * range), barrier, weight);
    } else {
      const distance = fleet.x[sensor] - fleet.x[leader] - (2 * links + 2) * range;
      this.note(fleet.costToBridge(leader, sensor, distance), barrier, Math.min(weight, fleet.weight(leader)));
    }
  }

  /** A chain with a leader has to cover up to a barrier's end: case (b). */
  extend(leader: number, links: number, barrier: number): void {
    if (leader === NO_LEADER) return;
    const { fleet } = this;
    const { range, end } = fleet.barriers;
    const distance = end[barrier] - fleet.x[leader] - (2 * links + 1) * range;
    this.note(fleet.costToReach(leader, distance), barrier, fleet.weight(leader));
  }

  /** When a pass has spent every sensor, its last chain has to finish the barriers. */
  finish({ leader, links }: Chain): void {
    this.extend(leader, links, this.fleet.barriers.end.length - 1);
  }

  private note(cost: number, barrier: number, weight: number): void {
    const margin = proofMargin(cost, this.fleet.barriers.slack[barrier], weight);
    if (cost - margin <= this.estimate - this.margin) return;
    this.estimate = cost;
    this.margin = margin;
    this.first = this.since;
    this.last = barrier;
  }
}

/** The most strained chain of a feasible pass's cover, those that just finish a barrier included. Chains that hold at `low` may be missed. */
export function tightestChain(
  fleet: Fleet,
  { lambda, order }: { lambda: number; order: Int32Array },
  low: number,
): WorstChain {
  const step = new Replay(fleet, order, generousBudget(lambda));
  const { frontier } = step;
  const strain = new Strain(fleet);
  // The attached sensor with the least to spare would lead the chain at a slightly smaller budget.
  const taut: Chain = { leader: NO_LEADER, anchor: NaN, links: 0, barrier: 0 };
  let leastSpare = Infinity;
  const { range } = fleet.barriers;
  // On the line, an overlap shrinks at most twice as fast as the budget, so one larger than this cannot bind.
  const ample = fleet.keepsOrder ? 2 * (lambda - low) + range : Infinity;
  for (let goesOn = step.next(); goesOn;) {
    const { sensor } = step;
    const { leader, links, barrier } = frontier;
    if (links === 0) taut.leader = NO_LEADER;
    taut.barrier = barrier;
    if (frontier.at - (fleet.x[sensor] - step.reach - range) <= ample) {
      strain.attach(frontier, sensor);
      if (taut.leader !== NO_LEADER) strain.attach(taut, sensor);
    }
    const spare = (step.greatest - frontier.at - 2 * range) * fleet.weight(sensor);
    taut.links++;
    if (taut.leader === NO_LEADER || spare <= leastSpare) {
      taut.leader = sensor;
      taut.links = 0;
      leastSpare = spare;
    }

    goesOn = step.next();
    const finished = (frontier.done ? fleet.barriers.end.length : frontier.barrier) - 1;
    if (finished < barrier) continue;
    strain.extend(sensor, 0, finished);
    strain.extend(taut.leader, taut.links, finished);
    strain.extend(leader, links + 1, finished);
  }
  return strain.worst;
}

keepShape(new Strain(EMPTY_FLEET));
