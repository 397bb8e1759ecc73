import { expect } from "vitest";
import { solve, witnessPoints } from "../../src/index.js";
import { chainArrays, greedyTest, listCandidates, pairArrays, searchSortedArrays } from "../../src/paper/index.js";
import { checkAnswers } from "./answers.js";
import { everySensor, optimumOf, plusSensors, withBarrier, withSensor } from "./lesson.js";

const startingAt = (instance, starts) => ({
  ...instance,
  barriers: starts.map((start) => ({ start, end: start + 0.25 })),
});

checkAnswers(1, [
  async ({ get }) => {
    const mine = await get("mine");
    const fewer = { ...mine, sensors: mine.sensors.slice(1) };
    expect(witnessPoints(solve(fewer).certificate.runs, 1)).toHaveLength(5);
  },
  async ({ get, says }) => {
    const instance = await get("instance");
    const at = (x) => optimumOf(withSensor(instance, "E", { x }));
    for (const x of [10, 12, 13.5]) says("2.828", at(x));
    says("2.693", at(9.5));
    says("3.162", at(14));
  },
  async ({ get }) => {
    const instance = await get("instance");
    const added = (x) => optimumOf(plusSensors(instance, { x }));
    expect([4, 6, 8].map(added)).toEqual([2, 2, 2]);
    for (const x of [10, 14]) expect(added(x)).toBeCloseTo(optimumOf(instance), 9);
  },
  async ({ get, says }) => {
    const instance = plusSensors(await get("instance"), { x: 5, y: 10 });
    says("10", optimumOf(instance));
    says("2.828", optimumOf(instance, { spare: "stay" }));
  },
  async ({ get, says }) => {
    const { lambda, positions, used } = solve(withSensor(await get("instance"), "D", { weight: 3 }));
    says("6", lambda);
    expect(positions[3]).toBeCloseTo(9, 4);
    expect(Math.abs(positions[4] - 7)).toBeLessThanOrEqual(1);
    expect(used).toContain(6);
  },
]);

checkAnswers(2, [
  async ({ get }) => {
    const cases = await get("[1, 1.499, 1.5].map((budget) => stepsOf(instance, budget).map((s) => s.case).join(''))");
    expect(cases).toEqual(["1233124", "1233124", "1233123"]);
  },
  async ({ get }) => {
    const [under, ...over] = await get("[5.5, 5.51, 100].map((budget) => stepsOf(instance, budget))");
    expect(under.some((step) => step.case !== 3)).toBe(true);
    for (const steps of over) expect(steps).toMatchObject([1, 3, 5, 9, 11].map((position) => ({ case: 3, position })));
  },
  async ({ get }) => {
    const steps = await get("stepsOf(instance, 1.5)", { "barriers: [": "barriers: [{ start: 5.25, end: 5.5 }, " });
    expect(steps[3]).toMatchObject({ frontier: 3.5, position: 4.5, next: 8 });
  },
  async ({ get, says }) => {
    const [{ sensors }, steps, best] = await get("[instance, stepsOf(instance, best), solve(instance)]");
    const moves = steps.map(({ sensor, position }) => (position === null ? 0 : Math.abs(position - sensors[sensor].x)));
    says(
      "5.5",
      moves.reduce((sum, move) => sum + move),
    );
    says("4.5", best.totalCost);
    expect([Math.max(...moves), best.positions[3]]).toEqual([best.lambda, sensors[3].x]);
  },
  ({ says }) => {
    // The two covers fill the barrier exactly, so there are only these two plans.
    const longer = (narrow, wide) => Math.max(Math.abs(narrow - 3.5), Math.abs(wide - 3.75));
    says("2.5", longer(1, 4));
    says("1.75", longer(5, 2));
  },
]);

checkAnswers(3, [
  async ({ get, says }) => {
    const instance = await get("instance");
    says("1.625", optimumOf(withSensor(instance, 4, { x: 8.25 })));
    says("1.75", optimumOf(withSensor(instance, 6, { x: 14 })));
  },
  async ({ get }) => {
    const [instance, chainOf] = await get("[instance, chainOf]");
    expect(chainOf(withSensor(instance, 1, { x: 14 }))).toMatchObject({ case: "a", lambda: 2.75 });
    expect(chainOf(withSensor(instance, 7, { x: 4 }))).toMatchObject({ case: "b", lambda: 2.5 });
  },
  async ({ get }) => {
    const instance = await get("instance");
    const barriers = instance.barriers.map(({ start, end }) => ({ start: -end, end: -start }));
    const mirrored = { ...everySensor(instance, ({ x }) => ({ x: -x })), barriers };
    const rows = (trial, sets) =>
      sets.map((set) => listCandidates(trial).flatMap((c) => (c.set === set ? c.lambda : [])));
    expect(rows(mirrored, [1, 2, 3])).toEqual(rows(instance, [2, 1, 3]));
  },
  async ({ get }) => {
    expect(await get("chainOf(onLine([3, 4, 9], [0, 2.05], [3.95, 6])).positions")).toEqual([1, 3, 5]);
  },
  async ({ get }) => expect(await get("setsHolding(onLine([0, 4], [0, 4]))")).toEqual([1, 2, 3]),
]);

const ungrouped = (instance) => chainArrays(instance, { grouped: false });

checkAnswers(4, [
  async ({ get }) => {
    expect(await get("arrays.lookUp(j, 14)")).toMatchObject({ h: 5, slot: 2, k: 1, lambda: 8.5 });
    expect(await get("arrays.listB(j, 1)[0]")).toBe(-3.5);
  },
  async ({ get }) => {
    const instance = await get("instance");
    const moved = [
      withSensor(instance, 4, { x: 17.25 }),
      withBarrier(instance, 2, { end: 9.5 }),
      withBarrier(instance, 2, { start: 6.5 }),
    ];
    expect(moved.map((trial) => ungrouped(trial).barrierOrder(1).join(""))).toEqual(["312", "312", "321"]);
  },
  async ({ get }) => {
    const instance = await get("instance");
    const orders = [
      [0, 5, 10],
      [2, 6, 10],
    ].map((starts) => ungrouped(startingAt(instance, starts)).barrierOrder(1).join(""));
    expect(orders).toEqual(["312", "321"]);
  },
  async ({ get, says }) => {
    const arrays = ungrouped(startingAt(await get("instance"), [0, 6, 12]));
    says("-6.5, -6.5, -6.5, -3.5", [1, 2, 3, 4].map((t) => arrays.at(4, t)).join(", "));
  },
  async ({ get, says }) => {
    const length = ungrouped(withBarrier(await get("instance"), 3, { start: 110, end: 114 })).length(4);
    says("120", length);
    says("90", 100 * (1 - 12 / length));
  },
]);

const groupsIn = (instance) => chainArrays(instance).groups.length;

checkAnswers(5, [
  async ({ get, says }) => {
    const instance = await get("instance");
    const length = (start) => chainArrays(withBarrier(instance, 5, { start, end: start + 2 })).length(6);
    says("42", length(34.51));
    says("62", length(34.5));
  },
  async ({ get }) => {
    const instance = await get("instance");
    const groups = [7, 8, 20, 21].map((n) => groupsIn({ ...instance, sensors: Array(n).fill({ x: 0 }) }));
    expect(groups).toEqual([4, 2, 2, 1]);
  },
  async ({ get }) => {
    const found = await get("[arrays.beta(3, j), arrays.lookUp(j, 12), arrays.lookUp(j, 13)]");
    expect(found).toMatchObject([12, { g: 3, lambda: 21 }, { g: 2, rank: 1, lambda: 26.5 }]);
  },
  async ({ get, says }) => says("6", groupsIn({ ...(await get("instance")), sensors: [{ x: 2 }] })),
  async ({ get, says }) => {
    says("216", chainArrays(startingAt(await get("instance"), [0, 12, 24, 36, 48, 60])).length(6));
    expect(await get("always((B, j) => B.length(j) <= B.n * B.m ** 2)")).toBe(true);
  },
]);

const searched = (instance, arrays) =>
  searchSortedArrays(arrays, (lambda) => greedyTest(instance, lambda).feasible, { low: 0 });

checkAnswers(6, [
  async ({ get, says }) =>
    says("3.25, 1.5, 1.75, 2, 2.5, 3, 2.75", await get("search.of('test').map((test) => test.lambda).join(', ')")),
  async ({ get }) => {
    const instance = await get("instance");
    expect(searched(instance, chainArrays(instance, { set: 2 }).sorted)).toMatchObject({ value: 3.5, tests: 5 });
    expect(searched(instance, pairArrays(instance)).value).toBe(Infinity);
  },
  async ({ get, says }) => {
    const [instance, remembering, count] = await get("[instance, remembering, () => realTests]");
    const sets = [chainArrays(instance).sorted, chainArrays(instance, { set: 2 }).sorted, pairArrays(instance)];
    const searches = sets.map((arrays) => searchSortedArrays(arrays, remembering, { low: 0 }));
    says(
      "17",
      searches.reduce((sum, { tests }) => sum + tests, 0),
    );
    says("7", count());
  },
  async ({ get, says }) => {
    const stretched = withBarrier(await get("instance"), 3, { start: 1e6 + 11.5, end: 1e6 + 15 });
    const far = everySensor(stretched, ({ x }, at) => ({ x: at >= 5 ? x + 1e6 : x }));
    says("35", searched(far, chainArrays(far).sorted).evaluations);
    says("165", searched(far, ungrouped(far).sorted).evaluations);
  },
  async ({ get }) => expect(await get("smallest")).toMatchObject({ value: 342 * 361, tests: 20 }),
]);
