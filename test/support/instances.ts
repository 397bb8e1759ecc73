import fc from "fast-check";
import { randomInstance } from "../../src/index.js";

/** Sensors as x, [x, y] or [x, y, weight]; barriers as [start, end]. */
export const make = (range, barriers, sensors) => ({
  range,
  barriers: barriers.map(([start, end]) => ({ start, end })),
  sensors: sensors.map((sensor) => {
    const [x, y, weight] = [sensor].flat();
    return { x, y, weight };
  }),
});

export const seeds = (count, from = 1) => Array.from({ length: count }, (_, index) => from + index);

/** Coverable instances of mixed small sizes. */
export const samples = (count, options = {}) =>
  seeds(count).map((seed) =>
    randomInstance({ seed, sensors: 2 + (seed % 9), barriers: 1 + (seed % 4), integers: seed % 3 > 0, ...options }),
  );

const integer = (min, max) => fc.integer({ min, max });

export const smallInstances = ({ planar = false, weighted = false } = {}) =>
  fc
    .tuple(
      integer(1, 2),
      fc.array(fc.tuple(integer(-6, 12), integer(0, 4)), { maxLength: 3 }),
      fc.array(fc.tuple(integer(-8, 16), planar ? integer(-4, 4) : fc.constant(0), integer(1, weighted ? 4 : 1)), {
        maxLength: 7,
        size: "max",
      }),
    )
    .map(([range, barriers, sensors]) =>
      make(
        range,
        barriers.map(([start, length]) => [start, start + length]),
        sensors,
      ),
    );

export const spareRules = fc.constantFrom("move", "stay");

export const property = (...parts) => fc.assert(fc.property(...parts), { seed: 2017, numRuns: 300 });
