import type { Problem } from "../problem/problem.js";
import type { AxisOptions } from "./layout.js";
import type { Span } from "./spans.js";

/** The part of the plane that a deployment's figure shows, and its shape on the page. */
export interface Viewport {
  span: Span;
  /** If not, the sensors are drawn on a row above the line. */
  planar: boolean;
  x: AxisOptions;
  y: AxisOptions;
  plotHeight: number;
  /** The height of a sensor's cover, in units of y. */
  bandHeight: number;
}

/** In pixels. The width is that of a static picture; a live figure is usually wider. */
const PLOT = { width: 720, leastHeight: 170, mostHeight: 400, band: 22, labelRoom: 28 };

function extent(...columns: ArrayLike<number>[]): Span {
  let [start, end] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) [start, end] = [Math.min(start, column[i]), Math.max(end, column[i])];
  }
  return start <= end ? { start, end } : { start: 0, end: 0 };
}

export function viewportOf(problem: Problem, within?: Span): Viewport {
  const all = extent(problem.x, problem.start, problem.end);
  const margin = 1.2 * problem.range + 0.02 * (all.end - all.start);
  const span = within ?? { start: all.start - margin, end: all.end + margin };
  const x: AxisOptions = { title: "position along the line", range: [span.start, span.end] };
  if (!problem.planar) {
    const y: AxisOptions = { range: [-0.3, 1.35], tickvals: [0, 1], ticktext: ["line", "start"], fixedrange: true };
    return {
      span,
      planar: false,
      x,
      y,
      plotHeight: PLOT.leastHeight,
      bandHeight: (1.65 * PLOT.band) / PLOT.leastHeight,
    };
  }

  const heights = extent(problem.y, [0]);
  const trueHeight = (PLOT.width * (heights.end - heights.start)) / (span.end - span.start);
  const toScale = trueHeight >= PLOT.leastHeight / 3 && trueHeight <= 2 * PLOT.mostHeight;
  const plotHeight = Math.round(Math.min(PLOT.mostHeight, Math.max(PLOT.leastHeight, trueHeight + 2 * PLOT.labelRoom)));
  const fullPixel = (heights.end - heights.start) / (plotHeight - 2 * PLOT.labelRoom);
  const pixel = toScale ? Math.max(fullPixel, (span.end - span.start) / PLOT.width) : fullPixel;
  const y: AxisOptions = {
    title: toScale ? "y" : "y (not to scale)",
    range: [heights.start - PLOT.labelRoom * pixel, heights.end + PLOT.labelRoom * pixel],
    zeroline: true,
    zerolinecolor: "#cccccc",
    ...(toScale && { scaleanchor: "x" }),
  };
  return { span, planar: true, x, y, plotHeight, bandHeight: PLOT.band * pixel };
}
