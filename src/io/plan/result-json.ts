import { isRecord } from "../../problem/columns.js";
import { describeValue } from "../../problem/input-error.js";
import type { Decision, Placement, Solution } from "../../problem/results.js";
import type { LoadedDeployment } from "../deployment.js";
import { batches, moveLookup, planColumns, planRecord } from "./plan.js";

function* jsonList(
  count: number,
  item: (index: number) => unknown,
  onProgress?: (share: number) => void,
): Generator<string> {
  yield "[";
  let separator = "";
  for (const batch of batches(count, item, onProgress)) {
    yield separator + JSON.stringify(batch).slice(1, -1);
    separator = ",";
  }
  yield "]";
}

function planRecords(deployment: LoadedDeployment, placement: Placement): (sensor: number) => Record<string, unknown> {
  const [moveOf, columns] = [moveLookup(deployment, placement), planColumns(deployment)];
  return (sensor) => planRecord(moveOf(sensor), columns);
}

/** The result object as JSON, in pieces, with the line if there is one, and on request a record for each sensor. */
export function* resultJson(
  deployment: LoadedDeployment,
  result: Solution | Decision,
  withPlan: boolean,
  onProgress?: (share: number) => void,
): Generator<string> {
  const short = JSON.stringify({ ...result, positions: undefined, used: undefined, line: deployment.line });
  yield short.slice(0, -1);
  if (result.feasible) {
    for (const key of ["positions", "used"] as const) {
      yield `,"${key}":`;
      yield* jsonList(result[key].length, (index) => result[key][index]);
    }
    if (withPlan) {
      yield ',"plan":';
      yield* jsonList(result.positions.length, planRecords(deployment, result), onProgress);
    }
  }
  yield "}\n";
}

/** Projection uses sines and cosines, whose last digits differ from one machine to another. */
function agrees(stored: unknown, expected: unknown, scale: number): boolean {
  if (typeof expected === "string") return typeof stored === "string" && stored.normalize() === expected.normalize();
  if (typeof expected !== "number") return stored === expected;
  if (Number.isNaN(expected)) return stored === null;
  return typeof stored === "number" && Math.abs(stored - expected) <= 1e-11 * Math.max(scale, Math.abs(expected));
}

/** The reason why a stored result was not made for this line, if it was not. */
export function checkLine({ line }: LoadedDeployment, stored: Record<string, unknown>): string[] {
  if (stored.line === undefined || JSON.stringify(stored.line) === JSON.stringify(line)) return [];
  const points = Array.isArray(stored.line)
    ? JSON.stringify(stored.line).replace("],[", ":").replace(/[[\]]/g, "")
    : "?";
  return [`The solution is for another line; give --line ${points.slice(0, 120)}.`];
}

/** The first place where the `plan` of a valid result departs from its positions: people act on the plan. */
export function checkPlan(deployment: LoadedDeployment, stored: Record<string, unknown>): string[] {
  const { plan } = stored;
  if (plan === undefined || stored.feasible !== true) return [];
  const count = deployment.sensors.x.length;
  if (!Array.isArray(plan) || plan.length !== count || !Array.isArray(stored.used)) {
    return [`The plan does not list the ${count} sensors, with those that are used.`];
  }
  const recordOf = planRecords(deployment, stored as unknown as Placement);
  for (let i = 0; i < count; i++) {
    for (const [key, expected] of Object.entries(recordOf(i))) {
      const value: unknown = isRecord(plan[i]) ? plan[i][key] : undefined;
      if (agrees(value, expected, deployment.instance.range)) continue;
      return [
        `plan[${i}].${key} is ${describeValue(value)}, but the sensors and positions give ${describeValue(expected)}.`,
      ];
    }
  }
  return [];
}
