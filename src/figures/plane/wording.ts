/** The words, symbols and colours that the figures of the planar algorithm share. */
import type { Curve } from "../../paper/plane/curves.js";
import type { Instance } from "../../problem/instance.js";
import { sensorName } from "../../problem/problem.js";
import type { Figure } from "../figure.js";
import { escapeLabel, shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { PALETTE } from "../palette.js";

const MOST_NAMED = 5;

export const S1 = "S<sub>i1</sub>";
export const S2 = "S<sub>i2</sub>";
export const EDGE = { right: "x<sup>r</sup>", left: "x<sup>l</sup>" } as const;

export const KINDS = {
  height: { name: "height", color: PALETTE.muted, symbol: "cross" },
  "right-order": { name: `order of ${EDGE.right}`, color: PALETTE.muted, symbol: "triangle-right" },
  "left-order": { name: `order of ${EDGE.left}`, color: PALETTE.muted, symbol: "triangle-left" },
  covering: { name: S1, color: PALETTE.highlight, symbol: "circle" },
  reachable: { name: S2, color: PALETTE.accent, symbol: "square" },
  envelope: { name: "envelope", color: PALETTE.cover, symbol: "diamond" },
  beta: { name: "β", color: PALETTE.barrier, symbol: "star" },
  jump: { name: "jump-over", color: PALETTE.sensor, symbol: "triangle-up" },
  "curve-order": { name: "order of the curves", color: PALETTE.sensor, symbol: "triangle-right" },
  group: { name: "groups", color: PALETTE.cover, symbol: "diamond" },
  lap: { name: "laps", color: PALETTE.highlight, symbol: "circle" },
  "remainder-order": { name: "order of the remainders", color: PALETTE.accent, symbol: "square" },
} as const satisfies Record<string, { name: string; color: string; symbol: string }>;

export const nameOf = (instance: Instance, sensor: number | null): string =>
  sensor === null ? "" : escapeLabel(sensorName(instance, sensor));

/** "{A, B}", cut short if it is long. */
export function setOf(instance: Instance, sensors: readonly number[]): string {
  const names = sensors.slice(0, MOST_NAMED).map((sensor) => nameOf(instance, sensor));
  return `{${names.join(", ")}${sensors.length > MOST_NAMED ? ", …" : ""}}`;
}

/** "(2.5, 3]", with enough digits to tell the ends apart. */
export function intervalText({ low, high }: { low: number; high: number }): string {
  let digits = 4;
  while (digits < 17 && low < high && shortNumber(low, digits) === shortNumber(high, digits)) digits++;
  return `(${shortNumber(low, digits)}, ${shortNumber(high, digits)}${high === Infinity ? ")" : "]"}`;
}

/** R(λ) as a formula: a number, or a sensor's x^r plus a multiple of r. */
export function frontierText(instance: Instance, { sensor, x, ranges, range }: Curve): string {
  if (sensor === null) return shortNumber(x + ranges * range);
  return `${EDGE.right} of ${nameOf(instance, sensor)} + ${ranges === 1 ? "" : ranges}r`;
}

/** Stands in for a figure that has nothing to draw, and says why. */
export function noticeFigure(title: string): Figure {
  const hidden = { visible: false };
  return { data: [], layout: figureLayout({ title, x: hidden, y: hidden, plotHeight: 20, margin: { b: 0 } }) };
}
