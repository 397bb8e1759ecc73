/** The part of Plotly's scatter traces that the figures use, drawn as SVG. */
import type { Point } from "../../figures/marks.js";
import { holds, toPixel, type PlotArea } from "./plot-area.js";
import { INK, pixels, type Label } from "./text.js";

interface Line {
  color?: string;
  width?: number;
  dash?: string;
}

export interface Scatter {
  x: (number | null)[];
  y: (number | null)[];
  mode?: string;
  name?: string;
  showlegend?: boolean;
  line?: Line;
  fill?: string;
  fillcolor?: string;
  marker?: { color?: string | string[]; size?: number | number[]; symbol?: string; opacity?: number; line?: Line };
  text?: string[];
  textposition?: string | string[];
  textfont?: { color?: string; size?: number };
}

const DASHES: Record<string, string> = { dot: "2 3", dash: "7 5" };

const around = (radii: number[], turn = 0): Point[] =>
  radii.map((radius, at) => {
    const angle = turn + (2 * Math.PI * at) / radii.length;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
const repeat = (radii: number[], times: number): number[] => Array<number[]>(times).fill(radii).flat();

/** Corners, for a marker of radius 1. */
const POLYGONS: Record<string, Point[]> = {
  square: around(repeat([1.3], 4), Math.PI / 4),
  diamond: around(repeat([1.25], 4)),
  "triangle-right": around(repeat([1.25], 3)),
  "triangle-left": around(repeat([1.25], 3), Math.PI),
  "triangle-up": around(repeat([1.25], 3), -Math.PI / 2),
  star: around(repeat([1.35, 0.55], 5), -Math.PI / 2),
};

/** Markers that are strokes and have no inside: for each stroke, one end, with the other opposite. */
const STROKES: Record<string, Point[]> = {
  x: around([1.1, 1.1, 0, 0], Math.PI / 4).slice(0, 2),
  cross: around([1.1, 1.1, 0, 0]).slice(0, 2),
  "line-ns": [[0, 1.3]],
};

/** A colour as a plain one and an opacity, so that a style sheet can replace the plain one in a dark theme. */
export function paint(property: "fill" | "stroke", color: string): string {
  const channels = /^rgba\((.*)\)$/.exec(color)?.[1].split(",").map(Number);
  if (!channels) return ` ${property}="${color}"`;
  const hex = channels.slice(0, 3).map((channel) => channel.toString(16).padStart(2, "0"));
  return ` ${property}="#${hex.join("")}" ${property}-opacity="${channels[3]}"`;
}

const stroke = ({ color = INK, width = 2, dash = "" }: Line = {}): string =>
  width === 0
    ? ""
    : `${paint("stroke", color)} stroke-width="${width}"${dash in DASHES ? ` stroke-dasharray="${DASHES[dash]}"` : ""}`;

export function path(outline: string, fill: string | undefined, line: Line | undefined): string {
  return outline && `<path d="${outline}"${paint("fill", fill ?? "none")}${stroke(line)}/>`;
}

export const polyline = (points: readonly Point[]): string =>
  points.map(([x, y], at) => `${at === 0 ? "M" : "L"}${pixels(x)} ${pixels(y)}`).join("");

function markerOutline(symbol: string, [x, y]: Point, size: number, from: Point | undefined): string {
  const radius = size / 2;
  const placed = (corners: Point[]) => polyline(corners.map(([u, v]) => [x + radius * u, y + radius * v]));
  if (symbol in POLYGONS) return `${placed(POLYGONS[symbol])}Z`;
  if (symbol in STROKES) return STROKES[symbol].map((end) => placed([end, [-end[0], -end[1]]])).join("");
  if (symbol === "arrow") {
    const back = Math.atan2((from?.[1] ?? y) - y, (from?.[0] ?? x) - x);
    return `${placed([[0, 0], ...[-0.33, 0.33].map((off): Point => [2 * Math.cos(back + off), 2 * Math.sin(back + off)])])}Z`;
  }
  return `M${pixels(x - radius)} ${pixels(y)}a${radius} ${radius} 0 1 0 0-.01Z`;
}

const itemOf = <Item>(value: Item | Item[], at: number): Item => (Array.isArray(value) ? value[at] : value);

/** Those of one colour make one path, which keeps a picture small and quick. */
function markers({ marker = {}, line }: Scatter, points: (Point | undefined)[], shows: (point: Point) => boolean) {
  const { symbol = "circle", size = 6, color = line?.color ?? INK } = marker;
  const shape = symbol.replace("-open", "");
  const outlines = new Map<string, string>();
  points.forEach((point, at) => {
    if (!point || !shows(point) || !itemOf(size, at) || marker.opacity === 0) return;
    const own = itemOf(color, at) ?? INK;
    outlines.set(own, (outlines.get(own) ?? "") + markerOutline(shape, point, itemOf(size, at), points[at - 1]));
  });
  const drawn = [...outlines].map(([own, outline]) =>
    shape !== symbol || shape in STROKES
      ? path(outline, undefined, { color: own, width: shape === symbol ? 2 : 1.2, ...marker.line })
      : path(outline, own, { width: 0, ...marker.line }),
  );
  return drawn.join("");
}

function pointsOf(area: PlotArea, { x, y }: Scatter): (Point | undefined)[] {
  return x.map((across, at) => {
    const point: Point = [across ?? NaN, y[at] ?? NaN];
    return point.some(Number.isNaN) ? undefined : toPixel(area, point);
  });
}

function marks(trace: Scatter, points: (Point | undefined)[], shows: (point: Point) => boolean): string {
  const { mode = "lines", fill, fillcolor, line } = trace;
  const steps = points.map((point, at) =>
    point ? `${points[at - 1] ? "L" : "M"}${pixels(point[0])} ${pixels(point[1])}` : "",
  );
  return (
    (mode.includes("lines") ? path(steps.join(""), fill === "toself" ? fillcolor : undefined, line) : "") +
    (mode.includes("markers") ? markers(trace, points, shows) : "")
  );
}

export const drawTrace = (area: PlotArea, trace: Scatter): string =>
  marks(trace, pointsOf(area, trace), (point) => holds(area, point, -8));

/** The trace's sample in a legend, 20 pixels wide. */
export function drawKey(trace: Scatter, [x, y]: Point): string {
  const { mode = "lines", marker, line } = trace;
  if (trace.fill) return path(`M${pixels(x)} ${y - 5}h20v10h-20Z`, trace.fillcolor, line);
  if (mode.includes("lines")) return path(`M${pixels(x)} ${y}h20`, undefined, line);
  const size = Math.min(10, itemOf(marker?.size ?? 6, 0));
  return markers({ ...trace, marker: { ...marker, size } }, [[x + 12, y]], () => true);
}

export function labelsOf(area: PlotArea, trace: Scatter): Label[] {
  if (!trace.mode?.includes("text")) return [];
  const gap = trace.mode.includes("markers") ? 6 : 0;
  return pointsOf(area, trace).flatMap((point, at): Label[] => {
    if (!point || !holds(area, point, -1)) return [];
    const [vertical, horizontal] = itemOf(trace.textposition ?? "middle center", at).split(" ");
    const side = ["left", "center", "right"].indexOf(horizontal) - 1;
    const rise = (["top", "middle", "bottom"].indexOf(vertical) - 1) * (gap + 8);
    const places = [rise, -rise].map((down): Point => [point[0] + side * (gap + 2), point[1] + down]);
    const anchor = (["end", "middle", "start"] as const)[side + 1];
    return [{ label: trace.text?.[at] ?? "", places, anchor, ...trace.textfont }];
  });
}
