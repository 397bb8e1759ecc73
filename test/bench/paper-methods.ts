import assert from "node:assert/strict";
import { solve } from "barrier-coverage";
import { bytesPerSensor, figure, race, startTable, time } from "./measure.js";
import { toInstance, workload } from "./workloads.js";

/** The quick plan, so that the times are those of the searches. */
const solveBy = (instance, method) => solve(instance, { method, plan: "quick" });

/** `target` marks the sizes that must take under 10 s. */
const JOBS = [
  { family: "roomy", planar: false, n: 1e4, barriers: 1e4 },
  { family: "roomy", planar: false, n: 1e5, barriers: 1e5, target: "Theorem 1, n = m = 100,000, seconds" },
  { family: "roomy", planar: false, n: 1e6, barriers: 1e6 },
  { family: "clustered", planar: true, n: 500, barriers: 50 },
  { family: "clustered", planar: true, n: 2000, barriers: 200, target: "Theorem 3, n = 2,000, m = 200, seconds" },
  { family: "clustered", planar: true, n: 4000, barriers: 400 },
];

export function benchPaperMethods({ seed }, targets) {
  benchTheorems(seed, targets);
  benchResidues(seed, targets);
}

/** The paper's methods at the sizes they reach, beside the default. */
function benchTheorems(seed, targets) {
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
      [() => (paper = solveBy(instance, "paper")), () => (auto = solveBy(instance, "auto"))],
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

/** A planar workload with a barrier for every ten sensors. The depot has all the sensors at one point. */
function planarWorkload(family, n, seed) {
  const columns = workload(family === "depot" ? "clustered" : family, n, true, seed, n / 10);
  if (family === "depot") for (const column of [columns.x, columns.y]) column.fill(column[0]);
  return columns;
}

/** The search by residues at full size, and against Theorem 3 on the depot, where that is at its slowest. */
function benchResidues(seed, targets) {
  const headings = ["family", "n", "m", "method", "ms", "tests", "crossings"];
  const row = startTable("The search by residues, in the plane", headings);
  const measure = (family, n, method) => {
    const columns = planarWorkload(family, n, seed);
    const instance = toInstance(columns);
    const { ms, value } = time(() => solveBy(instance, method));
    assert.ok(Math.abs(value.lambda - solveBy(instance, "auto").lambda) <= 1e-12 * columns.end.at(-1));
    assert.ok(value.counts.evaluations > n, "The instance is too easy.");
    row([family, n, n / 10, method, figure(ms), value.counts.tests, value.counts.evaluations]);
    return { ms, crossings: value.counts.evaluations };
  };
  for (const family of ["clustered", "depot"]) {
    const [small, large] = [1e4, 1e5].map((n) => measure(family, n, "residues"));
    targets.atMost("Residues, n = 100,000, m = 10,000, seconds", large.ms / 1000, 15);
    targets.atMost("Residues, crossings for ten times the input", large.crossings / small.crossings, 16);
    if (family !== "depot") continue;
    const speedUp = measure(family, 1e4, "paper").ms / small.ms;
    targets.atLeast("Residues against Theorem 3, depot, n = 10,000, speed-up", speedUp, 20);
  }
}
