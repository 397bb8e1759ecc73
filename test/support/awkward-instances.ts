import { seededRandom } from "../../src/index.js";

const UNITS = [1, 1, 1, 0.1, 0.35, 1 / 3, 0.7, 2 ** -40, 2 ** 40, 1e-7];
const OFFSETS = [0, 0, 0, 0, -7, 5412347, -1e6];

/**
 * A seeded instance heavy in ties: tiny integer grids, so that sensors coincide, |y| repeats and chains are exactly
 * tight; often in a decimal unit or far from the origin, so that those ties fall within an ulp of each other.
 */
export function awkwardCase(seed, mostSensors = 8) {
  const random = seededRandom(seed);
  const below = (bound) => Math.floor(random() * bound);
  const pick = (choices) => choices[below(choices.length)];
  const unit = pick(UNITS);
  const offset = pick(OFFSETS);
  const jitter = pick([0, 0, 0, 0, 0, 2 ** -52, 2 ** -50, 1e-13, 1e-9, 0.2]);
  const shake = (value) =>
    value + (jitter === 0 ? 0 : jitter * (below(5) - 2) * (jitter < 0.1 ? value : unit * random()));
  const at = (steps) => shake((offset + steps) * unit);

  const n = 1 + below(mostSensors);
  const range = pick([1, 1, 1, 2, 0.5]);
  const barriers = [];
  let next = 0;
  for (let room = n * pick([0.6, 1, 1, 1.1]); room > 0;) {
    const length = pick([0, 1, 2, 2, 3, 4, 6, below(n + 1)]) * range;
    room -= Math.max(1, Math.ceil(length / (2 * range)));
    if (room < -0.5 && barriers.length > 0) break;
    const [start, end] = [at(next), at(next + length)].sort((a, b) => a - b);
    barriers.push({ start, end });
    next += length + pick([-1, 0, 1, 1, 2, 2, 3, 5, 40]) * range;
  }

  const kind = pick(["line", "line", "plane", "plane", "plane", "weighted line", "weighted plane"]);
  const depth = kind.endsWith("plane") ? pick([1, 2, 4, 6, 30]) : 0;
  const spread = pick([3, Math.abs(next) + 4, Math.abs(next) + 4, Math.abs(next) + 12]);
  const from = pick([-2, -2, -6, next - 2]);
  const sensors = Array.from({ length: n }, () => ({
    x: at(from + below(spread)),
    y: depth && shake((below(2 * depth + 1) - depth) * unit),
    weight: kind.startsWith("weighted") ? pick([1, 1, 2, 3, 0.5, 7, 0.1]) : 1,
  }));
  return { instance: { range: range * unit, barriers, sensors }, spare: pick(["move", "move", "stay"]), kind };
}
