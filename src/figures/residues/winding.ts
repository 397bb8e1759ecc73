import type { PaperEvent } from "../../paper/events.js";
import { curveAt } from "../../paper/plane/curves.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { dots, lines, texts, upTo } from "../line/rows.js";
import type { Point } from "../marks.js";
import { PALETTE } from "../palette.js";
import { MOST_CURVES } from "../plane/curve-plot.js";
import { noticeFigure } from "../plane/wording.js";
import { slider } from "../slider.js";
import { CURVE_STYLES, curveName, groupsOf, NO_STAGES, testedStages, TOO_MANY } from "./stages.js";

const STEPS = 16;
const MOST_GROUPS = 3;
const MOST_LAPS = 30;
const SEGMENTS_A_LAP = 40;
/** The spiral's first and last radius, inside a circle of radius 1; and the distance between circles. */
const [INNER, OUTER, APART] = [0.15, 0.88, 2.7];

/** Clockwise from the top of the circle with this index. */
function polar(circle: number, turns: number, radius: number): Point {
  const angle = 2 * Math.PI * turns;
  const round = (value: number): number => Number(value.toFixed(3));
  return [round(circle * APART + radius * Math.sin(angle)), round(radius * Math.cos(angle))];
}

const along = (turns: number, point: (turns: number) => Point): Point[] =>
  [0, ...upTo(turns * SEGMENTS_A_LAP)].map((step) => point(step / SEGMENTS_A_LAP));

/**
 * The line wound up from each group's leader, one turn to 2r, at budgets across the interval that stage 2 leaves.
 * A curve's turn is its lap, and its angle is its remainder. Shows the first three groups of two curves or more.
 */
export function windingSlider(instance: Instance, events: readonly PaperEvent[]): Figure {
  const stages = testedStages(events);
  if (stages.length < 4) return noticeFigure(NO_STAGES);
  const [, { curves, low, high }, , last] = stages;
  if (curves.length > MOST_CURVES) return noticeFigure(TOO_MANY);
  const groups = groupsOf(curves)
    .filter((group) => group.length > 1)
    .slice(0, MOST_GROUPS);
  if (groups.length === 0) return noticeFigure("Each curve is a group by itself, so there is nothing to wind");
  const width = high < Infinity ? high - low : 2 * (last.high - low);
  const budgets = upTo(STEPS).map((step) => low + (width * (step - 0.5)) / STEPS);
  const wound = budgets.map((lambda) =>
    groups.map((group) =>
      group.map(({ curve }) => {
        const distance = curveAt(curve, lambda) - curveAt(group[0].curve, lambda);
        return { curve, turns: Math.max(0, distance / (2 * instance.range)) };
      }),
    ),
  );
  const laps = groups.map(
    (_, at) => 1 + Math.floor(Math.max(...wound.flatMap((all) => all[at].map(({ turns }) => turns)))),
  );
  if (Math.max(...laps) > MOST_LAPS) return noticeFigure(`A group is over ${MOST_LAPS} laps long, too long to draw`);
  const onSpiral = (at: number, turns: number): Point => polar(at, turns, INNER + ((OUTER - INNER) * turns) / laps[at]);
  const spirals = laps.map((count, at) => along(count, (turns) => onSpiral(at, turns)));
  const circles = laps.map((_, at) => along(1, (turns) => polar(at, turns, 1)));

  const steps = budgets.map((lambda, step) => {
    const marks = wound[step].flatMap((group, at) =>
      group.map(({ curve, turns }) => ({ curve, at: onSpiral(at, turns), rim: polar(at, turns, 1) })),
    );
    const orders = wound[step].map((group) =>
      [...group]
        .sort((a, b) => (a.turns % 1) - (b.turns % 1))
        .map(({ curve }) => curveName(instance, curve))
        .join(" "),
    );
    const data = [
      lines(spirals, "the line, wound up", { color: "#cccccc", width: 1, shape: "spline" }),
      lines(circles, "a circle of length 2r", { color: PALETTE.muted, width: 2, shape: "spline" }),
      lines(
        marks.map(({ at, rim }) => [at, rim]),
        "",
        { color: PALETTE.muted, width: 0.8, dash: "dot" },
      ),
      ...CURVE_STYLES.flatMap(({ direction, name, color }) => {
        const own = marks.filter(({ curve }) => curve.direction === direction);
        return [
          dots(
            own.map(({ at }) => at),
            name,
            { color, size: 9 },
          ),
          dots(
            own.map(({ rim }) => rim),
            "",
            { color: "white", size: 7, line: { color, width: 2 } },
          ),
        ].map((trace) => ({ ...trace, hoverinfo: "skip" as const }));
      }),
      texts(
        marks.map(({ curve, at }) => ({ at, text: curveName(instance, curve) })),
        // Plotly sets a label off by the size of its marker, so an unseen one keeps subscripts clear of the dots.
        { mode: "text+markers", marker: { size: 7, opacity: 0 }, textposition: "top left", textfont: { size: 13 } },
      ),
      texts(
        orders.map((order, at) => ({ at: polar(at, 0.5, 1.18), text: `σ: ${order}` })),
        { textfont: { size: 14 } },
      ),
    ];
    const layout = figureLayout({
      title: `At λ = ${shortNumber(lambda)}, which is ${lambda < last.high ? "infeasible" : "feasible"}: a curve's turn is its lap, and its angle is its remainder`,
      x: { visible: false, range: [-1.3, (groups.length - 1) * APART + 1.3] },
      y: { visible: false, range: [-1.32, 1.1], scaleanchor: "x" },
      plotHeight: 400,
      showlegend: true,
    });
    return { label: shortNumber(lambda), figure: { data, layout } };
  });
  const start = Math.max(0, budgets.filter((lambda) => lambda < last.high).length - 1);
  return slider(steps, { prefix: "λ = ", start, stepMs: 400 });
}
