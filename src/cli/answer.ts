import type { LoadedDeployment } from "../io/deployment.js";
import { resultJson } from "../io/plan/result-json.js";
import type { Decision, Solution } from "../problem/results.js";
import { EXIT, type Arguments, type Flag } from "./command.js";
import { readInput } from "./input.js";
import { summary } from "./summary.js";
import { emit, progress, say, tell } from "./terminal.js";

export const OUTPUT_FLAGS: Record<string, Flag> = {
  json: { help: "Print only the result object" },
  out: { value: "FILE", help: "Write each sensor's move as .csv, .json, .xlsx or .geojson" },
  report: { value: "FILE", help: "Write one offline .html page with the map, the bottleneck and the table" },
};

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** By default a signal ends Node at once, and would leave a half-written draft behind. */
async function exitingTidily(write: () => Promise<void>): Promise<void> {
  const handlers = Object.entries(SIGNALS).map(([signal, status]) => [signal, () => process.exit(status)] as const);
  for (const [signal, handler] of handlers) process.once(signal, handler);
  try {
    await write();
  } finally {
    for (const [signal, handler] of handlers) process.off(signal, handler);
  }
}

/** What `solve` and `decide` share: read, compute, write the files asked for, and print. */
export async function answer(
  args: Arguments,
  compute: (deployment: LoadedDeployment) => Solution | Decision,
): Promise<number> {
  const deployment = await readInput(args);
  const [out, page] = [args.text("out"), args.text("report")];
  const plans = out === undefined ? undefined : { path: out, ...(await import("../io/plan/write-plan.js")) };
  const reports = page === undefined ? undefined : { path: page, ...(await import("./report/write-report.js")) };
  plans?.requirePlanPath(plans.path, deployment);
  reports?.requireReportPath(reports.path, deployment);

  const result = compute(deployment);

  if (plans && result.feasible) {
    progress("Writing the plan");
    const onProgress = (share: number): void => progress("Writing the plan", share);
    await exitingTidily(() => plans.writePlan(plans.path, deployment, result, { onProgress }));
    tell(`Wrote ${plans.path}.`);
  } else if (plans) tell(`There is no plan, so ${plans.path} was not written.`);
  if (reports) {
    progress("Writing the report");
    await exitingTidily(() => reports.writeReport(reports.path, deployment, result));
    tell(`Wrote ${reports.path}.`);
  }
  // On the x-axis the positions are the destinations. On another line the plan gives them in the user's coordinates.
  await (args.has("json")
    ? emit(resultJson(deployment, result, deployment.line !== undefined))
    : say(summary(deployment, result)));
  return result.feasible ? EXIT.yes : EXIT.no;
}
