import { expect, it } from "vitest";
import { seededRandom } from "../../src/index.js";
import { remainingDistance } from "../../src/problem/accurate.js";
import { compareChain, compareCost } from "../../src/problem/exact.js";
import { costToBridge, reachOf } from "../../src/problem/reach.js";
import { seek, sortedWithIndices } from "../../src/problem/sorting.js";

it("settles comparisons that floats get wrong", () => {
  expect(3 * 0.1 - 0.30000000000000004).toBe(0);
  expect(compareChain(0, 3, 0.1, 0.30000000000000004)).toBe(-1);
  expect(compareChain(1e-300, 1, 1e100, 1e100)).toBe(1);
  expect(compareChain(-5, 4, 2, 3)).toBe(0);
  expect(compareCost({ x: 0, y: 4, weight: 2 }, 1, 2, 1, 10)).toBe(0);
  expect(compareCost({ x: 0, y: 1e9, weight: 1 }, 1, 0, 0, 1e9)).toBe(1);
  expect(compareCost({ x: 0, y: 5e-324, weight: 1 }, 0, 0, 0, 0)).toBe(1);
});

it("keeps the sign of a distance that cancels", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 2000; trial++) {
    const [from, steps, pitch] = [1e9 * random(), Math.floor(1e9 * random()), random()];
    const to = from + steps * pitch;
    expect(Math.sign(remainingDistance(from, to, steps, pitch)) + compareChain(from, steps, pitch, to)).toBe(0);
  }
});

it("finds the budget at which two reaches add up", () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 500; trial++) {
    const [a, b] = [0, 1].map(() => [5 * random(), trial % 2 ? 1 : 0.2 + 3 * random()]);
    const lambda = 5.1 + 10 * random();
    expect(costToBridge(reachOf(lambda, ...a) + reachOf(lambda, ...b), ...a, ...b)).toBeCloseTo(lambda, 11);
  }
});

const SHAPES = {
  uniform: (u) => u - 0.5,
  "few values": (u) => Math.floor(4 * u),
  equal: () => 7,
  geometric: (u) => 10 ** (400 * u - 300),
  subnormal: (u) => Math.floor(50 * u) * 5e-324,
  "one outlier": (u, index) => (index === 3 ? 1e100 : u),
};

it.each(Object.keys(SHAPES))("sorts %s keys, stably", (shape) => {
  const random = seededRandom(shape);
  for (const length of [0, 1, 24, 25, 300, 30_000]) {
    const keys = Float64Array.from({ length }, (_, index) => SHAPES[shape](random(), index));
    const expected = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    const sorted = sortedWithIndices(keys);
    expect(sorted.ids.join()).toBe(expected.join());
    expect(sorted.keys.join()).toBe(expected.map((index) => keys[index]).join());
  }
});

it("seeks from any hint", () => {
  const sorted = Float64Array.of(0, 1, 1, 1, 2, 5, 5, 8, 9, 9, 12);
  for (let value = -1; value <= 13; value++) {
    const expected = sorted.filter((key) => key < value).length;
    for (let hint = 0; hint <= sorted.length; hint++) expect(seek(sorted, value, hint)).toBe(expected);
  }
});
