import { expect } from "vitest";
import { explain, solve } from "../../src/index.js";
import { readDeployment } from "../../src/io/index.js";
import { checkAnswers } from "./answers.js";
import { inLesson, optimumOf, plusSensors, withSensor } from "./lesson.js";

checkAnswers(12, [
  async ({ get, says }) => says("1,644,599", await get("countsOf(grown(1024, true), 'paper').evaluations")),
  async ({ get, says }) => {
    const counts = await get("sizes.map((n) => countsOf(grown(n, true), 'paper'))", { "depth: 1": "depth: 50" });
    says("6", counts.filter(({ tests }) => tests === 1).length);
  },
  async ({ get, says }) => {
    const counts =
      "[grown(8, false), grown(8, true), grown(512, false), grown(512, true)].map((t) => countsOf(t, 'paper'))";
    const [before, after] = [await get(counts), await get(counts, { "demand: 0.95": "demand: 0.3" })];
    expect([after[0].tests, after[1].tests]).toEqual([1, 1]);
    says("20,818", before[2].evaluations);
    says("19,917", after[2].evaluations);
    says("190,810", after[3].evaluations);
    expect(after[3].evaluations / before[3].evaluations).toBeCloseTo(2 / 3, 1);
  },
  async ({ get, says }) => {
    const exact = await get("bisect(instance)");
    const rough = await get("bisect(instance)", { "low < middle && middle < high": "high - low >= 1e-3" });
    says("56", exact.tests);
    says("15", rough.tests);
    says("3.6056", exact.lambda);
    says("3.6064", rough.lambda);
  },
  async ({ get }) => {
    const { proof } = await get("attempt(instance, 'paper')", { 'id: "A",': 'id: "A", weight: 2,' });
    expect(proof).toMatch(/^declines: The paper does not cover weighted sensors off the line/);
  },
]);

const STAY = { spare: "stay" };

/** Lesson 13's deployment, after the reader has edited its file. */
async function edited(get, edit, options = {}) {
  const [text, usual] = await get("[await readText(file), options]");
  return (await readDeployment(Buffer.from(edit(text)), { ...usual, ...options })).instance;
}

checkAnswers(13, [
  async ({ get, says }) => {
    const first = (text) => text.replace("011;;", "011;248;709");
    says("113.3", optimumOf(await edited(get, first), STAY));
    says("96.53", optimumOf(await edited(get, (text) => first(text).replace("295,7;n/a", "285;834")), STAY));
  },
  async ({ get, says }) => {
    const weight = (row) => String(100 / row.split(";")[4]).replace(".", ",");
    const instance = await edited(get, (text) =>
      text.replace("Remark", "Remark;weight").replace(/^\d+;.*/gm, (row) => `${row};${weight(row)}`),
    );
    const best = solve(instance, STAY);
    const { id, x, y } = instance.sensors;
    const { binding } = explain(instance, best);
    expect(binding.map((sensor) => id[sensor])).toEqual(["014", "017"]);
    const [weak, strong] = binding.map((sensor) => Math.hypot(best.positions[sensor] - x[sensor], y[sensor]));
    says("109", weak);
    says("130", strong);
  },
  async ({ get, says }) => {
    const barriers = [
      { start: 0, end: 420 },
      { start: 640, end: 1000 },
    ];
    const without = optimumOf(await edited(get, String, { barriersFile: undefined, barriers }), STAY);
    says("96.53", without);
    const lambdas = await get("[53, 54].map((range) => lambdaFor(fleet, range))");
    expect(lambdas.map((lambda) => lambda <= without + 1e-9)).toEqual([false, true]);
  },
  async ({ get, says }) => {
    const [fleet, moves, lambdaFor, rises] = await get("[fleet, moves, lambdaFor, rises]");
    const pairs = fleet.flatMap((_, second) => Array.from({ length: second }, (_, first) => [first, second]));
    const lambdas = pairs.map((lost) => lambdaFor(fleet.filter((_, sensor) => !lost.includes(sensor))));
    const worst = Math.max(...lambdas);
    says("149", worst);
    says("017 and 019", pairs[lambdas.indexOf(worst)].map((sensor) => moves[sensor].id).join(" and "));
    says("019", moves[rises.indexOf(Math.max(...rises))].id);
  },
  async ({ get, says }) => {
    const file = Buffer.from("latitude,longitude\n48.102,11.501\n48.109,11.499\n");
    const site = await readDeployment(file, await get("mine"));
    says("1112", site.instance.barriers.end?.[0] ?? site.instance.barriers[0].end);
    expect(solve(site.instance).feasible).toBe(true);
  },
]);

checkAnswers(14, [
  async ({ get, says }) => {
    const [instance, within] = await get("[instance, within]");
    says("7", within(instance, 2).totalCost);
    for (const budget of [1.5, 2, 2.75, 3]) expect(within(instance, budget).totalCost).toBeCloseTo(15 - 4 * budget, 6);
  },
  async ({ get }) => {
    const plans = await get("[fairPlan(instance), within(instance, 2.5), within(instance, 2.6)]", {
      "7, 12]": "7, 13]",
    });
    expect(plans.map(({ totalCost }) => totalCost)).toEqual([10, 10, 9.6].map((total) => expect.closeTo(total, 6)));
    expect(plans[0].positions[5]).toBe(13);
  },
  async ({ get }) => {
    const [instance, priceOf] = await get("[instance, priceOf]");
    const prices = [3.3, 3.34, 10].map((weight) => priceOf(withSensor(instance, "F", { weight })));
    expect(prices).toEqual([10 / 9.9, 1, 1].map((price) => expect.closeTo(price, 6)));
  },
  async ({ get, says }) => {
    const [fairPlan, thriftyPlan, largestOf] = await get("[fairPlan, thriftyPlan, largestOf]");
    const crossed = await inLesson(7, "crossed");
    const [fair, thrifty] = [fairPlan(crossed), thriftyPlan(crossed)];
    expect(thrifty.positions[0]).toBeLessThan(thrifty.positions[1]);
    says("5.59", fair.totalCost);
    says("4.06", thrifty.totalCost);
    says("3.04", largestOf(crossed, fair));
    says("3.35", largestOf(crossed, thrifty));
  },
  async ({ get }) => {
    const [instance, priceOf] = await get("[instance, priceOf]");
    expect(priceOf(plusSensors(instance, { x: 100, y: 50 }))).toBeCloseTo(1, 6);
  },
]);
