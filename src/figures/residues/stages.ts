/** What the figures of the search by residues read from its trace, and how they name its curves. */
import type { EventKind, PaperEvent, ResidueStage, WrappedCurve } from "../../paper/events.js";
import type { Curve } from "../../paper/plane/curves.js";
import { counted } from "../../problem/format.js";
import { toProblem } from "../../problem/problem.js";
import type { Instance } from "../../problem/instance.js";
import type { TestEvent } from "../../solver/events.js";
import { sub } from "../line/rows.js";
import { PALETTE } from "../palette.js";
import { isInside, testedBatches } from "../plane/batches.js";
import { MOST_CURVES, type Bounds } from "../plane/curve-plot.js";
import { nameOf } from "../plane/wording.js";

export const STAGE_KINDS = ["curve-order", "group", "lap", "remainder-order"] as const satisfies EventKind[];

export const NO_STAGES = "The very first test finds λ*, so no stage is needed";
export const TOO_MANY = `There are more than ${MOST_CURVES} curves, too many to draw; use a smaller instance`;

/** A title's count of tests must add up with the marks in view. */
export const countedTests = (count: number, outOfView: number): string =>
  counted(count, "test") + (outOfView > 0 ? ` (${outOfView} off to the right)` : "");

export interface TestedStage extends ResidueStage {
  before: Bounds;
  /** The event values that were inside the interval when they were computed. */
  values: number[];
  made: TestEvent[];
}

export function testedStages(events: readonly PaperEvent[]): TestedStage[] {
  const batches = testedBatches(events);
  return events
    .filter((event) => event.type === "residue-stage")
    .map((stage) => {
      const own = batches.filter(({ kind }) => kind === STAGE_KINDS[stage.stage - 1]);
      const values = own.flatMap((batch) =>
        batch.values.map(({ lambda }) => lambda).filter((at) => isInside(batch, at)),
      );
      const { low, high } = own[0]?.before ?? stage;
      return { ...stage, before: { low, high }, values: [...new Set(values)], made: own.flatMap(({ made }) => made) };
    });
}

/** From left to right. Until stage 4, each begins with its leader. */
export function groupsOf(curves: readonly WrappedCurve[]): WrappedCurve[][] {
  const numbers = [...new Set(curves.map(({ group }) => group))];
  return numbers.map((number) => curves.filter(({ group }) => group === number));
}

/** A⁻ is x^l − r of sensor A, and A⁺ is its x^r + r. */
export function curveName(instance: Instance, { sensor, direction, x }: Curve): string {
  if (sensor !== null) return `${nameOf(instance, sensor)}<sup>${direction > 0 ? "+" : "−"}</sup>`;
  const { start, end } = toProblem(instance);
  return start.includes(x) ? sub("a", start.indexOf(x) + 1) : sub("b", end.indexOf(x) + 1);
}

export const CURVE_STYLES = [
  { direction: 1, name: "x<sup>r</sup> + r", color: PALETTE.sensor },
  { direction: -1, name: "x<sup>l</sup> − r", color: PALETTE.accent },
  { direction: 0, name: "a barrier's end", color: PALETTE.barrier },
] as const;
