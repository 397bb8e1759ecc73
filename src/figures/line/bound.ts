import type { Figure } from "../figure.js";
import { escapeLabel } from "../labels.js";
import { figureLayout } from "../layout.js";
import { pointsTrace, type Point } from "../marks.js";
import { PALETTE, seriesColor } from "../palette.js";

export interface BoundFigureOptions {
  title: string;
  /** The axes' titles. */
  x: string;
  y: string;
  /** Which axes are logarithmic. Default none. */
  log?: "x" | "y" | "xy";
  /** Curves by their legend entries: what was counted, and what it should stay under. */
  measured: Record<string, readonly Point[]>;
  bounds: Record<string, readonly Point[]>;
}

/** Counts, drawn against the bounds proved for them. All text is shown as it is. */
export function boundFigure({ title, x, y, log, measured, bounds }: BoundFigureOptions): Figure {
  const curves = Object.entries(measured).map(([name, points], at) =>
    pointsTrace(points, {
      name: escapeLabel(name),
      mode: "lines+markers",

      line: { color: seriesColor(at) },
      cliponaxis: false,
    }),
  );
  const limits = Object.entries(bounds).map(([name, points]) =>
    pointsTrace(points, {
      name: escapeLabel(name),
      mode: "lines",
      line: { color: PALETTE.barrier, dash: "dash", width: 1.5 },
    }),
  );
  const isShortCount = (column: number): boolean =>
    Object.values({ ...measured, ...bounds }).every((points) =>
      points.every((point) => Number.isInteger(point[column]) && point[column] <= 12),
    );
  const scale = (which: "x" | "y", text: string) => ({
    title: escapeLabel(text),
    ...(log?.includes(which)
      ? ({ type: "log", dtick: 1, exponentformat: "power" } as const)
      : ({ rangemode: "tozero", ...(isShortCount("xy".indexOf(which)) && { dtick: 1 }) } as const)),
  });
  const layout = figureLayout({ title: escapeLabel(title), x: scale("x", x), y: scale("y", y), showlegend: true });
  return { data: [...curves, ...limits], layout };
}
