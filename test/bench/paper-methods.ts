import assert from "node:assert/strict";
import { solve } from "barrier-coverage";
import { bytesPerSensor, figure, race, startTable } from "./measure.js";
import { toInstance, workload } from "./workloads.js";

/** `target` marks the sizes that must take under 10 s. */
const JOBS = [
  { family: "roomy", planar: false, n: 1e4, barriers: 1e4 },
  { family: "roomy", planar: false, n: 1e5, barriers: 1e5, target: "Theorem 1, n = m = 100,000, seconds" },
  { family: "roomy", planar: false, n: 1e6, barriers: 1e6 },
  { family: "clustered", planar: true, n: 500, barriers: 50 },
  { family: "clustered", planar: true, n: 2000, barriers: 200, target: "Theorem 3, n = 2,000, m = 200, seconds" },
  { family: "clustered", planar: true, n: 4000, barriers: 400 },
];

/** The paper's methods at the sizes they reach, beside the default. */
export function benchPaperMethods({ seed }, targets) {
  const headings = ["where", "n", "m", "used", "paper ms", "auto ms", "tests", "evaluations", "bytes/sensor"];
  const row = startTable("The paper's methods", headings);
  const lineBytes = [];
  for (const { target, ...job } of JOBS) {
    const { family, planar, n, barriers } = job;
    const columns = workload(family, n, planar, seed, barriers);
    const instance = toInstance(columns);
    let paper;
    let auto;
    const times = race(
      [() => (paper = solve(instance, { method: "paper" })), () => (auto = solve(instance))],
      n < 1e6 ? 3 : 1,
    );
    assert.ok(Math.abs(paper.lambda - auto.lambda) <= 1e-12 * columns.end.at(-1));
    assert.ok(
      columns.y.every((y) => Math.abs(y) < paper.lambda) && paper.used.length > n / 2,
      "The instance is too easy.",
    );
    const bytes = n >= 1e5 ? bytesPerSensor({ ...job, seed, method: "paper" }) : undefined;
    if (bytes) lineBytes.push(bytes);
    const { tests, evaluations } = paper.counts;
    row([
      planar ? "plane" : "line",
      n,
      barriers,
      paper.used.length,
      ...times.map(figure),
      tests,
      evaluations,
      bytes ? figure(bytes) : "–",
    ]);
    if (target) targets.atMost(target, times[0] / 1000, 10);
  }
  targets.atMost("Theorem 1, memory for ten times the input", (10 * lineBytes[1]) / lineBytes[0], 12);
}
