/** Least totals by plain search over a grid of positions, sharing no logic with the solver. Barriers come sorted. */
import { seededRandom, solve } from "../../src/index.js";
import { firstIndex } from "../../src/problem/sorting.js";

/** What to cover next after a sensor whose right edge is given: a point, or Infinity. */
function nextNeed(barriers, edge) {
  const open = barriers[firstIndex(0, barriers.length, (k) => barriers[k].end > edge)];
  return open ? Math.max(open.start, edge) : Infinity;
}

/** Each way for the sensor to go on from a frontier, as [new frontier, cost]. */
function* moves({ range, barriers }, { x, y = 0, weight = 1 }, frontier, lambda, grid) {
  for (let position = frontier - range; position <= frontier + range; position += grid) {
    const cost = weight * Math.hypot(position - x, y);
    if (cost <= lambda * (1 + 1e-12)) yield [nextNeed(barriers, position + range), cost];
  }
}

const restCost = ({ y = 0, weight = 1 }, spare) => (spare === "move" ? Math.abs(y) * weight : 0);

function offer(costs, frontier, cost) {
  if (!(costs.get(frontier) <= cost)) costs.set(frontier, cost);
}

const begin = ({ sensors, barriers }, spare) =>
  new Map([[nextNeed(barriers, -Infinity), sensors.reduce((sum, sensor) => sum + restCost(sensor, spare), 0)]]);

function extend(instance, sensor, from, into, lambda, spare, grid) {
  for (const [frontier, cost] of from) {
    if (frontier === Infinity) continue;
    for (const [next, own] of moves(instance, sensor, frontier, lambda, grid)) {
      offer(into, next, cost + own - restCost(sensor, spare));
    }
  }
}

/** The least total among plans that keep the order of x. */
export function leastInOrder(instance, lambda, spare = "move", grid = 1) {
  let costs = begin(instance, spare);
  for (const sensor of instance.sensors.toSorted((a, b) => a.x - b.x)) {
    const after = new Map([...costs].filter(([frontier]) => frontier >= sensor.x - lambda - instance.range));
    extend(instance, sensor, costs, after, lambda, spare, grid);
    costs = after;
  }
  return costs.get(Infinity) ?? Infinity;
}

/** The least total over every order of every subset. */
export function leastInAnyOrder(instance, lambda, spare = "move", grid = 1) {
  const bySubset = Array.from({ length: 2 ** instance.sensors.length }, () => new Map());
  bySubset[0] = begin(instance, spare);
  bySubset.forEach((costs, subset) => {
    instance.sensors.forEach((sensor, i) => {
      if (!(subset & (1 << i))) extend(instance, sensor, costs, bySubset[subset | (1 << i)], lambda, spare, grid);
    });
  });
  return Math.min(...bySubset.map((costs) => costs.get(Infinity) ?? Infinity));
}

/** Whole numbers in a small range, so that ties, point barriers and narrow gaps are common. */
export function gridInstance(seed, { sensors: count, depth = 0, heaviest = 1 }) {
  const random = seededRandom(seed);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const range = 1 + upTo(2);
  const barriers = [];
  const longest = 1 + upTo(8 * range);
  let at = 0;
  for (let left = count - upTo(count >> 1); left > 0;) {
    const length = Math.min(upTo(longest), 2 * range * left);
    barriers.push({ start: at, end: at + length });
    left -= Math.max(1, Math.ceil(length / (2 * range)));
    at += length + 1 + upTo(upTo(6 * range));
  }
  const spread = upTo(3) === 0 ? at >> 1 : at;
  const sensors = Array.from({ length: count }, () => ({
    x: upTo(spread + 4) - 2,
    y: upTo(2 * depth) - depth,
    weight: 1 + upTo(heaviest - 1),
  }));
  return { range, barriers, sensors };
}

/** [length, gap, sensors for each one needed, the grid that they are stacked on]. A sensor passes many barriers. */
export const SHORT_BARRIERS = {
  "points that each need a sensor": [0, 2.1, 1.07, 0],
  "points, with sensors in stacks": [0, 2.4, 1.45, 8],
  "slivers that share sensors": [0.3, 1.2, 1.03, 0],
  "slivers, with sensors in depots": [0.9, 1.4, 1.03, 50],
};

/** 600 short barriers in a row, with r = 1. */
export function amongShortBarriers(name, seed) {
  const [length, gap, surplus, grid] = SHORT_BARRIERS[name];
  const random = seededRandom(seed);
  const start = Array.from({ length: 600 }, (_, k) => k * (length + gap) + 0.05 * random());
  const barriers = { start, end: start.map((at) => at + length) };
  const { sensorsNeeded } = solve({ range: 1, barriers, sensors: [] });
  const count = Math.ceil(surplus * sensorsNeeded);
  const span = start.at(-1);
  const x = Array.from({ length: count }, (_, i) =>
    grid ? grid * Math.round((span * i) / count / grid) : span * random(),
  );
  return { range: 1, barriers, sensors: { x } };
}
