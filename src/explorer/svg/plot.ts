/**
 * Draws a figure's data as SVG text. Plotly is a hundred times the size, too slow to follow a hand, and needs a page.
 * This knows only linear axes with given ranges, which is what the explorer's figures have. It leaves out the title.
 */
import type { Figure } from "../../figures/figure.js";
import { rectangle, type Range } from "../../figures/line/rows.js";
import type { Point } from "../../figures/marks.js";
import { AXIS_HEIGHT, axisWidth, drawAxes } from "./axes.js";
import { toPixel, type PlotArea } from "./plot-area.js";
import { labelWidth, placeLabels, text, type Label } from "./text.js";
import { drawKey, drawTrace, labelsOf, path, polyline, type Scatter } from "./traces.js";

const TOP = 6;
const LEGEND_ROW = 18;
const MOST_PLOT_HEIGHT = 400;

/** SVG elements, and the pixels that they take. */
export interface Drawing {
  body: string;
  width: number;
  height: number;
}

export const toSvg = ({ body, width, height }: Drawing): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
  `font-family="Arial, Helvetica, sans-serif" font-size="12">${body}</svg>`;

/**
 * Where the figure's plot goes in a drawing of this width.
 * @param held An earlier area, whose axes stay. Only rows follow the figure, since they are not a scale.
 */
export function areaOf({ layout }: Figure, width: number, held?: PlotArea): PlotArea {
  const { xaxis = {}, yaxis = {}, margin = {} } = layout;
  const [x, y] = [xaxis.range, yaxis.range] as Range[];
  if (held) return yaxis.tickvals ? { ...held, y } : held;
  const height = Math.min(MOST_PLOT_HEIGHT, (layout.height ?? 0) - (margin.t ?? 0) - (margin.b ?? 0));
  const left = axisWidth(yaxis, y, height);
  return { left, top: TOP, width: Math.max(60, width - left - (margin.r ?? 0)), height, x, y };
}

/** Bands of x from top to bottom, which are the only shapes that these figures have. */
function drawBands({ layout }: Figure, area: PlotArea): string {
  const bands = (layout.shapes ?? []).map(({ x0, x1, fillcolor }) => {
    const corners = rectangle([Number(x0), Number(x1)], area.y).map((corner) => toPixel(area, corner));
    return path(polyline(corners), fillcolor as string, { width: 0 });
  });
  return bands.join("");
}

function rowNotes({ layout }: Figure, area: PlotArea): Label[] {
  return (layout.annotations ?? []).map(({ y, text: label = "", font }) => ({
    label,
    places: [[area.left + area.width + 5, toPixel(area, [0, Number(y)])[1]]],
    color: font?.color as string | undefined,
  }));
}

/** Under the plot, so that nothing moves when it gains a row. */
function drawLegend(traces: Scatter[], [left, top]: Point, width: number): { body: string; height: number } {
  let [x, row, body] = [left, 0, ""];
  for (const trace of traces) {
    if (!trace.name || trace.showlegend === false || trace.x.length === 0) continue;
    const size = 42 + labelWidth(trace.name);
    if (x > left && x + size > width) [x, row] = [left, row + 1];
    const y = top + (row + 0.5) * LEGEND_ROW;
    body += drawKey(trace, [x, y]) + text(x + 24, y, trace.name);
    x += size;
  }
  return { body, height: (row + 1) * LEGEND_ROW };
}

/** @param labels More labels, which come before the figure's own in the contest for room. */
export function drawFigure(figure: Figure, area: PlotArea, width: number, labels: Label[] = []): Drawing {
  const traces = figure.data as Scatter[];
  const box = [area.left, area.top, area.width, area.height];
  const legendTop = area.top + area.height + AXIS_HEIGHT;
  const legend = drawLegend(traces, [8, legendTop], width);
  const body = [
    `<g>${drawAxes(area, figure.layout.xaxis ?? {}, figure.layout.yaxis ?? {})}</g>`,
    // An inner picture clips what is in it, and unlike a clip path it needs no id that is unique in the page.
    `<svg x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(" ")}">`,
    drawBands(figure, area),
    ...traces.map((trace) => drawTrace(area, trace)),
    "</svg>",
    `<g>${legend.body}</g>`,
    placeLabels([...labels, ...traces.flatMap((trace) => labelsOf(area, trace)), ...rowNotes(figure, area)]),
  ];
  return { body: body.join(""), width, height: legendTop + legend.height };
}
