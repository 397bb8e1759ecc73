/** Figures of the plane itself: where a budget takes the sensors, and where it does not. */
import { curveAt, sensorCurves } from "../../paper/plane/curves.js";
import { counted } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import { toProblem } from "../../problem/problem.js";
import { explain } from "../../solver/proof/explain.js";
import type { Decision } from "../../problem/results.js";
import { witnessPoints } from "../../solver/proof/witness.js";
import { Deployment } from "../deployment.js";
import type { Figure, FigureLayout } from "../figure.js";
import { escapeLabel, shortNumber } from "../labels.js";
import { pathsTrace, pointsTrace, thin, type Point } from "../marks.js";
import { PALETTE } from "../palette.js";
import { slider } from "../slider.js";
import { EDGE, nameOf, noticeFigure } from "./wording.js";

const MOST_FRAMES = 30;
/** In pixels. */
const PLOT = { width: 720, height: 380, labelRoom: 32 };

interface ReachView {
  draw: Deployment;
  layout(title: string): FigureLayout;
  /** A height below every sensor and circle, with room for a label under it. */
  floor: number;
}

/** A view wide and tall enough for whole circles of reach. */
function reachView(instance: Instance, lambda: number): ReachView {
  const { x, y, weight, start, end, range, planar } = toProblem(instance);
  const around = (centres: ArrayLike<number>, others: number[]): [number, number] => {
    const edges = Array.from(centres).flatMap((at, sensor) => [-1, 1].map((by) => at + (by * lambda) / weight[sensor]));
    const sorted = [...edges, ...others].sort((a, b) => a - b);
    return [sorted[0] - range, sorted[sorted.length - 1] + range];
  };
  const [from, to] = around(x, [...start, ...end]);
  const draw = new Deployment(instance, { within: { start: from, end: to } });
  const [floor, top] = around(y, [0]);
  // At true scale, whichever of the width and the height is the tighter fit sets the size of a pixel.
  const pixel = Math.max((top - floor) / (PLOT.height - PLOT.labelRoom), (to - from) / PLOT.width);
  const heights: [number, number] = [floor - PLOT.labelRoom * pixel, top];
  const tall = {
    y: { title: "y", range: heights, scaleanchor: "x", zeroline: true, zerolinecolor: "#cccccc" },
  } as const;
  const layout = (title: string) => draw.layout(title, planar ? { ...tall, plotHeight: PLOT.height } : {});
  return { draw, layout, floor: planar ? floor : 0 };
}

/** For each sensor in turn, the circle that a budget draws around it, and the window that this cuts from the line. */
export function reachSlider(instance: Instance, lambda: number): Figure {
  const [lefts, rights] = [sensorCurves(instance, "left"), sensorCurves(instance, "right")];
  if (rights.length === 0) return noticeFigure("There are no sensors");
  const { draw, layout, floor } = reachView(instance, lambda);
  const sensors = thin([...rights.keys()], MOST_FRAMES);
  const steps = sensors.map((sensor) => {
    const name = nameOf(instance, sensor);
    const ends = [lefts, rights].map((curves) => curveAt(curves[sensor], lambda)).filter(Number.isFinite);
    const feet = ends.map((x): Point => [x, 0]);
    // Beside the line, the names of the window's ends would run into sensors.
    const names = ends.map((x): Point => [x, floor]);
    const data = [
      draw.reach(lambda, { color: "#cccccc", name: "" }),
      draw.spans(ends.length > 0 ? [{ start: ends[0], end: ends[1] }] : [], { name: "window" }, 11),
      draw.barriers(),
      { ...draw.reach(lambda, { only: [sensor], name: "within λ" }), line: { color: PALETTE.highlight, width: 2 } },
      pathsTrace(
        feet.map((foot) => [draw.origin(sensor), foot]),
        { showlegend: false, line: { color: PALETTE.highlight, width: 1 } },
      ),
      pathsTrace(
        feet.map((foot, end) => [foot, names[end]]),
        { showlegend: false, line: { color: PALETTE.highlight, width: 1, dash: "dot" } },
      ),
      pointsTrace(names, {
        ...{ mode: "markers+text", marker: { size: 14, opacity: 0 }, showlegend: false, hoverinfo: "x" },
        ...{ text: [EDGE.left, EDGE.right], textposition: ["bottom left", "bottom right"], textfont: { size: 15 } },
      }),
      draw.sensors(),
    ];
    const outcome =
      ends.length > 0
        ? `can stand anywhere from ${shortNumber(ends[0], 3)} to ${shortNumber(ends[1], 3)}`
        : "cannot get to the line";
    return { label: name, figure: { data, layout: layout(`With λ = ${shortNumber(lambda)}, ${name} ${outcome}`) } };
  });
  return slider(steps, { prefix: "Sensor: ", start: sensors.length >> 1, stepMs: 1200 });
}

/** Why `decide` said no: the witness points, and the reach of the sensors that can cover any of them. */
export function witnessFigure(instance: Instance, decision: Decision): Figure {
  const budget = `λ = ${shortNumber(decision.lambda)}`;
  if (decision.feasible) return noticeFigure(`${budget} is feasible, so there is no witness against it`);
  const { witness, lambda } = decision;
  const { draw, layout } = reachView(instance, lambda);
  if (witness.kind === "height") {
    const style = { only: [witness.sensor], color: PALETTE.infeasible };
    return {
      data: [draw.barriers(), draw.reach(lambda, style), draw.sensors(), draw.sensors({ ...style, name: "too far" })],
      layout: layout(`With ${budget}, ${nameOf(instance, witness.sensor)} cannot get to the line`),
    };
  }
  const { reachers } = explain(instance, decision);
  const rest = [...toProblem(instance).x.keys()].filter((sensor) => !reachers.includes(sensor));
  const xs = witnessPoints(witness.runs, instance.range);
  const data = [
    draw.cover(xs, { name: "a sensor must stand here", color: PALETTE.infeasible }),
    draw.barriers(),
    draw.reach(lambda, { only: rest, name: "" }),
    { ...draw.reach(lambda, { only: reachers, name: "" }), line: { color: PALETTE.sensor, width: 1.2 } },
    draw.points(xs),
    draw.sensors({ only: reachers, name: "can help" }),
    draw.sensors({ only: rest, name: "too far", color: PALETTE.muted }),
  ];
  const supply = reachers.length === 0 ? "no sensor" : `only ${counted(reachers.length, "sensor")}`;
  const demand = xs.length === 1 ? "the witness point" : `any of the ${xs.length} witness points`;
  return { data, layout: layout(`With ${budget}, ${supply} can cover ${demand}`) };
}

/** Two placements of the same sensors, each with its largest move in the legend. The better one goes first. */
export function rivalPlansFigure(
  instance: Instance,
  title: string,
  plans: readonly { name: string; positions: readonly number[] }[],
): Figure {
  const { x, y, weight } = toProblem(instance);
  const draw = new Deployment(instance);
  const moves = plans.map(({ name, positions }, at) => {
    const costs = positions.map((to, sensor) => weight[sensor] * Math.hypot(to - x[sensor], y[sensor]) || 0);
    const cost = costs.reduce((most, one) => Math.max(most, one), 0);
    const color = at === 0 ? PALETTE.sensor : PALETTE.highlight;
    return draw.moves(positions, { name: `${escapeLabel(name)}: costs ${shortNumber(cost)}`, color });
  });
  const data = [draw.cover(plans[0]?.positions ?? []), draw.barriers(), ...moves, draw.sensors({ name: "" })];
  return { data, layout: draw.layout(title) };
}
