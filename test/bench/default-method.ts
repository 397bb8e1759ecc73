import assert from "node:assert/strict";
import { solve, verify } from "barrier-coverage";
import { bisect, feasibilityTest } from "./baseline.js";
import { bytesPerSensor, figure, race, startTable, time } from "./measure.js";
import { HARD_FAMILIES, STANDARD_FAMILIES, toInstance, workload } from "./workloads.js";

const LARGEST = 1e6;

function measure(family, n, planar, seed) {
  const columns = workload(family, n, planar, seed);
  const instance = toInstance(columns);
  const solution = solve(instance);
  const verified = time(() => verify(instance, solution));
  assert.deepEqual(verified.value.reasons, []);
  let bisected;
  const [ours, baseline, oneTest] = race(
    [() => solve(instance), () => (bisected = bisect(columns)), () => feasibilityTest(columns)(solution.lambda)],
    n < LARGEST ? 7 : planar ? 3 : 5,
  );
  // The baseline adds up 2r step by step, so it drifts in the later digits.
  assert.ok(Math.abs(bisected - solution.lambda) <= 1e-6 * solution.lambda, `${bisected} is not ${solution.lambda}`);
  return { ours, baseline, oneTest, passes: solution.counts.tests, verifying: verified.ms };
}

/** The default method beside bisection, on every family. */
export function benchDefaultMethod({ sizes, seed }, targets) {
  const headings = [
    "family",
    "n",
    "solve ms",
    "bisect ms",
    "speed-up",
    "passes",
    "÷ one test",
    "÷ n/10",
    "verify ms",
    "bytes/sensor",
  ];
  for (const planar of [false, true]) {
    const where = planar ? "plane" : "line";
    const row = startTable(`The default method: ${where}`, headings);
    for (const family of [...STANDARD_FAMILIES, ...HARD_FAMILIES]) {
      const took = new Map();
      for (const n of sizes) {
        const { ours, baseline, oneTest, passes, verifying } = measure(family, n, planar, seed);
        took.set(n, ours);
        const growth = ours / took.get(n / 10);
        // Below a million sensors the runtime's own memory swamps the solver's.
        const bytes = n >= LARGEST ? bytesPerSensor({ family, n, planar, seed }) : NaN;
        const figures = [ours, baseline, baseline / ours, String(passes), ours / oneTest, growth, verifying, bytes];
        row([family, n, ...figures.map((value) => (typeof value === "string" ? value : value ? figure(value) : "–"))]);
        if (n !== LARGEST) continue;
        if (STANDARD_FAMILIES.includes(family)) targets.atLeast(`speed-up, ${where}`, baseline / ours, planar ? 5 : 2);
        if (growth) targets.atMost("time for ten times the sensors", growth, 15);
        targets.atMost("bytes per sensor", bytes, 150);
        targets.atMost("verify, seconds", verifying / 1000, 3);
        targets.atMost("passes", passes, 106);
      }
    }
  }
}
