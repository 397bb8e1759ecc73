import assert from "node:assert/strict";
import { decide, solve, verify, verifyDecision } from "../../src/index.js";
import { inMetres, LIGHTEST_HEAVY } from "./decimal-instances.js";
import { isFeasibleExactly } from "./exact-reference.js";
import { otherMethods, solveChecked } from "./invariants.js";

/** ε times the coordinates and weights that bind. A heavy sensor binds only if λ pays for half a centimetre of its way. */
function rounding({ range, sensors, barriers }, lambda) {
  const scale = Math.max(range, ...barriers.flatMap(({ start, end }) => [Math.abs(start), Math.abs(end)])) / 100;
  const weights = sensors.map(({ weight = 1 }) => weight).filter((w) => w < LIGHTEST_HEAVY || w * 0.004 <= lambda);
  return Number.EPSILON * (lambda + scale * Math.max(...weights));
}

/** Runs that a forger would try: the true ones shifted and lengthened, and chains one too long for each barrier. */
function forgedRuns({ range, barriers, sensors }, { runs }) {
  const chains = barriers.flatMap(({ start, end }) => {
    const count = Math.max(1, Math.round((end - start) / (2 * range)));
    return [
      [{ start, count: count + 1 }],
      [
        { start, count },
        { start: end, count: 1 },
      ],
      [{ start, count }],
      [{ start: end, count: 1 }],
    ];
  });
  const edges = sensors.filter(({ weight }) => weight >= LIGHTEST_HEAVY).flatMap(({ x }) => [x - range, x + range]);
  const lengthened = runs ? [runs, runs.with(-1, { ...runs.at(-1), count: runs.at(-1).count + 1 })] : [];
  const atEdges = edges.flatMap((start) => [1, 2].map((count) => [{ start, count }]));
  return [...lengthened, ...chains, ...atEdges].flatMap((forged) =>
    [0, 1, -1, 6].map((ulps) =>
      forged.map(({ start, count }) => ({ start: start + ulps * Number.EPSILON * Math.abs(start), count })),
    ),
  );
}

/** Holds every method to the exact reference, and `verify` to refusing every false claim. Returns how many it refused. */
export function checkAgainstForgers({ core, meant, spare }) {
  const instance = inMetres(meant);
  const solution = solveChecked(instance, { spare, plan: "quick" });
  const { lambda, certificate } = solution;
  const noise = rounding(core, lambda);
  const isOptimum = (value) =>
    isFeasibleExactly(meant, value + 32 * noise, spare) && !isFeasibleExactly(meant, value - 32 * noise, spare);
  assert.ok(isOptimum(lambda), `λ is ${lambda}, which is not the optimum`);
  assert.ok(isOptimum(solve(inMetres(core), { spare, plan: "quick" }).lambda), "what is idle changes λ");
  for (const method of instance.sensors.length <= 20 ? otherMethods(instance) : []) {
    assert.ok(isOptimum(solveChecked(instance, { spare, method, plan: "quick" }).lambda), `λ by ${method} is wrong`);
  }
  const { lowerBound } = verify(instance, solution);
  assert.ok(lambda - lowerBound <= Math.max(1e-6 * lambda, 256 * noise), `${lambda} is proved only from ${lowerBound}`);

  let refused = 0;
  const refuse = (check, claim) => {
    assert.equal(check(instance, claim).valid, false, `accepted, where λ* is ${lambda}: ${JSON.stringify(claim)}`);
    refused++;
  };
  const forged = forgedRuns(instance, certificate);
  for (const inflated of [lambda + 512 * noise, 1.01 * lambda + 0.01 + 512 * noise, 2 * lambda + 9000]) {
    // With no total, a claim passes for a stored one, whose proof may be renewed.
    const claim = { feasible: true, lambda: inflated, spare, positions: solution.positions };
    for (const borrowed of [certificate, { kind: "zero" }]) refuse(verify, { ...claim, certificate: borrowed });
    for (const runs of forged) {
      for (const budget of [certificate.lambda ?? 0, inflated * (1 - 2 ** -50)]) {
        refuse(verify, { ...claim, certificate: { kind: "points", lambda: budget, runs } });
      }
    }
  }
  const stored = { ...solution, totalCost: undefined };
  refuse(verify, { ...stored, lambda: (1 + 1.01e-6) * lambda + 512 * noise });
  const enough = lambda === 0 ? 0 : lambda + 32 * noise;
  assert.ok(decide(instance, enough, { spare, plan: "quick" }).feasible);
  for (const runs of forged) {
    refuse(verifyDecision, {
      feasible: false,
      lambda: enough,
      spare,
      witness: { kind: "points", lambda: enough, runs },
    });
  }
  if (lambda > 0) refuse(verifyDecision, { ...solution, lambda: Math.max(0, 0.999 * lambda - 512 * noise) });
  return refused;
}
