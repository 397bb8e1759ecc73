import { expect, it } from "vitest";
import { decide } from "../../../src/index.js";
import { greedyTest, record } from "../../../src/paper/index.js";
import { make, samples } from "../../support/instances.js";

it("Lemma 1 reports each of its four cases", () => {
  const instance = make(
    1,
    [
      [0, 3],
      [8, 12],
    ],
    [12.5, -4, -1, 2],
  );
  const trace = record((observer) => greedyTest(instance, 1, { observer }));
  expect(
    trace.of("greedy-step").map((step) => [step.sensor, step.case, step.frontier, step.position, step.next]),
  ).toEqual([
    [1, 1, 0, null, 0],
    [2, 2, 0, 0, 1],
    [3, 3, 1, 2, 8],
    [0, 4, 8, null, 8],
  ]);
  expect(trace.result).toEqual({ feasible: false, sensors: [2, 3] });
});

it("Lemma 1 agrees with decide", () => {
  for (const instance of samples(200)) {
    for (let lambda = 0; lambda <= 8; lambda += 0.5) {
      expect(greedyTest(instance, lambda).feasible).toBe(decide(instance, lambda).feasible);
    }
  }
});

it("Lemma 1 refuses sensors that it is not made for", () => {
  expect(() => greedyTest(make(1, [], [[0, 1]]), 1)).toThrow(/y that is not 0.*planeTest/);
  expect(() => greedyTest(make(1, [], [[0, 0, 2]]), 1)).toThrow(/weight that is not 1/);
});
