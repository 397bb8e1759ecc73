import type { Deployment } from "../../figures/deployment.js";
import type { Figure, Trace } from "../../figures/figure.js";
import type { Range } from "../../figures/line/rows.js";
import type { CurvePlot } from "../../figures/plane/curve-plot.js";
import { InputError } from "../../problem/input-error.js";
import type { Solved } from "../solved.js";

/** What a drag keeps from its start, for the figures that work out their marks from their axes. */
export interface Held {
  x?: Range;
  curves?: CurvePlot;
}

/** A slider over a figure's steps. */
export interface Stepper {
  label: string;
  value: number;
  most: number;
  /** What an unset step stands for; at that end the slider stays there as the count changes. */
  rest: "first" | "last";
}

export interface Panel {
  figure: Figure;
  /** What holds just now, in words, as a label. */
  caption: string;
  stepper?: Stepper;
  held?: Held;
}

export interface View {
  /** On its button. */
  title: string;
  /** What is drawn under the handles, if not the plan. It must keep up with the pointer. */
  stage?(solved: Solved, draw: Deployment): Trace[];
  /** Whether the panel is drawn on the stage's axes. */
  sharesAxes?: boolean;
  /** @throws InputError if the view cannot take the instance. Its message takes the figure's place. */
  panel(solved: Solved, held: Held | undefined, draw: Deployment): Panel;
}

export function refuse(reason: string): never {
  throw new InputError("view", reason);
}

export function requireLine({ problem }: Solved, subject: string): void {
  if (problem.planar) refuse(`${subject} are for sensors on the line. Untick “Off the line” to put them all there.`);
  if (problem.weighted)
    refuse(`${subject} are for sensors without weights. Select each sensor, and make its weight 1.`);
}

export function requireOneCrossing({ problem }: Solved): void {
  if (!(problem.planar && problem.weighted)) return;
  refuse(
    "The curves of weighted sensors off the line may cross twice, which the paper does not cover. Make every weight 1, or untick “Off the line”.",
  );
}

export function requireBoth({ problem }: Solved): void {
  if (problem.x.length === 0) refuse("There are no sensors. Add one.");
  if (problem.start.length === 0) refuse("There are no barriers. Add one.");
}

/** "a", "a and b", "a, b and c". */
export const listed = (items: readonly string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
