import assert from "node:assert/strict";
import { solve, verify } from "barrier-coverage";
import { bisect } from "./baseline.js";
import { bytesPerSensor, figure, race, startTable, time } from "./measure.js";
import { HARD_FAMILIES, STANDARD_FAMILIES, toInstance, workload } from "./workloads.js";

const LARGEST = 1e6;
const FAMILIES = [...STANDARD_FAMILIES, ...HARD_FAMILIES];
const GROUPS = { all: FAMILIES, standard: STANDARD_FAMILIES, hard: HARD_FAMILIES };
/** Added to the seed given. The families that are there to upset the search take only the first. */
const SEED_STEPS = [0, 9175, 424241];

const HEADINGS = [
  "family",
  "n",
  "seed",
  "bisect ms",
  "quick ms",
  "speed-up",
  "short ms",
  "speed-up",
  "passes",
  "÷ n/10",
  "verify ms",
  "quick B/n",
  "short B/n",
];

function familiesNamed(names) {
  const families = names.split(",").flatMap((name) => GROUPS[name] ?? name);
  const unknown = families.find((family) => !FAMILIES.includes(family));
  if (unknown === undefined) return families;
  console.error(`There is no family "${unknown}"; give any of ${[...Object.keys(GROUPS), ...FAMILIES].join(", ")}.`);
  process.exit(2);
}

/** The contestants take turns. A rival that takes seconds runs once, between two runs of the short plan. */
function measure({ family, n, planar, seed }) {
  const columns = workload(family, n, planar, seed);
  const instance = toInstance(columns);
  const [quickly, shortly] = ["quick", "short"].map((plan) => () => solve(instance, { plan }));
  const solution = quickly();
  const shortest = time(shortly);
  const rival = time(() => bisect(columns));
  // The baseline adds up 2r step by step, so it drifts in the later digits.
  assert.ok(
    Math.abs(rival.value - solution.lambda) <= 1e-6 * solution.lambda,
    `${rival.value} is not ${solution.lambda}`,
  );
  const rounds = n < LARGEST ? 5 : 3;
  const [short, quick, baseline] =
    rival.ms < 2000
      ? race([shortly, quickly, () => bisect(columns)], rounds)
      : [(shortest.ms + time(shortly).ms) / 2, ...race([quickly], rounds), rival.ms];

  const verified = time(() => verify(instance, shortest.value));
  assert.deepEqual([verified.value.reasons, verify(instance, solution).reasons], [[], []]);
  return { baseline, quick, short, passes: solution.counts.tests, verifying: verified.ms };
}

function judge(targets, { family, planar }, { baseline, quick, short, passes, verifying, growth, bytes }) {
  if (STANDARD_FAMILIES.includes(family)) {
    targets.atLeast(`quick, speed-up ${planar ? "in the plane" : "on the line"}`, baseline / quick, planar ? 12 : 3);
    if (planar) targets.atLeast("short, speed-up in the plane", baseline / short, 3);
    else targets.atMost("short, time over the baseline's on the line", short / baseline, 4);
  }
  if (growth) targets.atMost("quick, time for ten times the sensors", growth, 15);
  if (bytes.quick) targets.atMost("quick, bytes per sensor", bytes.quick, 150);
  if (bytes.short) targets.atMost("short, bytes per sensor", bytes.short, 300);
  targets.atMost("verify, seconds", verifying / 1000, 3);
  targets.atMost("passes", passes, 106);
}

/** The default method, with each plan, beside bisection. */
export function benchDefaultMethod({ sizes, seed: firstSeed, families = "all" }, targets) {
  const chosen = familiesNamed(families);
  for (const planar of [false, true]) {
    const row = startTable(`The default method: ${planar ? "plane" : "line"}`, HEADINGS);
    for (const family of chosen) {
      const took = new Map();
      for (const n of sizes) {
        const steps = n >= LARGEST && STANDARD_FAMILIES.includes(family) ? SEED_STEPS : [0];
        for (const seed of steps.map((step) => firstSeed + step)) {
          const job = { family, n, planar, seed };
          const times = measure(job);
          const isFirst = seed === firstSeed;
          if (isFirst) took.set(n, times.quick);
          const growth = isFirst ? times.quick / took.get(n / 10) : NaN;
          // Below a million sensors the runtime's own memory swamps the solver's.
          const weigh = (plan) => (isFirst && n >= LARGEST ? bytesPerSensor({ ...job, plan }) : NaN);
          const bytes = { quick: weigh("quick"), short: weigh("short") };

          const { baseline, quick, short, passes, verifying } = times;
          const shown = (values) => values.map((value) => (value ? figure(value) : "–"));
          const speeds = shown([baseline, quick, baseline / quick, short, baseline / short]);
          row([family, n, seed, ...speeds, passes, ...shown([growth, verifying, bytes.quick, bytes.short])]);
          if (n === LARGEST) judge(targets, job, { ...times, growth, bytes });
        }
      }
    }
  }
}
