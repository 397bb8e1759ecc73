/** Lemma 11, round by round. */
import type { PaperEvent, SortRound } from "../../paper/events.js";
import { sensorCurves } from "../../paper/plane/curves.js";
import { counted } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure } from "../figure.js";
import { figureLayout } from "../layout.js";
import { rectangle } from "../line/rows.js";
import { pathsTrace, pointsTrace, thin } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import { isInside, narrowingText, testedBatches } from "./batches.js";
import { CurvePlot, MOST_CURVES, viewOver } from "./curve-plot.js";
import { horizon } from "./curves.js";
import { EDGE, nameOf, noticeFigure } from "./wording.js";

const NOTHING_TO_SORT = "With fewer than two sensors there is nothing to sort";

const roundsOf = (events: readonly PaperEvent[]): SortRound[] => events.filter((event) => event.type === "sort-round");

/** Each round of `sortParametrically`: the crossings that it asks about, its tests, and the interval that is left. */
export function sortRoundsSlider(instance: Instance, events: readonly PaperEvent[]): Figure {
  const rounds = roundsOf(events);
  if (rounds.length === 0) return noticeFigure(NOTHING_TO_SORT);
  const batches = testedBatches(events).filter(({ kind }) => kind === "right-order" || kind === "left-order");
  const start = batches[0].before.low;
  const { low, high } = batches[batches.length - 1].after;
  const tested = batches.flatMap(({ made }) => made.map(({ lambda }) => lambda));
  const near = tested.filter((lambda) => lambda <= horizon(low, instance.range));
  const view = viewOver(start, [high, low, ...near], start / 2 || instance.range);
  const sides = { right: sensorCurves(instance, "right"), left: sensorCurves(instance, "left") };

  const steps = rounds.map(({ side, round, comparisons, pivots }, at) => {
    const [batch, all] = [batches[at], sides[side]];
    const curves = thin(all, MOST_CURVES);
    const plot = new CurvePlot(view, curves);
    const crossings = batch.values.map(({ lambda, sensors }) => ({
      lambda,
      curve: all[sensors[0]],
      text: sensors.map((sensor) => nameOf(instance, sensor)).join(" meets "),
    }));
    const inside = crossings.filter(({ lambda }) => isInside(batch, lambda));
    const outside = crossings.filter(({ lambda }) => !isInside(batch, lambda));
    const pivotCurves = curves.filter((curve) => pivots.some((pivot) => all[pivot] === curve));
    const data = [
      plot.curves(curves, "", { color: PALETTE.muted, width: 1.2 }),
      plot.curves(pivotCurves, "pivot", { color: PALETTE.sensor, width: 2.5 }),
      ...plot.labels(curves.map((curve) => ({ curve, text: nameOf(instance, curve.sensor) }))),
      plot.marks(inside, "crossing inside", { color: PALETTE.highlight, size: 10 }),
      plot.marks(outside, "outside", { color: "white", size: 8, line: { color: PALETTE.muted, width: 1.5 } }),
      ...plot.tests(batch.made),
      plot.bandKey("holds λ* (pale: before)"),
    ];
    const outcome =
      batch.before.low === batch.before.high
        ? "λ* is already known, so no test is needed."
        : narrowingText(batch, "crossing");
    const title = `Sorting ${EDGE[side]}, round ${round}: ${counted(comparisons, "comparison")}.<br>${outcome}`;
    const layout = plot.layout(title, `${EDGE[side]}(λ)`, [batch.before, batch.after], true);
    return { label: `${side} ${round}`, figure: { data, layout } };
  });
  const counts = batches.slice(0, steps.length).map(({ tests }) => tests);
  return slider(steps, { prefix: "Round: ", start: counts.indexOf(Math.max(...counts)), stepMs: 1500 });
}

/** What is known of the order after each round: sensors in one box are not yet ordered among themselves. */
export function sortBlocksFigure(
  instance: Instance,
  events: readonly PaperEvent[],
  side: "right" | "left" = "right",
): Figure {
  const rounds = roundsOf(events).filter((round) => round.side === side);
  if (rounds.length === 0) return noticeFigure(NOTHING_TO_SORT);
  const everyone = rounds[0].blocks.flat().sort((a, b) => a - b);
  const rows = [{ blocks: [everyone], pivots: [] as number[] }, ...rounds];
  const boxes = rows.flatMap(({ blocks, pivots }, row) => {
    let place = 1;
    return blocks.map((block) => {
      const [left, right] = [place - 0.42, (place += block.length) - 0.58];
      const path = rectangle([left, right], [row - 0.34, row + 0.34]);
      return { path, role: block.length > 1 ? "open" : pivots.includes(block[0]) ? "pivot" : "placed" };
    });
  });
  const boxesOf = (wanted: string, name: string, color: string) =>
    pathsTrace(
      boxes.filter(({ role }) => role === wanted).map(({ path }) => path),
      { name, fill: "toself", fillcolor: translucent(color, 0.25), line: { color, width: 1 } },
    );
  const cells = rows.flatMap(({ blocks }, row) => blocks.flat().map((sensor, at) => ({ sensor, at: at + 1, row })));
  const names = pointsTrace(
    (everyone.length > MOST_CURVES ? [] : cells).map(({ at, row }) => [at, row]),
    {
      ...{ mode: "text", showlegend: false, hoverinfo: "skip", textfont: { size: everyone.length > 16 ? 9 : 13 } },
      text: cells.map(({ sensor }) => nameOf(instance, sensor)),
    },
  );
  const data = [
    boxesOf("open", "not yet ordered", PALETTE.muted),
    boxesOf("pivot", "this round's pivot", PALETTE.sensor),
    boxesOf("placed", "in its place", PALETTE.highlight),
    names,
  ];
  const layout = figureLayout({
    title: `The order of ${EDGE[side]} at λ* is found in ${counted(rounds.length, "round")}`,
    x: {
      ...{ title: "place in the order", range: [0.4, everyone.length + 0.6], showgrid: false },
      dtick: Math.ceil(everyone.length / 30),
    },
    y: {
      ...{ range: [rows.length - 0.4, -0.6], showgrid: false, tickvals: [...rows.keys()] },
      ticktext: rows.map((_, row) => (row === 0 ? "at first" : `after round ${row}`)),
    },
    plotHeight: 36 * rows.length,
    margin: { l: 100 },
  });
  return { data, layout };
}
