import { expect, it } from "vitest";
import { randomInstance, solve } from "../../../src/index.js";
import { solveLine } from "../../../src/paper/index.js";
import { make } from "../../support/instances.js";
import { assertClose } from "../../support/invariants.js";

it.each([
  [16, 4],
  [256, 16],
  [256, 128],
  [4096, 64],
  [4096, 2048],
])("Theorem 1 keeps its bounds at n = %i, m = %i", (n, m) => {
  const instance = randomInstance({ seed: n + m, sensors: n, barriers: m, integers: false });
  const { lambda, tests, evaluations } = solveLine(instance);
  const longest = (n + 1) * m * m;
  assertClose(lambda, solve(instance).lambda, instance);
  expect(tests).toBeLessThanOrEqual(3 * Math.log2(n * longest));
  expect(evaluations).toBeLessThanOrEqual(3 * n * (1 + Math.log2(longest)));
});

it("Theorem 1 says when there is no λ*", () => {
  expect(() => solveLine(make(1, [[0, 9]], [0]))).toThrow(/need 5 sensors and the instance has 1/);
});
