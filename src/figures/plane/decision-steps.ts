/** Theorem 2, step by step: a row for each sensor, over the barriers. */
import type { PlaneStep } from "../../paper/events.js";
import { curveAt, sensorCurves } from "../../paper/plane/curves.js";
import { requireIndex } from "../../paper/scope.js";
import type { Instance } from "../../problem/instance.js";
import { toProblem } from "../../problem/problem.js";
import { Deployment } from "../deployment.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { rectangle } from "../line/rows.js";
import { pathsTrace, pointsTrace, thin, type Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import { EDGE, KINDS, nameOf, noticeFigure, S1, S2, setOf } from "./wording.js";

const MOST_ROWS = 40;
const MOST_FRAMES = 40;

function verdictOf(instance: Instance, { step, covering, reachable, sensor, next, jumped }: PlaneStep): string {
  const chosen = nameOf(instance, sensor);
  if (sensor === null) return `Step ${step}: ${S1} and ${S2} are both empty, so λ is too small`;
  const choice =
    covering.length > 0
      ? `${S1} = ${setOf(instance, covering)}, so ${chosen} stays where it is`
      : `${S1} is empty and ${S2} = ${setOf(instance, reachable)}, so ${chosen}${reachable.length > 1 ? ", the leftmost," : ""} is pulled back`;
  return `Step ${step}: ${choice}${jumped ? `; R jumps over to ${shortNumber(next)}` : ""}`;
}

/**
 * The configuration C_{i−1} at step i of `planeTest`, with S_i1 or S_i2 and the sensor taken. The step after the
 * last shows the cover.
 * @param step The paper's i, from 1.
 */
export function planeStepFigure(instance: Instance, lambda: number, steps: readonly PlaneStep[], step: number): Figure {
  const { start, end, range } = toProblem(instance);
  if (steps.length === 0) {
    const reason = start.length === 0 ? "there are no barriers" : "some sensor cannot get to the line";
    return noticeFigure(`The test takes no steps, because ${reason}`);
  }
  requireIndex("step", step, 1, steps.length + (steps[steps.length - 1].sensor === null ? 0 : 1));
  const now: PlaneStep | undefined = steps[step - 1];
  const placedAt = new Map(steps.slice(0, step - 1).map(({ sensor, position }) => [sensor, position]));
  const lefts = sensorCurves(instance, "left");
  const everyone = sensorCurves(instance)
    .map((curve, sensor) => ({ sensor, right: curveAt(curve, lambda), left: curveAt(lefts[sensor], lambda) }))
    .map((one) => (Number.isNaN(one.right) ? { ...one, right: lefts[one.sensor].x, left: lefts[one.sensor].x } : one))
    .filter(({ sensor }) => lefts[sensor].height <= lambda || steps.some((taken) => taken.sensor === sensor))
    .sort((a, b) => a.right - b.right);
  const focus = everyone.findIndex(({ sensor }) => sensor === now?.sensor);
  const first = Math.max(0, Math.min(focus - MOST_ROWS / 2, everyone.length - MOST_ROWS));
  const rows = everyone.slice(first, first + MOST_ROWS).map((one, at, { length }) => ({ ...one, row: length - at }));

  const members = now?.covering.length ? now.covering : (now?.reachable ?? []);
  const waiting = rows.filter(({ sensor }) => !placedAt.has(sensor));
  const level = (row: number, ...xs: number[]): Point[] => xs.map((x) => [x, row]);
  const segments = (chosen: typeof rows, name: string, color: string, width: number) =>
    pathsTrace(
      chosen.map(({ sensor, right, row }) => {
        const at = placedAt.get(sensor) ?? right;
        return level(row, at - range, at + range);
      }),
      { name, showlegend: chosen.length > 0, line: { color, width } },
    );
  const upright = (xs: number[], name: string, dash: "solid" | "dash") =>
    pathsTrace(
      xs.map((x) => [-0.6, rows.length + 0.7].map((y): Point => [x, y])),
      { name, showlegend: xs.length > 0, line: { color: PALETTE.sensor, width: 1.5, dash } },
    );
  const taken = rows.filter(({ sensor }) => sensor === now?.sensor);
  const goal = now?.position ?? 0;
  const set = KINDS[now?.covering.length ? "covering" : "reachable"];
  const [inSet, outOfSet] = [true, false].map((side) => waiting.filter((one) => members.includes(one.sensor) === side));

  const data = [
    new Deployment(instance).barriers({ name: "" }),
    pathsTrace(
      waiting.map(({ left, right, row }) => level(row, left - range, right - range)),
      { showlegend: false, line: { color: PALETTE.muted, width: 1, dash: "dot" } },
    ),
    segments(
      rows.filter(({ sensor }) => placedAt.has(sensor)),
      "placed",
      PALETTE.cover,
      6,
    ),
    segments(outOfSet, `waiting at ${EDGE.right}`, PALETTE.muted, 3),
    segments(inSet, set.name, set.color, 8),
    pointsTrace(
      waiting.map(({ left, row }) => [left - range, row]),
      { name: `${EDGE.left} − r`, marker: { color: PALETTE.barrier, size: 6 }, hoverinfo: "x+name" },
    ),
    pathsTrace(
      taken.map(({ row }) => rectangle([goal - range, goal + range], [row - 0.3, row + 0.3])),
      {
        ...{
          name: "s<sub>g(i)</sub> goes here",
          showlegend: taken.length > 0,
          line: { color: PALETTE.sensor, width: 1.5 },
        },
        ...{ fill: "toself", fillcolor: translucent(PALETTE.sensor, 0.1) },
      },
    ),
    upright(now ? [now.frontier] : [], `R<sub>${step - 1}</sub>`, "solid"),
    upright(taken.length > 0 ? [now.next] : [], `R<sub>${step}</sub>`, "dash"),
  ];
  const xs = [start[0], end[end.length - 1], ...rows.flatMap(({ left, right }) => [left - range, right + range])];
  const layout = figureLayout({
    title: now ? verdictOf(instance, now) : `R has reached β, so λ = ${shortNumber(lambda)} is feasible`,
    x: { title: "position along the line", range: [Math.min(...xs) - range / 2, Math.max(...xs) + range / 2] },
    y: {
      ...{ range: [-0.6, rows.length + 0.7], showgrid: false, tickvals: [0, ...rows.map(({ row }) => row)] },
      ticktext: ["barriers", ...rows.map(({ sensor }) => nameOf(instance, sensor))],
    },
    plotHeight: Math.max(120, (rows.length + 1.3) * (rows.length > 14 ? 15 : 26)),
    showlegend: true,
  });
  return { data, layout };
}

/** Every step of `planeTest`. It opens at a jump-over, or at the step that fails. */
export function planeStepsSlider(instance: Instance, lambda: number, steps: readonly PlaneStep[]): Figure {
  if (steps.length === 0) return planeStepFigure(instance, lambda, steps, 1);
  const fails = steps[steps.length - 1].sensor === null;
  const numbers = thin([...steps.map(({ step }) => step), ...(fails ? [] : [steps.length + 1])], MOST_FRAMES);
  const frames = numbers.map((step) => ({
    label: step > steps.length ? "done" : String(step),
    figure: planeStepFigure(instance, lambda, steps, step),
  }));
  return slider(frames, {
    ...{ prefix: "Step: ", stepMs: 1500 },
    start: fails ? -1 : numbers.findIndex((step) => steps[step - 1]?.jumped),
  });
}
