/** Whole figures of an instance and its optimum. */
import { counted } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import { sensorName, toProblem } from "../problem/problem.js";
import { reachOf } from "../problem/reach.js";
import { decide } from "../solver/decide.js";
import { explain } from "../solver/proof/explain.js";
import type { Decision, Optimum, Solution } from "../problem/results.js";
import { witnessPoints } from "../solver/proof/witness.js";
import { Deployment } from "./deployment.js";
import type { Figure, Trace } from "./figure.js";
import { escapeLabel, shortNumber } from "./labels.js";
import { PALETTE } from "./palette.js";
import { slider } from "./slider.js";

const ANIMATION_STEPS = 20;
/** The budget slider's steps up to λ*, and past it. */
const STEPS_BELOW = 12;
const STEPS_ABOVE = 3;

function others(count: number, sensors: readonly number[]): number[] {
  const excluded = new Set(sensors);
  return Array.from({ length: count }, (_, sensor) => sensor).filter((sensor) => !excluded.has(sensor));
}

/** The sensors and barriers before anything moves. */
export function instanceFigure(instance: Instance): Figure {
  const { x, start, range } = toProblem(instance);
  const draw = new Deployment(instance);
  const title = `${counted(x.length, "sensor")} of range ${shortNumber(range)} must cover ${counted(start.length, "barrier")}`;
  return { data: [draw.barriers(), draw.sensors()], layout: draw.layout(title) };
}

/** The marks of `planFigure`, the cover first. */
export function planTraces(draw: Deployment, instance: Instance, optimum: Optimum): Trace[] {
  const { positions, used } = optimum;
  const { binding } = explain(instance, optimum);
  const spare = others(positions.length, used);
  return [
    draw.cover(positions, { only: used }),
    draw.barriers(),
    draw.moves(positions, { only: others(positions.length, [...spare, ...binding]) }),
    draw.moves(positions, { only: spare, name: "", color: PALETTE.muted }),
    draw.moves(positions, { only: binding, name: "largest move", color: PALETTE.highlight }),
    draw.sensors({ only: spare, name: "not needed", color: PALETTE.muted }),
    draw.sensors({ only: used }),
  ];
}

/** Every move of an optimum, with the costliest picked out. */
export function planFigure(instance: Instance, optimum: Optimum): Figure {
  const draw = new Deployment(instance);
  const layout = draw.layout(`No move costs more than λ* = ${shortNumber(optimum.lambda)}`);
  return { data: planTraces(draw, instance, optimum), layout };
}

/** The sensors on their way to an optimum. */
export function movesAnimation(instance: Instance, { positions, used }: Optimum): Figure {
  const draw = new Deployment(instance);
  const steps = Array.from({ length: ANIMATION_STEPS + 1 }, (_, step) => {
    const share = step / ANIMATION_STEPS;
    const data = [
      draw.cover(positions, {
        only: used,
        name: "covered on arrival",
        color: share < 1 ? PALETTE.muted : PALETTE.cover,
      }),
      draw.barriers(),
      draw.moves(positions, { color: PALETTE.muted }),
      draw.sensors({ towards: positions, share }),
    ];
    const layout = draw.layout("Each sensor goes straight to its place on the line");
    return { label: `${Math.round(100 * share)}%`, figure: { data, layout } };
  });
  return slider(steps, { prefix: "Progress: ", start: 0.6 * ANIMATION_STEPS, stepMs: 80 });
}

function verdict(instance: Instance, decision: Decision, optimum: Optimum): string {
  if (decision.feasible)
    return decision.lambda === optimum.lambda ? "is just enough: this is λ*" : "is more than enough";
  if (decision.witness.kind !== "height") return "is too small";
  return `is too small: sensor ${escapeLabel(sensorName(instance, decision.witness.sensor))} cannot reach the line`;
}

/**
 * Budgets from nothing to past λ*, each with the answer of `decide`. A sensor gets as near to its optimal position
 * as the budget allows, so the gaps drawn are one attempt's; that no attempt closes them is what `decide` adds.
 */
export function budgetSlider(instance: Instance, optimum: Optimum): Figure {
  const { x, y, weight, range } = toProblem(instance);
  const draw = new Deployment(instance);
  const steps = Array.from({ length: STEPS_BELOW + STEPS_ABOVE + 1 }, (_, step) => {
    const lambda = (optimum.lambda || range) * (step / STEPS_BELOW);
    const decision = decide(instance, lambda, { spare: optimum.spare });
    const { feasible } = decision;
    const positions = optimum.positions.map((goal, sensor) => {
      if (feasible) return goal;
      const reach = reachOf(lambda, Math.abs(y[sensor]) * weight[sensor], weight[sensor]);
      return reach >= 0 ? Math.min(Math.max(goal ?? NaN, x[sensor] - reach), x[sensor] + reach) : NaN;
    });
    const data = [draw.cover(positions), draw.barriers(), draw.gaps(positions), draw.moves(positions), draw.sensors()];
    const label = shortNumber(lambda, 3);
    const layout = draw.layout(`A budget of ${label} ${verdict(instance, decision, optimum)}`);
    layout.title = {
      ...layout.title,
      font: { ...layout.title?.font, color: PALETTE[feasible ? "feasible" : "infeasible"] },
    };
    return { label, figure: { data, layout } };
  });
  return slider(steps, { prefix: "λ = ", start: STEPS_BELOW - 2 });
}

/** Why λ* cannot be less, or why the sensors are too few. */
export const certificateFigure = (instance: Instance, solution: Solution): Figure =>
  certificateFigureOn(new Deployment(instance), instance, solution);

export function certificateFigureOn(draw: Deployment, instance: Instance, solution: Solution): Figure {
  const { certificate } = solution;
  const { text, reachers, binding, points } = explain(instance, solution);
  if (!("runs" in certificate)) {
    const data = [
      draw.barriers(),
      draw.sensors(),
      draw.sensors({ only: binding, name: "costliest", color: PALETTE.highlight }),
    ];
    return { data, layout: draw.layout(escapeLabel(text)) };
  }

  const xs = witnessPoints(certificate.runs, instance.range);
  const proof = [
    draw.cover(xs, { name: "needs a sensor", color: PALETTE.infeasible }),
    draw.barriers(),
    draw.points(xs),
  ];
  if (!solution.feasible) return { data: [...proof, draw.sensors()], layout: draw.layout(escapeLabel(text)) };

  const helpers = new Set(reachers);
  const nearMisses = binding.filter((sensor) => !helpers.has(sensor));
  const data = [
    ...proof,
    draw.reach(solution.lambda, { only: nearMisses, name: "reach at λ*", color: PALETTE.highlight }),
    draw.sensors({
      only: others(solution.positions.length, [...reachers, ...binding]),
      name: "too far",
      color: PALETTE.muted,
    }),
    draw.sensors({ only: reachers, name: "can help" }),
    draw.sensors({ only: nearMisses, name: "only at λ*", color: PALETTE.highlight }),
  ];
  const demand = points === 1 ? "one point needs a sensor" : `${points} points need a sensor each`;
  const supply = reachers.length === 0 ? "none" : `only ${reachers.length}`;
  return { data, layout: draw.layout(`Below λ* = ${shortNumber(solution.lambda)}, ${demand}, and ${supply} can help`) };
}
