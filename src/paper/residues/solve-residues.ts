import type { Instance } from "../../problem/instance.js";
import { firstIndex } from "../../problem/sorting.js";
import type { Fleet } from "../../solver/fleet.js";
import { MOST_LISTED, type PaperObserver, type ResidueStage } from "../events.js";
import type { PlaneOptions } from "../options.js";
import { CurveSort } from "../plane/curve-sort.js";
import { shiftCurve, type Curve } from "../plane/curves.js";
import { Interval } from "../plane/interval.js";
import { anyFleet, requireCoverable, requireOneCrossing } from "../scope.js";
import { buildFamily } from "./family.js";
import { cutIntoGroups } from "./groups.js";
import { countLaps, requireCountableLaps } from "./laps.js";

export interface ResidueSearch {
  lambda: number;
  tests: number;
  /** Crossings computed. */
  evaluations: number;
}

/**
 * λ* for sensors in the plane, or weighted on the line, in near-linear time. This is not in the paper, and has not
 * been peer-reviewed; docs/paper.md has the proof.
 *
 * Each comparison in Theorem 2's test is of f − g with a multiple of 2r, for f and g among N = 2n + 2m curves. Four
 * stages narrow the interval until all of those are settled at once: the curves' order, their groups, their laps
 * round a circle of length 2r, and the order of their remainders. The test then fails all through the interval, so
 * λ* is its upper end. Reports an "event-batch" for each set of event values, an "arrays-round" for each round of
 * stage 3, and a "residue-stage" for each stage.
 *
 * Expected O(N log N) crossings and O(log² N) tests: O((m + n log n) log² N) time, O(N) space.
 * @throws InputError if weighted sensors lie off the line, or the sensors are too few.
 */
export function solveResidues(instance: Instance, { spare, observer }: PlaneOptions = {}): ResidueSearch {
  return searchResidues(requireCoverable(requireOneCrossing(anyFleet(instance, spare))), observer);
}

export function searchResidues(fleet: Fleet, observer: PaperObserver | undefined): ResidueSearch {
  requireCountableLaps(fleet.size, fleet.barriers.start.length);
  const interval = new Interval(fleet, observer);
  if (!interval.isClosed) settleComparisons(buildFamily(fleet, interval.low), fleet.size + 1, interval);
  const { high: lambda, tests, evaluations } = interval;
  return { lambda, tests, evaluations };
}

/** Narrows the interval until no f − g passes a multiple of 2r inside it, up to `span` of them either way. */
function settleComparisons(family: Curve[], span: number, interval: Interval): void {
  const report = stageReporter(interval);

  const order = new CurveSort(family, family.keys(), "curves").finish(interval, "curve-order");
  const sorted = Array.from(order, (index) => family[index]);
  report(1, { sorted });

  const leaders = cutIntoGroups(sorted, span, interval);
  const groupStarts = [...new Set(leaders)];
  report(2, { sorted, groupStarts });

  const laps = countLaps(sorted, leaders, span, interval);
  report(3, { sorted, groupStarts, laps });

  const remainders = sorted.map((curve, place) => shiftCurve(curve, -2 * laps[place]));
  const sigma = new CurveSort(remainders, sorted.keys(), "remainders", groupStarts).finish(interval, "remainder-order");
  report(4, { sorted, groupStarts, laps, sigma });
}

/** What the stages have found so far. The numbers are places in `sorted`, and so are the indices of `laps`. */
interface Findings {
  sorted: Curve[];
  groupStarts?: number[];
  laps?: Float64Array;
  sigma?: Int32Array;
}

function stageReporter(interval: Interval): (stage: ResidueStage["stage"], findings: Findings) => void {
  let before = { tests: interval.tests, evaluations: interval.evaluations };
  return (stage, { sorted, groupStarts, laps, sigma }) => {
    const { observer, tests, evaluations, low, high } = interval;
    if (!observer) return;
    const curves = sorted.slice(0, MOST_LISTED).map((_, rank) => {
      const place = sigma?.[rank] ?? rank;
      const group = groupStarts ? firstIndex(0, groupStarts.length, (at) => groupStarts[at] > place) : null;
      return { curve: sorted[place], group, lap: laps?.[place] ?? null };
    });
    const spent = { tests: tests - before.tests, evaluations: evaluations - before.evaluations };
    observer({ type: "residue-stage", stage, curves, ...spent, low, high });
    before = { tests, evaluations };
  };
}
