import { counted, formatNumber } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import { sensorName, toProblem, type Problem } from "../../problem/problem.js";
import { proofMargin } from "../../problem/tolerance.js";
import { firstIndex } from "../../problem/sorting.js";
import { countPoints, survey } from "../../verify/check-witness.js";
import type {
  Decision,
  Explanation,
  Optimum,
  PointRun,
  PointsWitness,
  Solution,
  Stored,
} from "../../problem/results.js";

const MOST_NAMES = 6;

function listNames(instance: Instance, sensors: number[]): string {
  const names = sensors.slice(0, MOST_NAMES).map((index) => sensorName(instance, index));
  return (
    `sensor${sensors.length > 1 ? "s" : ""} ${names.join(", ")}` +
    (sensors.length > MOST_NAMES ? ` and ${sensors.length - MOST_NAMES} more` : "")
  );
}

function stretchOf(runs: PointRun[], range: number): { start: number; end: number } {
  const last = runs[runs.length - 1];
  return { start: runs[0].start, end: last.start + (last.count - 1) * 2 * range };
}

/** The larger of the slacks at a stretch's two ends. */
function slackOn({ end, slack }: Problem, ...points: number[]): number {
  return Math.max(...points.map((point) => slack[firstIndex(0, end.length - 1, (k) => end[k] >= point)]));
}

/** Those that spend the whole budget on the witness's stretch. Others may spend it elsewhere without having to. */
function bindingSensors(problem: Problem, { lambda, positions }: Stored<Optimum>, runs: PointRun[]): number[] {
  const { start, end } = stretchOf(runs, problem.range);
  const margin = 1.001 * problem.range;
  const slack = slackOn(problem, start, end);
  const binding: number[] = [];
  for (let i = 0; i < positions.length; i++) {
    // A position is null once it has been through JSON.
    const position = positions[i] ?? NaN;
    if (!(position >= start - margin && position <= end + margin)) continue;
    const along = position - problem.x[i];
    const weight = problem.weighted ? problem.weight[i] : 1;
    const cost = Math.sqrt(along * along + problem.y[i] * problem.y[i]) * weight;
    if (cost > 0 && cost >= lambda - 2 * proofMargin(lambda, slack, weight)) binding.push(i);
  }
  return binding;
}

function explainPoints(instance: Instance, problem: Problem, witness: PointsWitness, budget: string): Explanation {
  const points = countPoints(witness.runs);
  const stretch = stretchOf(witness.runs, problem.range);
  const { reachers } = survey(problem, witness.runs, { budget: witness.lambda });
  // The points sit a proof margin off the round numbers that a person would expect.
  const noise = 32 * proofMargin(witness.lambda, slackOn(problem, stretch.start, stretch.end), 1);
  const [from, to] = [stretch.start, stretch.end].map((at) => (Math.abs(at) <= noise ? "0" : formatNumber(at)));
  // A run that keeps a point just inside a barrier's end has its hair's breadth before its start, not past its end.
  const leansLeft = ({ start, count }: PointRun): boolean =>
    !problem.start.includes(start) &&
    !problem.end.includes(start) &&
    problem.end.some((end) => {
      const steps = Math.round((end - start) / (2 * problem.range));
      if (steps < 0 || steps >= count) return false;
      const point = start + steps * 2 * problem.range;
      return Math.abs(point - end) <= noise || formatNumber(point) === formatNumber(end);
    });
  const before = leansLeft(witness.runs[0]) ? "just before " : "";
  const past =
    leansLeft(witness.runs[witness.runs.length - 1]) || problem.end.includes(stretch.end) ? "" : "just past ";
  const text =
    points === 1
      ? `${budget}, no sensor can cover the barrier at ${from}.`
      : `The barriers from ${before}${from} to ${past}${to} need ${points} sensors. ${budget}, ` +
        (reachers.length === 0
          ? "none can help there."
          : `only ${reachers.length} can help there (${listNames(instance, reachers)}).`);
  return { text, stretch, points, reachers, binding: [] };
}

/** Says why λ* cannot be less, why a budget is too small, or why the sensors are too few. */
export function explain(instance: Instance, result: Stored<Solution | Decision>): Explanation {
  const problem = toProblem(instance);
  const plain = (text: string, binding: number[] = []): Explanation => ({ text, points: 0, reachers: [], binding });
  if (!result.feasible && result.sensorsNeeded !== undefined) {
    const have = problem.x.length;
    return plain(
      `The barriers need ${counted(result.sensorsNeeded, "sensor")}, and there ${have === 1 ? "is" : "are"} ${have}.`,
    );
  }
  const proof = "certificate" in result ? result.certificate : "witness" in result ? result.witness : undefined;
  if (proof?.kind === "height") {
    const cost = formatNumber(problem.maxHeight);
    const text = `Every sensor must go to the line, and for sensor ${sensorName(instance, proof.sensor)} that costs ${cost}.`;
    return plain(text, result.feasible ? [proof.sensor] : []);
  }
  if (proof?.kind !== "points") {
    return plain(proof ? "No sensor has to move." : "The placement covers every barrier within the budget.");
  }
  if (!("certificate" in result && result.feasible)) {
    return explainPoints(instance, problem, proof, `With a budget of ${formatNumber(proof.lambda)}`);
  }
  const explanation = explainPoints(instance, problem, proof, "With any smaller budget");
  const binding = bindingSensors(problem, result, proof.runs);
  const longest = binding.length > 0 ? ` The whole budget is spent by ${listNames(instance, binding)}.` : "";
  return { ...explanation, text: explanation.text + longest, binding };
}
