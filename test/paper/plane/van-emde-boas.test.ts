import { expect, it } from "vitest";
import { seededRandom } from "../../../src/index.js";
import { VanEmdeBoasTree } from "../../../src/paper/index.js";

it.each([1, 2, 3, 8, 37, 600])("behaves as a sorted set of keys below %i", (universe) => {
  const random = seededRandom(universe);
  const tree = new VanEmdeBoasTree(universe);
  const model = new Set();
  for (let turn = 0; turn < 3000; turn++) {
    const [key, probe] = [random(), random()].map((u) => Math.floor(u * universe));
    const inserts = random() < (turn % 1000 < 400 ? 0.7 : 0.05);
    tree[inserts ? "insert" : "delete"](key);
    model[inserts ? "add" : "delete"](key);
    const keys = [...model].sort((a, b) => a - b);
    const expected = [keys[0], keys.at(-1), keys.find((member) => member > probe), model.has(probe)];
    expect([tree.min, tree.max, tree.successor(probe), tree.has(probe)]).toEqual(
      expected.map((value) => value ?? null),
    );
  }
});

it.each([4, 8, 16, 24])("visits O(log log u) nodes an operation with u = 2^%i", (bits) => {
  const random = seededRandom(bits);
  const tree = new VanEmdeBoasTree(2 ** bits);
  const keys = Array.from({ length: 3000 }, () => Math.floor(random() ** 4 * 2 ** bits));
  for (const operation of ["insert", "successor", "delete"]) {
    const visits = keys.map((key) => -tree.visits + (tree[operation](key), tree.visits));
    expect(Math.max(...visits)).toBeLessThanOrEqual(2 * Math.ceil(Math.log2(bits)) + 1);
  }
});

it("keeps its minimum out of the clusters, and refuses keys out of range", () => {
  const tree = new VanEmdeBoasTree(16);
  for (const key of [9, 2, 14]) tree.insert(key);
  const { min, summary, clusters } = tree.describe();
  expect([min, summary.min, summary.max]).toEqual([2, 2, 3]);
  expect(clusters.map(({ index, node }) => [index, node.min])).toEqual([
    [2, 1],
    [3, 2],
  ]);
  expect(() => tree.insert(16)).toThrow(/key is 16/);
});
