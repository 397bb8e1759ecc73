import { crossing, sensorCurves, type Curve } from "../../paper/plane/curves.js";
import { counted } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure } from "../figure.js";
import { thin } from "../marks.js";
import { PALETTE, seriesColor } from "../palette.js";
import { CurvePlot, MOST_CURVES, viewOver } from "./curve-plot.js";
import { EDGE, nameOf } from "./wording.js";

export interface CurvesOptions {
  /** x^r(λ) ("right", the default) or x^l(λ). */
  side?: "right" | "left";
  /** λ*, to be marked. */
  optimum?: number;
  /** The largest λ to show. By default, enough for the nearer crossings. */
  upTo?: number;
  /** Draws x^r(λ) − λ, in which crossings are easier to see. */
  levelled?: boolean;
  title?: string;
}

const greatestHeight = (curves: readonly Curve[]): number =>
  curves.reduce((most, { height }) => Math.max(most, height), 0);

/** How far along λ is worth showing: curves that are nearly parallel cross arbitrarily far out. */
export const horizon = (known: number, range: number): number => 3 * known || 10 * range;

/** Each sensor's x^r(λ) or x^l(λ), and their crossings from max |y| on. Weighted hyperbolas get no such marks. */
export function curvesFigure(instance: Instance, options: CurvesOptions = {}): Figure {
  const { side = "right", optimum, upTo, levelled, title } = options;
  const all = sensorCurves(instance, side);
  const curves = thin(all, MOST_CURVES);
  const floor = greatestHeight(all);
  const crossOnce = floor === 0 || all.every(({ weight }) => weight === all[0].weight);
  const crossings = (crossOnce ? curves : [])
    .flatMap((curve, at) =>
      curves.slice(0, at).map((other) => ({
        curve,
        lambda: crossing(curve, other).lambda,
        text: `${nameOf(instance, other.sensor)} meets ${nameOf(instance, curve.sensor)}`,
      })),
    )
    .filter(({ lambda }) => lambda > floor && lambda < Infinity);
  const known = Math.max(floor, optimum ?? 0);
  const near = crossings.map(({ lambda }) => lambda).filter((lambda) => lambda <= horizon(known, instance.range));
  const start = curves.reduce((least, { height }) => Math.min(least, height), floor);
  const view =
    upTo && upTo > start ? { start, end: upTo } : viewOver(start, [1.2 * known, ...near], 4 * instance.range);
  const plot = new CurvePlot(view, curves, levelled && side === "right");

  const beyond = crossings.filter(({ lambda }) => !plot.shows(lambda)).length;
  const data = [
    ...curves.map((curve, at) => plot.curves([curve], "", { color: seriesColor(at), width: 2 })),
    ...plot.labels(curves.map((curve) => ({ curve, text: nameOf(instance, curve.sensor) }))),
    plot.marks(crossings, beyond > 0 ? `crossing (${beyond} more further right)` : "crossing", {
      color: "white",
      size: crossings.length > 40 ? 4 : 8,
      line: { color: PALETTE.barrier, width: 1.5 },
    }),
    ...(floor > 0 ? [plot.bandKey("every sensor gets to the line")] : []),
    ...(optimum === undefined ? [] : [plot.upright(optimum, "λ*")]),
  ];
  const whose = curves.length < all.length ? `${curves.length} of the ${all.length} curves` : "these curves";
  const found = `${whose} have ${counted(crossings.length, "crossing")}${floor > 0 ? " past max |y|" : ""}`;
  const claim = crossOnce
    ? `The order of ${EDGE[side]} changes only where curves cross: ${found}`
    : `${EDGE[side]} of each sensor, as the budget grows`;
  const bands = floor > 0 && floor < view.end ? [{ low: floor, high: Infinity }] : [];
  return { data, layout: plot.layout(title ?? claim, `${EDGE[side]}(λ)`, bands) };
}
