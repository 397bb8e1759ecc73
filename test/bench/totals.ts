import { readFileSync } from "node:fs";
import { decide, solve } from "barrier-coverage";
import { amongShortBarriers, gridInstance, leastInAnyOrder, SHORT_BARRIERS } from "../support/least-total.js";
import { startTable } from "./measure.js";
import { STANDARD_FAMILIES, toInstance, workload } from "./workloads.js";

const SMALL = [
  ["weights on the line", { heaviest: 4 }, 12, 1],
  ["plane", { depth: 5 }, 0.5, 0.5],
  ["weights in the plane", { depth: 5, heaviest: 4 }, 0.5, 0.5],
];

function* againstEveryOrder(seed, kind, unit, grid) {
  for (let turn = 0; turn < 300; turn++) {
    const instance = gridInstance(1000 * seed + turn, { sensors: 3 + (turn % 5), ...kind });
    const spare = turn % 2 ? "move" : "stay";
    for (const lambda of [Math.ceil(solve(instance, { spare }).lambda / unit) * unit, 1200]) {
      const least = leastInAnyOrder(instance, lambda, spare, grid);
      if (least > 0 && least < Infinity) yield decide(instance, lambda, { spare }).totalCost / least;
    }
  }
}

/** Thirty far-apart copies of an instance that is solved exactly, which together get the least effort. */
function* againstExactParts(seed) {
  for (const family of STANDARD_FAMILIES) {
    const part = workload(family, 2000, false, seed);
    const shift = 1e7;
    const copies = (column) =>
      Float64Array.from(
        { length: 30 * column.length },
        (_, i) => column[i % column.length] + shift * Math.floor(i / column.length),
      );
    const whole = {
      range: 1,
      x: copies(part.x),
      y: new Float64Array(60_000),
      start: copies(part.start),
      end: copies(part.end),
    };
    for (const lambda of [1.000001 * solve(toInstance(part)).lambda, 1e6]) {
      yield decide(toInstance(whole), lambda).totalCost / (30 * decide(toInstance(part), lambda).totalCost);
    }
  }
}

/** Sensors far out of reach change nothing but the effort, which they bring down to the least. */
function* amongCrowds(seed) {
  for (const name of Object.keys(SHORT_BARRIERS)) {
    for (let turn = 0; turn < 10; turn++) {
      const part = amongShortBarriers(name, 1000 * seed + turn);
      const crowded = { ...part, sensors: { x: [...part.sensors.x, ...Array(60_000).fill(1e7)] } };
      for (const lambda of [1.000001 * solve(part).lambda, 1e4]) {
        yield decide(crowded, lambda).totalCost / decide(part, lambda).totalCost;
      }
    }
  }
}

/** How the short plan's total compares with references that are exact, or exact on a grid. */
export function benchTotals({ seed }, targets) {
  const row = startTable("Totals, over a reference's", ["instances", "plans", "no worse", "mean", "worst"]);
  function report(name, ratios) {
    const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
    const worst = Math.max(...ratios);
    row([name, ratios.length, ratios.filter((ratio) => ratio < 1 + 1e-9).length, mean.toFixed(4), worst.toFixed(4)]);
    return worst;
  }

  const { cases } = JSON.parse(readFileSync(new URL("../fixtures/totals.json", import.meta.url), "utf8"));
  for (const where of ["line", "plane"]) {
    const ratios = cases
      .filter(({ name }) => name.startsWith(where))
      .map(({ instance, spare, total }) => solve(instance, { spare }).totalCost / total);
    targets.atMost(`total, stored cases, ${where}`, report(`stored cases, ${where}`, ratios), 1.05);
  }
  targets.atMost("total, 60,000 on the line", report("60,000 on the line", [...againstExactParts(seed)]), 1.05);
  targets.atMost("total, among short barriers", report("among short barriers", [...amongCrowds(seed)]), 1.05);
  for (const [name, ...rest] of SMALL) report(name, [...againstEveryOrder(seed, ...rest)]);
}
