import { expect, it } from "vitest";
import { seededRandom } from "../../src/index.js";
import { record, searchSortedArrays } from "../../src/paper/index.js";
import { seeds } from "../support/instances.js";

const implicit = (lists) => ({
  count: lists.length,
  length: (a) => lists[a].length,
  at: (a, index) => lists[a][index],
});

it("Lemma 3 finds the smallest feasible element", () => {
  for (const seed of seeds(400)) {
    const random = seededRandom(seed);
    const below = (bound) => Math.floor(bound * random());
    const lists = seeds(below(8)).map(() =>
      seeds(below(12))
        .map(() => below(20))
        .sort((a, b) => a - b),
    );
    const threshold = below(23) - 1;
    const { value } = searchSortedArrays(implicit(lists), (lambda) => lambda >= threshold);
    expect(value).toBe(Math.min(...lists.flat().filter((lambda) => lambda >= threshold)));
  }
});

it.each([
  [1, 2 ** 50],
  [30, 1000],
  [3000, 4],
  [3000, 2 ** 40],
])("Lemma 3 keeps its bounds for N = %i, M = %i", (count, size) => {
  const calls = { tests: 0, evaluations: 0 };
  const at = (array, index) => (calls.evaluations++, index * (1 + array / 7) + Math.sqrt(array));
  const search = searchSortedArrays(
    { count, length: () => size, at },
    (lambda) => (calls.tests++, lambda >= size * 0.61),
  );
  expect(search).toMatchObject(calls);
  expect(calls.tests).toBeLessThanOrEqual(1 + Math.log(count * size) / Math.log(4 / 3));
  expect(calls.evaluations).toBeLessThanOrEqual(count * (1 + Math.log2(size)));
});

it("each round rules out a quarter of what survives", () => {
  const arrays = { count: 40, length: (array) => 1 + array ** 2, at: (array, index) => index / (1 + array) - array };
  const rounds = record((observer) => searchSortedArrays(arrays, (lambda) => lambda > -3.3, { observer })).of(
    "arrays-round",
  );
  expect(rounds.at(-1)).toMatchObject({ pivot: null, surviving: 0 });
  rounds
    .slice(1)
    .forEach(({ surviving }, index) => expect(surviving).toBeLessThanOrEqual(0.75 * rounds[index].surviving));
});

it("refuses an element or a length that is no number", () => {
  expect(() => searchSortedArrays(implicit([[NaN]]), () => true)).toThrow(/at\(0, 0\) is NaN/);
  expect(() => searchSortedArrays({ count: 1, length: () => 2 ** 53, at: () => 0 }, () => true)).toThrow(/length\(0\)/);
});
