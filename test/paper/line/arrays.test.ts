import { describe, expect, it } from "vitest";
import { solve } from "../../../src/index.js";
import { chainArrays, listCandidates, pairArrays } from "../../../src/paper/index.js";
import { awkwardCase } from "../../support/awkward-instances.js";
import { make, samples, seeds } from "../../support/instances.js";

const awkward = seeds(400)
  .map((seed) => awkwardCase(seed))
  .filter(({ kind }) => kind === "line");
const instances = [...samples(80), ...awkward.map(({ instance }) => instance)];
const ascending = (values) => values.toSorted((a, b) => a - b);
const written = (arrays, array) => Array.from({ length: arrays.length(array) }, (_, index) => arrays.at(array, index));

it.each([1, 2, 3])("Lemma 4: the arrays of Λ%i are sorted and hold their candidates", (set) => {
  for (const instance of instances) {
    const n = instance.sensors.length;
    const arrays = set === 3 ? pairArrays(instance) : chainArrays(instance, { set }).sorted;
    const lists = seeds(n, 0).map((array) => written(arrays, array));
    for (const list of lists) expect(list).toEqual(ascending(list));
    const missing = listCandidates(instance).filter(
      (c) => c.set === set && !lists[set === 2 ? n - c.i : c.j - 1].includes(c.lambda),
    );
    expect(missing).toEqual([]);
  }
});

describe.each([true, false])("with grouped: %s", (grouped) => {
  const each = (check) => {
    for (const arrays of samples(60).map((instance) => chainArrays(instance, { grouped }))) {
      for (const j of seeds(arrays.n)) check(arrays, j);
    }
  };

  it("Lemma 5: the t-th element is that of all B[j, k] merged", () => {
    each((arrays, j) => {
      const merged = ascending(seeds(arrays.m).flatMap((k) => arrays.listB(j, k)));
      const lookups = seeds(arrays.length(j)).map((t) => arrays.lookUp(j, t));
      expect(lookups.map(({ lambda }) => lambda)).toEqual(merged);
      expect(lookups.filter(({ isCandidate }) => isCandidate)).toHaveLength(j * arrays.m);
      expect(lookups.map(({ k, h }) => arrays.listB(j, k)[h - 1])).toEqual(merged);
    });
  });

  it("Lemma 6: one σ orders the first elements for every j", () => {
    each((arrays, j) => {
      for (const g of seeds(arrays.groups.length)) {
        const firsts = arrays.barrierOrder(g).map((k) => arrays.listB(j, k)[0]);
        expect(firsts).toEqual(ascending(firsts));
        expect(firsts.at(-1) - firsts[0]).toBeLessThan(2);
      }
    });
  });
});

describe("the groups", () => {
  const spread = seeds(60).map((seed) =>
    make(
      1,
      seeds(6).map((k) => [k * k * (1 + (seed % 5)), k * k * (1 + (seed % 5)) + 0.5]),
      seeds(2 + (seed % 7)),
    ),
  );

  it("Lemma 7: those made for j = n do not overlap for any j", () => {
    expect(Math.max(...spread.map((instance) => chainArrays(instance).groups.length))).toBeGreaterThan(3);
    for (const arrays of spread.map((instance) => chainArrays(instance))) {
      for (const { last } of arrays.groups.slice(0, -1)) {
        for (const j of seeds(arrays.n))
          expect(arrays.listA(j, last)[0]).toBeGreaterThan(arrays.listA(j, last + 1).at(-1) + 2);
      }
    }
  });

  it("Lemma 8: α and β match their definitions, and stay small", () => {
    for (const arrays of spread.map((instance) => chainArrays(instance))) {
      for (const j of seeds(arrays.n)) {
        let sum = 0;
        for (const g of seeds(arrays.groups.length).reverse()) {
          const { first, last } = arrays.groups[g - 1];
          const alpha = 1 + Math.floor((arrays.listA(j, first).at(-1) - arrays.listA(j, last)[0]) / 2);
          sum += alpha * (last - first + 1);
          expect([arrays.alpha(g, j), arrays.beta(g, j), arrays.delta(g)]).toEqual([alpha, sum, arrays.m - first + 1]);
        }
        expect(arrays.length(j)).toBeLessThanOrEqual((arrays.n + 1) * arrays.m ** 2);
      }
    }
  });

  it("come last to first", () => {
    const arrays = chainArrays(
      make(
        1,
        [
          [0, 1],
          [3, 4],
          [20, 21],
        ],
        [1, 4],
      ),
    );
    expect(written(arrays.sorted, 1)).toEqual([-19, -17, -2, -1, 0, 1, 2, 3]);
  });

  it("are found in O(log m) probes", () => {
    const arrays = chainArrays(
      make(
        1,
        seeds(1000).map((k) => [100 * k, 100 * k]),
        [0, 1],
      ),
    );
    expect(Math.max(...seeds(2000).map((t) => arrays.lookUp(2, t).probes.length))).toBe(10);
  });
});

it("indexes past 2^32, and refuses past 2^53", () => {
  const spaced = (n) => {
    const start = Float64Array.from({ length: n }, (_, k) => 2 * n * k);
    return { range: 1, sensors: { x: start }, barriers: { start, end: start } };
  };
  const arrays = chainArrays(spaced(5000));
  expect(arrays.length(5000)).toBe(5000 ** 3);
  expect(arrays.at(5000, 5000 ** 3)).toBe(2 * 5000 * 4999 - 1);
  const huge = spaced(210_000);
  expect(() => solve({ ...huge, sensors: { x: huge.sensors.x.map((x) => x + 5) } }, { method: "paper" })).toThrow(
    /2\^53.*"auto"/,
  );
  expect(() => arrays.at(1, 0)).toThrow(/t is 0; give a whole number from 1/);
});
