import type { LoadedDeployment } from "../io/deployment.js";
import { extent } from "../io/examples.js";
import { moveLookup, type Move } from "../io/plan/plan.js";
import { counted } from "../problem/format.js";
import { toProblem } from "../problem/problem.js";
import { explain } from "../solver/proof/explain.js";
import type { Decision, Explanation, Solution } from "../problem/results.js";
import type { Figure } from "./figure.js";
import { shortNumber } from "./labels.js";
import { figureLayout } from "./layout.js";
import { MOST_MARKS, pathsTrace, type Point } from "./marks.js";
import { PALETTE, translucent } from "./palette.js";
import { siteTraces, type SiteColumns, type SiteLayer, type SiteScene } from "./site-layers.js";
import { joinSpans, type Span } from "./spans.js";

/** A map, and what the report needs to draw its sensors afresh. They are its last traces. */
export interface SiteMap extends SiteScene {
  figure: Figure;
}

const PLANNED: SiteLayer[] = [
  { name: "not needed", color: PALETTE.muted, scale: 1 },
  { name: "needed", color: PALETTE.sensor, scale: 1 },
  { name: "largest move", color: PALETTE.highlight, scale: 1.6 },
];
const UNPLANNED: SiteLayer[] = [{ name: "sensor", color: PALETTE.sensor, scale: 1 }];
/** A geodesic is a curve on a map of degrees. */
const CURVE_STEPS = 32;
/** In pixels, in a static picture. A live figure is usually wider, which only parts the names further. */
const PLOT_WIDTH = 700;

/** Each sensor's move, or without a cover, each sensor staying where it is. */
export function movesOf(deployment: LoadedDeployment, result?: Solution | Decision): (sensor: number) => Move {
  const staying = () => ({ positions: new Array<number>(deployment.sensors.x.length).fill(NaN), used: [] });
  return moveLookup(deployment, result?.feasible ? result : staying());
}

function siteColumns(
  deployment: LoadedDeployment,
  result: Solution | Decision | undefined,
  binding: number[],
): SiteColumns {
  const moveOf = movesOf(deployment, result);
  const site: SiteColumns = { id: [], x: [], y: [], toX: [], toY: [], layer: [] };
  // Longitudes are taken on the line's side of the date line.
  const centre = deployment.pointAt(0)[0];
  const east = (x: number): number => (deployment.geographic ? nearLongitude(x, centre) : x);
  for (let i = 0; i < deployment.sensors.x.length; i++) {
    const move = moveOf(i);
    site.id.push(move.id);
    site.x.push(east(move.x));
    site.y.push(move.y);
    site.toX.push(east(move.toX));
    site.toY.push(move.toY);
    site.layer.push(Number(move.needed));
  }
  for (const sensor of binding) site.layer[sensor] = 2;
  return site;
}

const nearLongitude = (longitude: number, centre: number): number =>
  longitude - 360 * Math.round((longitude - centre) / 360);

function titleOf({ sensors, geographic }: LoadedDeployment, result?: Solution | Decision): string {
  const all = counted(sensors.x.length, "sensor");
  if (!result?.feasible) return `The ${all} and the barriers, before any move`;
  const lambda = shortNumber(result.lambda) + (geographic && !sensors.weight ? " m" : "");
  const limit =
    "certificate" in result
      ? `the largest ${sensors.weight ? "cost" : "move"} is ${lambda}`
      : `no move is over the budget of ${lambda}`;
  return `${result.used.length} of ${all} cover the barriers, and ${limit}`;
}

export function siteMap(
  deployment: LoadedDeployment,
  result?: Solution | Decision,
  explanation?: Explanation,
): SiteMap {
  const { geographic, instance, pointAt } = deployment;
  const { start, end, planar } = toProblem(instance);
  const site = siteColumns(deployment, result, explanation?.binding ?? []);
  // Moves along the x-axis would hide one another, so such sensors start on a row above it.
  const lifted = !planar && !deployment.line && result?.feasible === true;
  if (lifted) site.y.fill(1);
  const layers = result?.feasible ? PLANNED : UNPLANNED;

  const [origin] = pointAt(0);
  const whole = { start: start[0] ?? 0, end: end.at(-1) ?? 0 };
  function path(span: Span): Point[] {
    const steps = geographic ? Math.ceil((CURVE_STEPS * (span.end - span.start)) / (whole.end - whole.start)) || 1 : 1;
    return Array.from({ length: steps + 1 }, (_, step) => {
      const [x, y] = pointAt(span.start + ((span.end - span.start) * step) / steps);
      return [geographic ? nearLongitude(x, origin) : x, y];
    });
  }
  const spans = Array.from(start, (from, k) => ({ start: from, end: end[k] }));
  const barriers = (spans.length > MOST_MARKS ? joinSpans(spans, (whole.end - whole.start) / MOST_MARKS) : spans).map(
    path,
  );
  // The end marks are all that shows of a single point.
  const endMarks = (paths: Point[][], size: number): number[] =>
    paths.flatMap((points) => [...points.map((_, k) => (k === 0 || k === points.length - 1 ? size : 0)), 0]);
  const thick = (paths: Point[][], name: string, color: string, width: number) =>
    pathsTrace(paths, {
      name,
      mode: "lines+markers",
      line: { color, width },
      marker: { color, size: endMarks(paths, width + 2), opacity: 1, line: { width: 0 } },
    });
  const stretch = explanation?.stretch;
  const backdrop = [
    pathsTrace([path(whole)], { showlegend: false, line: { color: PALETTE.muted, width: 1, dash: "dot" } }),
    ...(stretch ? [thick([path(stretch)], "bottleneck", translucent(PALETTE.infeasible, 0.35), 14)] : []),
    thick(barriers, "barrier", PALETTE.barrier, 4),
  ];

  const corners = path(whole);
  const [x, y] = [site.x, site.y].map((values, axis) =>
    extent([...extent(values), ...corners.map((point) => point[axis])]),
  );
  const ratio = geographic ? 1 / Math.max(0.01, Math.cos(((y[0] + y[1]) / 2) * (Math.PI / 180))) : 1;
  const shape = (ratio * (y[1] - y[0])) / (x[1] - x[0]);
  // A long, thin deployment would be a hair's breadth at true scale.
  const toScale = !(shape > 0 && shape < 0.04);
  const padded = ([least, most]: number[]): [number, number] => {
    const margin = 0.07 * (most - least) || (geographic ? 1e-4 : instance.range);
    return [least - margin, most + margin];
  };
  const view = { x: padded(x), y: lifted ? ([-0.3, 1.35] as [number, number]) : padded(y) };
  const plotHeight = Math.round(Math.min(520, Math.max(240, lifted ? 0 : 760 * shape || 0)));
  const layout = figureLayout({
    title: titleOf(deployment, result),
    x: { title: geographic ? "longitude" : "x", range: view.x },
    y: lifted
      ? { range: view.y, tickvals: [0, 1], ticktext: ["line", "start"], fixedrange: true }
      : {
          title: (geographic ? "latitude" : "y") + (toScale ? "" : " (not to scale)"),
          range: view.y,
          ...(toScale && { scaleanchor: "x", scaleratio: ratio }),
        },
    plotHeight,
    showlegend: true,
  });
  const canvas = {
    whole: view,
    width: PLOT_WIDTH,
    height: plotHeight,
    ratio: toScale && !lifted ? ratio : null,
    barriers,
  };
  const scene = { site, layers, canvas };
  return { ...scene, figure: { data: [...backdrop, ...siteTraces(scene)], layout } };
}

/** A deployment in its own coordinates; with a result, also the moves and the stretch that binds. */
export function siteFigure(deployment: LoadedDeployment, result?: Solution | Decision): Figure {
  return siteMap(deployment, result, result && explain(deployment.instance, result)).figure;
}
