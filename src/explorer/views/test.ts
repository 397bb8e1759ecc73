import { escapeLabel, shortNumber } from "../../figures/labels.js";
import { lineGreedyFigure } from "../../figures/line/greedy.js";
import { planeStepFigure } from "../../figures/plane/decision-steps.js";
import { noticeFigure } from "../../figures/plane/wording.js";
import { greedyTest } from "../../paper/line/greedy.js";
import { planeTest } from "../../paper/plane/decision.js";
import { record } from "../../paper/trace.js";
import { LARGEST_BUDGET } from "../../problem/columns.js";
import { roundStep, snap } from "../grid.js";
import type { Solved } from "../solved.js";
import type { View } from "./view.js";

/** The budget under test. If the scene has none, a round one at which the test gets far, and fails. */
export function budgetOf({ scene, solution, problem }: Solved): number {
  if (scene.lambda !== undefined) return Math.min(scene.lambda, LARGEST_BUDGET);
  if (!solution.feasible || solution.lambda === 0) return scene.instance.range;
  // Under the greatest height the test takes no step at all.
  const least = problem.maxHeight < 0.99 * solution.lambda ? problem.maxHeight : 0;
  const room = solution.lambda - least;
  return snap(least + 0.85 * room, roundStep(room / 5));
}

function runTest(solved: Solved) {
  const { instance, scene, onLine } = solved;
  const lambda = budgetOf(solved);
  const trace = record((observer) =>
    onLine ? greedyTest(instance, lambda, { observer }) : planeTest(instance, lambda, { spare: scene.spare, observer }),
  );
  return { lambda, trace };
}

export const test: View = {
  title: "Test",
  stage(solved, draw) {
    const { lambda, trace } = runTest(solved);
    const positions = solved.instance.sensors.map(() => NaN);
    for (const { sensor, position } of [...trace.of("greedy-step"), ...trace.of("plane-step")]) {
      if (sensor !== null && position !== null) positions[sensor] = position;
    }
    return [
      draw.reach(lambda, { name: "reach at λ" }),
      draw.cover(positions, { name: "placed by the test" }),
      draw.barriers(),
      ...(trace.result.feasible ? [] : [draw.gaps(positions)]),
      draw.moves(positions),
      draw.sensors(),
    ];
  },
  panel(solved) {
    const { instance, scene, solution, problem, onLine } = solved;
    const { lambda, trace } = runTest(solved);
    const { feasible } = trace.result;
    const verdict = `λ = ${shortNumber(lambda, 7)} is ${feasible ? "feasible" : "not feasible"}`;
    const caption = solution.feasible
      ? `${verdict}. The least budget that passes is λ* = ${shortNumber(solution.lambda, 7)}.`
      : `${verdict}, and no budget is: the sensors are too few.`;
    if (onLine) return { figure: lineGreedyFigure(instance, lambda), caption };

    const steps = trace.of("plane-step");
    if (steps.length === 0 && !feasible && scene.spare === "move" && lambda < problem.maxHeight) {
      const costs = instance.sensors.map(({ y = 0, weight = 1 }) => Math.abs(y) * weight);
      const { id } = instance.sensors[costs.indexOf(Math.max(...costs))];
      const figure = noticeFigure(
        `The test takes no steps, because sensor ${escapeLabel(String(id))} cannot get to the line. ` +
          `Raise λ to ${shortNumber(problem.maxHeight, 7)}, or tick “Spare sensors stay”.`,
      );
      return { figure, caption };
    }
    const most = Math.max(1, steps.length + (steps.at(-1)?.sensor === null ? 0 : 1));
    const value = Math.min(scene.step ?? most, most);
    const figure = planeStepFigure(instance, lambda, steps, value);
    return { figure, caption, stepper: { label: "Step", value, most, rest: "last" } };
  },
};
