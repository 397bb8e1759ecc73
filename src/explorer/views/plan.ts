import type { Deployment } from "../../figures/deployment.js";
import type { Trace } from "../../figures/figure.js";
import { escapeLabel } from "../../figures/labels.js";
import { PALETTE } from "../../figures/palette.js";
import { certificateFigureOn, planTraces } from "../../figures/tour.js";
import { explain } from "../../solver/proof/explain.js";
import type { Solved } from "../solved.js";
import type { View } from "./view.js";

export function drawPlan({ instance, solution }: Solved, draw: Deployment): Trace[] {
  return solution.feasible ? planTraces(draw, instance, solution) : [draw.barriers(), draw.sensors()];
}

/** The sensors that stand on the stretch of the witness. */
function bindingChain({ instance, solution }: Solved): number[] {
  if (!solution.feasible) return [];
  const { stretch, reachers, binding } = explain(instance, solution);
  if (!stretch) return [];
  const isOnStretch = (at: number) => Math.max(stretch.start - at, at - stretch.end) <= 1.001 * instance.range;
  return solution.used.filter(
    (sensor) => (reachers.includes(sensor) || binding.includes(sensor)) && isOnStretch(solution.positions[sensor]),
  );
}

export const plan: View = {
  title: "Plan",
  stage(solved, draw) {
    const { solution } = solved;
    const [cover, ...rest] = drawPlan(solved, draw);
    const only = bindingChain(solved);
    if (!solution.feasible || only.length === 0) return [cover, ...rest];
    const { positions, used } = solution;
    return [
      draw.cover(positions, { only: used.filter((sensor) => !only.includes(sensor)) }),
      draw.cover(positions, { only, name: "binding chain", color: PALETTE.highlight }),
      ...rest,
    ];
  },
  sharesAxes: true,
  panel({ instance, solution }, _, draw) {
    const figure = certificateFigureOn(draw, instance, solution);
    const advice = "Add a sensor, shorten a barrier or raise the range.";
    const hasPoints = solution.certificate.kind === "points";
    const caption = hasPoints ? escapeLabel(explain(instance, solution).text) : solution.feasible ? "" : advice;
    return { figure, caption };
  },
};
