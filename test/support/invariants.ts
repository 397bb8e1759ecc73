import assert from "node:assert/strict";
import { decide, solve, verify, verifyDecision } from "../../src/index.js";

/** The error that the contract allows in λ. */
export function allowedError({ range, sensors, barriers }) {
  const sizes = [...sensors.flatMap(({ x, y = 0 }) => [x, y]), ...barriers.flatMap(({ start, end }) => [start, end])];
  const largest = sizes.reduce((most, size) => Math.max(most, Math.abs(size)), range);
  return 1e-12 * largest * sensors.reduce((most, { weight = 1 }) => Math.max(most, weight), 0);
}

export function assertClose(actual, expected, instance, label = "λ") {
  assert.ok(Math.abs(actual - expected) <= allowedError(instance), `${label} is ${actual}, not ${expected}`);
}

/** Solves, and checks everything that must hold of any answer. */
export function solveChecked(instance, options = {}) {
  const solution = solve(instance, options);
  assert.deepEqual(verify(instance, solution).reasons, []);
  if (solution.feasible) {
    const decision = decide(instance, solution.lambda, { spare: options.spare });
    assert.ok(decision.feasible, `decide refuses λ* = ${solution.lambda}`);
    assert.deepEqual(verifyDecision(instance, decision).reasons, []);
  }
  return solution;
}

/** Runs each method on the instance, and checks that they agree. */
export function compareMethods(instance, spare, methods) {
  const auto = solveChecked(instance, { spare });
  for (const method of methods) {
    const other = solveChecked(instance, { spare, method });
    assert.equal(other.feasible, auto.feasible);
    if (auto.feasible) assertClose(other.lambda, auto.lambda, instance, `λ by ${method}`);
  }
  return auto;
}

/** The methods besides "auto" that take the instance. */
export function otherMethods({ sensors }) {
  const weightedPlane = sensors.some(({ y }) => y) && sensors.some(({ weight = 1 }) => weight !== 1);
  return [...(weightedPlane ? [] : ["paper", "residues"]), ...(sensors.length <= 8 ? ["exhaustive"] : [])];
}

/** Compares every method on the instance, and checks `decide` on budgets around the optimum. */
export function checkEverything({ instance, spare }) {
  const solution = compareMethods(instance, spare, otherMethods(instance));
  const optimum = solution.feasible ? solution.lambda : 100 * instance.range;
  const round = Math.floor(optimum / instance.range) * instance.range;
  for (const lambda of [0.9 * optimum, round, optimum * (1 - 2 ** -48), 2 * optimum]) {
    const decision = decide(instance, lambda, { spare });
    assert.deepEqual(verifyDecision(instance, decision).reasons, []);
    if (lambda >= optimum) assert.equal(decision.feasible, solution.feasible);
    if (lambda < optimum - allowedError(instance)) assert.equal(decision.feasible, false);
  }
  return solution;
}
