import { seededRandom } from "../../src/index.js";

/** Instances in whole centimetres, on which rounding times a weight, or at a far barrier, could pass for a move. */
export const DECIMAL_FAMILIES = ["tiling", "pinned", "idle heavy", "far barrier"];

export const LIGHTEST_HEAVY = 1e7;
const ORIGINS = [0, 0, -29547, 500000000, 541234719, -123456];

/** The instance in metres, as it would be read from a file. */
export const inMetres = ({ range, sensors, barriers }) => ({
  range: range / 100,
  barriers: barriers.map(({ start, end }) => ({ start: start / 100, end: end / 100 })),
  sensors: sensors.map(({ x, y = 0, weight = 1 }) => ({ x: x / 100, y: y / 100, weight })),
});

/** `meant` is the instance, and `core` is the same without the sensor or barrier that is there only to distract. */
export function decimalCase(family, seed) {
  const random = seededRandom(`${family} ${seed}`);
  const below = (bound) => Math.floor(random() * bound);
  const pick = (choices) => choices[below(choices.length)];
  const heavy = () => pick([LIGHTEST_HEAVY, 1e9, 1e12]);

  const range = pick([1 + below(300), 35, 70, 201]);
  const tiles = () => 1 + below(family === "tiling" && seed % 4 === 0 ? 150 : 4);
  const [barriers, sensors] = [[], []];
  let next = pick(ORIGINS);
  for (let left = 1 + below(3); left > 0; left--) {
    const count = tiles();
    if (barriers.length === 0 && below(3) === 0) next -= count * range;
    const short = pick([0, 0, 0, below(2 * range + 1)]);
    barriers.push({ start: next, end: next + 2 * range * count - short });
    for (let i = 0; i < count; i++) sensors.push({ x: next + (2 * i + 1) * range });
    next += 2 * range * count + pick([0, 1, range, 2 * range, below(9 * range)]);
  }

  const [planar, weighted, upset] = [below(3) === 0, below(3) === 0, pick([0, 0.3, 1])];
  for (const sensor of sensors) {
    if (family === "pinned" && below(3) === 0) {
      sensor.weight = heavy();
      sensor.x += pick([0, 0, 0, 0, 1, -1, below(range)]);
    } else if (random() < upset) {
      sensor.x += below(6 * range) - 3 * range;
      if (planar) sensor.y = below(4 * range) - 2 * range;
      if (weighted) sensor.weight = 1 + below(4);
    }
  }
  // A spare is what a false optimum would have to send for.
  sensors.push({ x: next + pick([below(4 * range), 20000, 1000000]) });

  const core = { range, barriers, sensors };
  const far = pick([1e11, -1e12, 1e13]) + below(1000);
  const extra = {
    "idle heavy": { sensors: [...sensors, { x: next + 10 * range + below(1e6), weight: heavy() }] },
    "far barrier": {
      sensors: [...sensors, { x: far + range }],
      barriers: [...barriers, { start: far, end: far + 2 * range }],
    },
  };
  return { core, meant: { ...core, ...extra[family] }, spare: pick(["move", "stay"]) };
}
