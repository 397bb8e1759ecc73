import type { LayoutAxis } from "plotly.js-dist";
import type { Range } from "../../figures/line/rows.js";
import { translucent } from "../../figures/palette.js";
import { roundStep, tidy } from "../grid.js";
import { length, toPixel, type PlotArea } from "./plot-area.js";
import { INK, labelWidth, pixels, placeLabels, text } from "./text.js";
import { path } from "./traces.js";

export type Axis = Partial<LayoutAxis>;

/** The pixels under a plot that its x-axis takes. */
export const AXIS_HEIGHT = 38;
const WIDEST_LABEL = 110;

/** @param spacing The most pixels between two ticks, if the axis does not name its own. */
function ticksOf(axis: Axis, range: Range, size: number, spacing: number): { value: number; label: string }[] {
  const [least, most] = [Math.min(...range), Math.max(...range)];
  if (axis.tickvals) {
    const named = Array.from(axis.tickvals as number[], (value, at) => ({ value, label: String(axis.ticktext?.[at]) }));
    return named.filter(({ value }) => value >= least && value <= most);
  }
  if (!(most > least)) return [];
  const step = roundStep((Math.abs(length(range)) * spacing) / size, [1, 2, 5]);
  const first = Math.ceil(least / step);
  const values = Array.from({ length: Math.floor(most / step) - first + 1 }, (_, at) => tidy((first + at) * step));
  return values.map((value) => ({ value, label: String(value).replace("-", "−") }));
}

/** The pixels left of a plot that its y-axis takes. */
export function axisWidth(axis: Axis, range: Range, height: number): number {
  const widest = Math.max(20, ...ticksOf(axis, range, height, 70).map(({ label }) => labelWidth(label)));
  return Math.round(Math.min(WIDEST_LABEL, widest)) + (axis.title?.text ? 30 : 12);
}

export function drawAxes(area: PlotArea, xAxis: Axis, yAxis: Axis): string {
  const { left, top, width, height } = area;
  const bottom = top + height;
  const columns = ticksOf(xAxis, area.x, width, 110).map(({ value, label }) => ({
    label,
    at: pixels(toPixel(area, [value, 0])[0]),
  }));
  const rows = ticksOf(yAxis, area.y, height, 70).map(({ value, label }) => ({
    label,
    at: pixels(toPixel(area, [0, value])[1]),
  }));
  const grid = [
    ...(xAxis.showgrid === false ? [] : columns.map(({ at }) => `M${at} ${top}v${height}`)),
    ...(yAxis.showgrid === false ? [] : rows.map(({ at }) => `M${left} ${at}h${width}`)),
  ];
  const zero = yAxis.zeroline ? `M${left} ${pixels(toPixel(area, [0, 0])[1])}h${width}` : "";
  return [
    path(grid.join(""), undefined, { color: translucent(INK, 0.09), width: 1 }),
    path(`M${left} ${top}v${height}h${width}${zero}`, undefined, { color: translucent(INK, 0.3), width: 1 }),
    placeLabels(columns.map(({ at, label }) => ({ label, places: [[at, bottom + 11]], anchor: "middle" }))),
    placeLabels(rows.map(({ at, label }) => ({ label, places: [[left - 5, at]], anchor: "end" }))),
    xAxis.title?.text ? text(left + width / 2, bottom + 28, xAxis.title.text, { anchor: "middle" }) : "",
    yAxis.title?.text ? text(10, top + height / 2, yAxis.title.text, { anchor: "middle", upright: true }) : "",
  ].join("");
}
