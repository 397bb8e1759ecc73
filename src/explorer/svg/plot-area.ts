import type { Range } from "../../figures/line/rows.js";
import type { Point } from "../../figures/marks.js";

/** A rectangle of pixels, and the ranges of the axes across it. `y` runs from the bottom up. */
export interface PlotArea {
  left: number;
  top: number;
  width: number;
  height: number;
  x: Range;
  y: Range;
}

export const length = ([from, to]: Range): number => to - from;

export const toPixel = ({ left, top, width, height, x, y }: PlotArea, [across, up]: Point): Point => [
  left + (width * (across - x[0])) / (length(x) || 1),
  top + (height * (y[1] - up)) / (length(y) || 1),
];

export const fromPixel = ({ left, top, width, height, x, y }: PlotArea, [across, down]: Point): Point => [
  x[0] + (length(x) * (across - left)) / width,
  y[1] - (length(y) * (down - top)) / height,
];

export function holds(area: PlotArea, [across, down]: Point, margin = 0): boolean {
  const [x, y] = [across - area.left, down - area.top];
  return x >= margin && x <= area.width - margin && y >= margin && y <= area.height - margin;
}

/** Widens one range about its middle, until a unit is as long on both axes. */
export function toScale(area: PlotArea): PlotArea {
  const unit = Math.max(length(area.x) / area.width, length(area.y) / area.height);
  const widen = ([from, to]: Range, size: number): Range => [
    (from + to - unit * size) / 2,
    (from + to + unit * size) / 2,
  ];
  return { ...area, x: widen(area.x, area.width), y: widen(area.y, area.height) };
}
