import type { EventKind, PaperEvent } from "../../paper/events.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { pathsTrace, pointsTrace, thin, type Point } from "../marks.js";
import { PALETTE } from "../palette.js";
import { stageOf } from "./batches.js";
import { intervalText, KINDS, noticeFigure } from "./wording.js";

const MOST_TICKS = 12;

/** Round numbers for a logarithmic axis. */
function roundValues(least: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const leading = last - first > 3 ? [1] : [1, 2, 5];
  const values = Array.from({ length: last - first + 1 }, (_, at) => leading.map((one) => one * 10 ** (first + at)));
  return values.flat().filter((value) => value >= least / 2 && value <= 1.5 * most);
}

/** The width of the interval that holds λ* after each batch of `solvePlane`, marked with the kind that narrowed it. */
export function eventWidthFigure(events: readonly PaperEvent[]): Figure {
  const batches = events.filter((event) => event.type === "event-batch");
  const widths = batches.map(({ after }) => after.high - after.low);
  const finite = widths.filter((width) => width > 0 && width < Infinity);
  if (finite.length === 0) return noticeFigure("The very first test finds λ*, so there is no interval to narrow");
  const [least, most] = [finite[finite.length - 1], finite[0]];
  const endless = most * Math.max(3, (most / least) ** 0.15);
  const pointOf = (at: number): Point => [at + 1, Math.min(widths[at], endless)];

  const narrowing = [...batches.keys()].filter((at) => batches[at].inside > 0);
  const kinds = (Object.keys(KINDS) as EventKind[]).filter((kind) => narrowing.some((at) => batches[at].kind === kind));
  const marks = kinds.map((kind) => {
    const { name, color, symbol } = KINDS[kind];
    const own = narrowing.filter((at) => batches[at].kind === kind);
    return pointsTrace(own.map(pointOf), {
      ...{ name, hoverinfo: "text", marker: { color, symbol, size: 13, line: { color: PALETTE.barrier, width: 1 } } },
      hovertext: own.map((at) => `${stageOf(batches[at])}: ${intervalText(batches[at].after)}`),
    });
  });
  const stairs = pathsTrace([[[0, endless], ...[...narrowing, batches.length - 1].map(pointOf)]], {
    showlegend: false,
    line: { color: PALETTE.muted, width: 1.5, shape: "hv" },
  });

  const stages = [...batches.keys()].filter((at) => at === 0 || stageOf(batches[at]) !== stageOf(batches[at - 1]));
  const ticks = thin(stages, MOST_TICKS);
  const levels = thin(roundValues(least, most), MOST_TICKS);
  const layout = figureLayout({
    title: `${narrowing.length} of ${batches.length} batches of event values narrow the interval, to a width of ${shortNumber(least, 2)}`,
    x: {
      ...{ title: "batches in order; a grid line marks where a stage begins", range: [0, batches.length + 1] },
      ...{ tickvals: ticks.map((at) => at + 0.5), ticktext: ticks.map((at) => stageOf(batches[at])) },
    },
    y: {
      ...{ title: "width of the interval (log scale)", type: "log" },
      range: [Math.log10((least * most) / endless / 0.7), Math.log10(endless * 1.4)],
      ...{ tickvals: [...levels, endless], ticktext: [...levels, Infinity].map((level) => shortNumber(level)) },
    },
    showlegend: true,
  });
  return { data: [stairs, ...marks], layout };
}
