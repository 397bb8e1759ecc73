import { expect, it } from "vitest";
import { solve } from "../../../src/index.js";
import { attachedChain, greedyTest, listCandidates } from "../../../src/paper/index.js";
import { awkwardCase } from "../../support/awkward-instances.js";
import { make, samples, seeds } from "../../support/instances.js";
import { assertClose } from "../../support/invariants.js";

const awkward = seeds(3000)
  .map((seed) => awkwardCase(seed, 10))
  .filter(({ kind }) => kind === "line");
const moving = [...samples(300), ...awkward.map(({ instance }) => instance)].filter(
  (instance) => solve(instance).lambda > 0,
);

it("Lemma 2: λ* is the smallest feasible candidate", () => {
  for (const instance of moving) {
    const least = listCandidates(instance).find(({ lambda }) => lambda > 0 && greedyTest(instance, lambda).feasible);
    assertClose(least.lambda, solve(instance).lambda, instance);
  }
});

it("lists every triple once", () => {
  const sets = listCandidates(
    make(
      1,
      [
        [0, 1],
        [4, 5],
      ],
      [0, 2, 7],
    ),
  ).map(({ set }) => set);
  expect([1, 2, 3].map((set) => sets.filter((found) => found === set).length)).toEqual([12, 12, 3]);
  expect(() => listCandidates(make(1, [[0, 1]], seeds(2000)))).toThrow(/at most 1000000/);
});

it.each([
  ["a", make(1, [[0, 4]], [2, 6]), { lambda: 3, i: 1, j: 2, k: 1, positions: [1, 3] }],
  ["b", make(1, [[0, 4]], [-2, 2]), { lambda: 3, i: 1, j: 2, k: 1, positions: [1, 3] }],
  ["c", make(1, [[0, 3]], [-1, 4]), { lambda: 1.5, i: 1, j: 2, k: null, positions: [0.5, 2.5] }],
])("finds a chain of case (%s)", (name, instance, expected) => {
  expect(attachedChain(instance, expected.lambda)).toMatchObject({ case: name, ...expected });
});

it("the chain's candidate is λ*, and none of its sensors moves further", () => {
  for (const instance of moving) {
    const { lambda } = solve(instance);
    const { set, i, j, k, sensors, positions } = attachedChain(instance, lambda);
    const candidate = listCandidates(instance).find((c) => c.set === set && c.i === i && c.j === j && c.k === k);
    assertClose(candidate.lambda, lambda, instance);
    const moves = sensors.map((sensor, link) => Math.abs(positions[link] - instance.sensors[sensor].x));
    assertClose(Math.max(...moves), lambda, instance);
  }
});

it("refuses a value that is not the optimum", () => {
  const instance = make(1, [[0, 4]], [2, 6]);
  expect(() => attachedChain(instance, 2)).toThrow(/not feasible/);
  expect(() => attachedChain(instance, 4)).toThrow(/smaller budget is feasible/);
  expect(attachedChain(make(1, [[0, 2]], [1]), 0)).toBeNull();
});
