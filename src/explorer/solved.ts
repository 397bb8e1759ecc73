import { shortNumber } from "../figures/labels.js";
import type { ListInstance } from "../problem/instance.js";
import { toProblem, type Problem } from "../problem/problem.js";
import type { Solution } from "../problem/results.js";
import { solve } from "../solve.js";
import type { Scene } from "./scene.js";

const LONGEST_NAME = 14;

/** A scene with the library's answer to it: what both panels draw from. */
export interface Solved {
  scene: Scene;
  /** The scene's instance, with each sensor named as the panels name it. */
  instance: ListInstance;
  problem: Problem;
  /** Whether the line algorithm takes it. */
  onLine: boolean;
  solution: Solution;
}

export const subscript = (index: number): string =>
  String(index).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

function shorten(id: string | number): string {
  const characters = [...String(id)];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : String(id);
}

/** On the line, the paper numbers sensors from the left. The views that use those numbers add them to an id. */
function named({ instance, view, plane }: Scene, onLine: boolean): ListInstance {
  const { sensors } = instance;
  const byX = [...sensors.keys()].sort((a, b) => sensors[a].x - sensors[b].x);
  const usesRanks = onLine && (view === "test" || view === "candidates");
  const nameOf = (id: string | number | undefined, index: number): string => {
    const rank = `s${subscript(byX.indexOf(index) + 1)}`;
    if (id === undefined) return usesRanks || !plane ? rank : `#${index}`;
    return usesRanks ? `${shorten(id)} (${rank})` : shorten(id);
  };
  return { ...instance, sensors: sensors.map((sensor, index) => ({ ...sensor, id: nameOf(sensor.id, index) })) };
}

/** @throws InputError if the library refuses the instance. */
export function solveScene(scene: Scene): Solved {
  const problem = toProblem(scene.instance);
  const onLine = !problem.planar && !problem.weighted;
  // The test draws its own cover, and needs only λ*.
  const solution = solve(scene.instance, { spare: scene.spare, plan: scene.view === "test" ? "quick" : "short" });
  return { scene, instance: named(scene, onLine), problem, onLine, solution };
}

export function headline({ solution }: Solved): string {
  if (solution.feasible) return `λ* = ${shortNumber(solution.lambda, 7)}`;
  const { sensorsNeeded, sensorsAvailable } = solution;
  return `Too few sensors: ${sensorsAvailable} of the ${sensorsNeeded} that the barriers need`;
}
