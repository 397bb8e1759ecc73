import { expect } from "vitest";
import { decide, solve } from "../../src/index.js";
import {
  crossing,
  curveAt,
  lowerEnvelope,
  record,
  sensorCurves,
  solvePlane,
  sortParametrically,
  VanEmdeBoasTree,
} from "../../src/paper/index.js";
import { make } from "../support/instances.js";
import { checkAnswers } from "./answers.js";
import { everySensor, optimumOf, plusSensors, withBarrier, withSensor } from "./lesson.js";

const flattened = (instance) => everySensor(instance, () => ({ y: 0 }));
const reverses = (pair) => solve(pair).positions[0] > solve(pair).positions[1];

checkAnswers(7, [
  async ({ get, says }) => {
    const [steps, lefts, rights] = await get("[steps, lefts, rights]", { "1.05 * best.lambda": "best.lambda" });
    says("11", steps[5].frontier);
    expect(lefts[6] - 1).toBeCloseTo(steps[5].frontier, 9);
    expect(rights[1] - 1).toBeCloseTo(steps[1].frontier, 9);
  },
  async ({ get }) => {
    const [failing, instance] = await get("[failing, instance]", { "0.92 * best.lambda": "2.9" });
    expect([failing, decide(instance, 2.9).witness]).toEqual([[], { kind: "height", sensor: 3 }]);
  },
  async ({ get }) => {
    const [instance, stepsOf] = await get("[instance, stepsOf]");
    const steps = stepsOf(flattened(instance), 1.05 * optimumOf(flattened(instance)));
    expect(steps.map(({ sensor }) => sensor)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  },
  async ({ get }) => {
    const crossed = await get("crossed");
    expect([2.062, 2.061].map((y) => reverses(withSensor(crossed, "P", { y })))).toEqual([true, false]);
  },
  async ({ get, says }) => {
    const pair = make(
      1,
      [[0, 4]],
      [
        [0, 0],
        [1, 2.5],
      ],
    );
    expect(solve(pair)).toMatchObject({ lambda: 3, positions: [3, 1] });
    expect((await get("stepsOf"))(pair, 3)[0]).toMatchObject({ covering: [], reachable: [1, 0] });
    says("3.658", curveAt(sensorCurves(pair)[1], 3) + 1);
  },
]);

function crossingsAfter(instance, least) {
  const curves = sensorCurves(instance);
  const all = curves.flatMap((f, at) => curves.slice(0, at).map((g) => crossing(f, g).lambda));
  return all.filter((lambda) => least < lambda && lambda < Infinity);
}

checkAnswers(8, [
  async ({ get }) => {
    const level = everySensor(await get("instance"), () => ({ y: 2 }));
    expect(crossingsAfter(level, 0)).toEqual([]);
    expect(sortParametrically(level)).toMatchObject({ low: 2, high: Infinity, tests: 1 });
  },
  async ({ get, says }) => {
    const instance = await get("instance");
    const barriers = instance.barriers.map(({ start, end }) => ({ start: start + 3, end: end + 3 }));
    expect(sortParametrically({ ...instance, barriers })).toMatchObject({ byRight: [0, 1, 2, 3, 4, 5], tests: 3 });
    says("4", sortParametrically(instance).tests);
  },
  ({ get }) => expect(get("presortedTest(instance, 100, sorted)")).rejects.toThrow(/sensor 1 before sensor 0/),
  () => {
    const tree = new VanEmdeBoasTree(16);
    for (const key of [2, 3, 4, 5, 7, 14, 15]) tree.insert(key);
    const shape = ({ min, clusters, summary }) => [min, clusters.map(({ index }) => index), summary.clusters.length];
    expect(shape(tree.describe())).toEqual([2, [0, 1, 3], 2]);
    tree.delete(2);
    expect(shape(tree.describe())).toEqual([3, [1, 3], 1]);
  },
  async ({ get, says }) => {
    const fanned = everySensor(await get("instance"), (_, k) => ({ x: k ** 3 / 100, y: k }));
    const crossings = crossingsAfter(fanned, 5);
    const tests = record((observer) => sortParametrically(fanned, { observer })).of("test");
    says("15", crossings.length);
    says("4", tests.filter(({ lambda }) => crossings.some((at) => Math.abs(at - lambda) < 1e-9)).length);
  },
]);

const envelopeOf = (instance) => lowerEnvelope(sensorCurves(instance));
const owners = (instance) =>
  envelopeOf(instance)
    .pieces.map(({ curve }) => instance.sensors[curve].id)
    .join("");

checkAnswers(9, [
  async ({ get }) => {
    const instance = await get("instance");
    expect([instance, withSensor(instance, "B", { x: -7 })].map(owners)).toEqual(["ECBA", "EB"]);
  },
  async ({ get }) => {
    const instance = await get("instance");
    expect([-5.25, -5].map((x) => owners(plusSensors(instance, { id: "F", x, y: 7 })))).toEqual(["ECBFA", "ECBA"]);
  },
  async ({ get, says }) => {
    const instance = await get("instance");
    const [short, long, tooLong] = [7, 9, 10.01].map((end) => solve(withBarrier(instance, 1, { end })));
    const owner = ({ lambda }) => instance.sensors[envelopeOf(instance).pieces.find(({ to }) => lambda <= to).curve].id;
    expect([owner(short), owner(long), tooLong.feasible]).toEqual(["C", "B", false]);
    says("14.14", long.lambda);
  },
  async ({ get }) => {
    const tied = await get("tied");
    const vertices = [0.9, 1.1].map((x) => envelopeOf(withSensor(tied, "Q", { x })).vertices);
    expect(vertices).toEqual([[expect.closeTo(4.788, 3), expect.closeTo(5.45, 3)], [5]]);
  },
  async ({ get }) => {
    const fan = await get("fan", { "y ** 3 / 3": "y ** 2" });
    for (const n of [16, 64, 256]) {
      const heights = lowerEnvelope(fan(n)).pieces.map(({ curve }) => fan(n)[curve].height);
      expect(heights).toEqual([1 - 0.5 / n, 0.5 / n]);
    }
  },
]);

const lastKind = (get) => get("(trial) => narrowings(search(trial)).at(-1).kind");

checkAnswers(10, [
  async ({ get }) => {
    const [sorted, unsorted, narrowings] = await get("[trace, search(instance, false), narrowings]");
    const first = (run) => narrowings(run).filter(({ step, kind }) => step === 1 && !kind.endsWith("order"));
    expect(first(sorted).map(({ kind }) => kind)).toEqual(["covering"]);
    expect(first(unsorted).map(({ kind }) => kind)).toEqual(["covering", "reachable", "envelope"]);
    expect([sorted.result.tests, unsorted.result.tests]).toEqual([7, 9]);
  },
  async ({ get }) => {
    const instance = await get("instance");
    const far = withSensor(instance, "F", { x: 18 });
    expect([instance, far].map(await lastKind(get))).toEqual(["beta", "reachable"]);
    expect(Math.hypot(18 - solve(far).positions[5], 2)).toBeCloseTo(optimumOf(far), 9);
  },
  async ({ get }) =>
    expect(solvePlane(withSensor(await get("instance"), "D", { y: 20 }))).toMatchObject({ lambda: 20, tests: 1 }),
  async ({ get }) => expect(solvePlane(flattened(await get("instance"))).lambda).toBe(5),
  async ({ get, says }) => {
    const far = withSensor(await get("gapped"), "P", { x: -6 });
    expect((await lastKind(get))(far)).toBe("jump");
    says("6.083", optimumOf(far));
    expect(solve(far).positions[0]).toBeCloseTo(0, 9);
  },
]);

checkAnswers(11, [
  async ({ get, says }) => {
    const instance = await get("instance");
    const doubled = solve(
      everySensor(instance, ({ weight }) => ({ weight: 2 * weight })),
      { method: "paper" },
    );
    says("16", doubled.lambda);
    expect(doubled.positions).toEqual((await get("best")).positions.map((at) => expect.closeTo(at, 9)));
  },
  async ({ get }) => {
    const [instance, search] = await get("[instance, search]");
    const sortsHaveEvents = (trial) =>
      search(trial)
        .of("event-batch")
        .some(({ kind, count }) => kind.endsWith("order") && count > 0);
    expect([instance, everySensor(instance, () => ({ weight: 2 }))].map(sortsHaveEvents)).toEqual([true, false]);
  },
  async ({ get }) => {
    const instance = await get("instance");
    expect([4, 3, 2.25, 2, 1].map((weight) => optimumOf(withSensor(instance, "F", { weight })))).toEqual([
      8, 6, 4.5, 4, 4,
    ]);
  },
  async ({ get }) => {
    const pair = await get("pair");
    expect([2.01, 1.99].map((weight) => reverses(withSensor(pair, "heavy", { weight })))).toEqual([true, false]);
  },
  async ({ get }) => {
    const both = await get("both");
    function crossings(x) {
      const [light, heavy] = sensorCurves(withSensor(both, "heavy", { x }));
      const budgets = Array.from({ length: 2000 }, (_, step) => 8 + step / 100);
      const leads = budgets.map((at) => curveAt(heavy, at) > curveAt(light, at));
      return leads.slice(1).filter((lead, at) => lead !== leads[at]).length;
    }
    expect([6.92, 6.94, 7.99, 8.01].map(crossings)).toEqual([0, 2, 2, 1]);
  },
]);
