/** The first panel: the instance itself, where the hand takes hold. */
import { Deployment } from "../figures/deployment.js";
import type { ScatterTrace, Trace } from "../figures/figure.js";
import { escapeLabel, shortNumber } from "../figures/labels.js";
import { figureLayout } from "../figures/layout.js";
import type { Range } from "../figures/line/rows.js";
import type { Point } from "../figures/marks.js";
import { handlesOf, positionOf, type Handle } from "./edits.js";
import { clamp } from "./grid.js";
import type { Scene } from "./scene.js";
import type { Solved } from "./solved.js";
import { axisWidth } from "./svg/axes.js";
import { holds, length, toPixel, toScale, type PlotArea } from "./svg/plot-area.js";
import { drawFigure, type Drawing } from "./svg/plot.js";
import type { Label } from "./svg/text.js";
import { VIEWS } from "./views/index.js";
import { drawPlan } from "./views/plan.js";

/** In pixels. */
const SIZE = { line: 140, least: 200, most: 320, band: 20, edge: 14, right: 12 };
/** The plane is drawn at 1:1 unless that would shrink one direction by more than this. */
const MOST_SHRINK = 4;

const LINE_AXIS = { tickvals: [0, 1], ticktext: ["line", "start"] };
const SENSOR_SIZE = 11;

function padded(values: number[], least: number): Range {
  const [from, to] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const margin = Math.max(least + 0.08 * (to - from), 1e-9 * Math.abs(to));
  return [from - margin, to + margin];
}

/** Axes that show the whole instance, with room to drag into. */
export function fitStage({ instance, plane }: Scene, width: number): PlotArea {
  const points = handlesOf(instance).map((handle) => positionOf(instance, handle));
  const x = padded(
    points.map(([across]) => across),
    2 * instance.range,
  );
  const y: Range = plane ? padded([0, ...points.map(([, up]) => up)], 1.5 * instance.range) : [-0.5, 1.7];
  const left = axisWidth(plane ? { title: { text: "y" } } : LINE_AXIS, y, SIZE.least);
  const area = { left, top: 6, width: Math.max(60, width - left - SIZE.right), height: SIZE.line, x, y };
  if (!plane) return area;
  const trueHeight = (area.width * length(y)) / length(x);
  const height = Math.round(clamp(trueHeight, SIZE.least, SIZE.most));
  const shrink = Math.max(height / trueHeight, trueHeight / height);
  return shrink <= MOST_SHRINK ? toScale({ ...area, height }) : { ...area, height };
}

/** Where a handle is drawn. Sensors that must stay on the line are drawn on a row above it. */
export function pixelOf({ instance, plane }: Scene, area: PlotArea, handle: Handle): Point {
  const [x, y] = positionOf(instance, handle);
  return toPixel(area, [x, handle.kind === "sensor" && !plane ? 1 : y]);
}

/** Whether every handle is in view, and clear of the edge. */
export const fits = (scene: Scene, area: PlotArea): boolean =>
  handlesOf(scene.instance).every((handle) => holds(area, pixelOf(scene, area, handle), SIZE.edge));

/** Where names crowd, the selected sensor's comes first. */
function names({ scene, instance, problem }: Solved, area: PlotArea, selected?: Handle): Label[] {
  const first = selected?.kind === "sensor" ? selected.index : -1;
  const order = [...instance.sensors.keys()].sort((a, b) => Number(b === first) - Number(a === first));
  const sensors = order.map((index): Label => {
    const { id = "", y = 0, weight = 1 } = instance.sensors[index];
    const [across, down] = pixelOf(scene, area, { kind: "sensor", index });
    const away = y < 0 ? 1 : -1;
    const places = [21, 34, -21].map((offset): Point => [across, down + away * offset]);
    const label = escapeLabel(id) + (weight === 1 ? "" : ` ×${shortNumber(weight)}`);
    // A name with a weight has a space in it, so its neighbours must keep further off than that.
    const clearance = weight === 1 ? 0 : 8;
    return { label, places: places.filter((place) => holds(area, place)), anchor: "middle", clearance };
  });
  const barriers = Array.from(scene.plane ? [] : problem.start, (start, k): Label => {
    const [across, down] = toPixel(area, [(start + problem.end[k]) / 2, 0]);
    return { label: String(k + 1), places: [[across, down + 21]], anchor: "middle", size: 11 };
  });
  return [...sensors, ...barriers];
}

/** Names are placed here, and a sensor is the same size however many there are, since it is there to be grabbed. */
function asHandles(trace: ScatterTrace): ScatterTrace {
  return trace.hovertext ? { ...trace, mode: "markers", marker: { ...trace.marker, size: SENSOR_SIZE } } : trace;
}

export function deploymentOn({ scene, instance }: Solved, area: PlotArea): Deployment {
  return new Deployment(instance, {
    within: { start: area.x[0], end: area.x[1] },
    frame: { planar: scene.plane, bandHeight: (SIZE.band * length(area.y)) / area.height },
  });
}

/** Draws traces of `deploymentOn` the same area, with every sensor's name that there is room for. */
export function drawOnStage(
  solved: Solved,
  traces: Trace[],
  area: PlotArea,
  width: number,
  selected?: Handle,
): Drawing {
  const isToScale = Math.abs(length(area.x) / area.width / (length(area.y) / area.height) - 1) < 1e-3;
  const layout = figureLayout({
    title: "",
    x: "position along the line",
    y: solved.scene.plane ? { title: isToScale ? "y" : "y (not to scale)", zeroline: true } : LINE_AXIS,
  });
  const data = (traces as ScatterTrace[]).map(asHandles);
  return drawFigure({ data, layout }, area, width, names(solved, area, selected));
}

export function drawStage(solved: Solved, area: PlotArea, width: number, selected?: Handle): Drawing {
  const traces = (VIEWS[solved.scene.view].stage ?? drawPlan)(solved, deploymentOn(solved, area));
  return drawOnStage(solved, traces, area, width, selected);
}
