import { expect, it } from "vitest";
import { explain, decide, randomInstance, solve, verifyDecision } from "../../src/index.js";
import { make, samples, seeds } from "../support/instances.js";

const instances = [
  ...samples(150),
  ...samples(150, { planar: true, depth: 1 }),
  ...seeds(30).map((seed) =>
    randomInstance({ seed, sensors: 60, barriers: 9, demand: 0.4, planar: seed % 2 > 0, depth: 1 }),
  ),
];

const large = randomInstance({ sensors: 5001, barriers: 40, demand: 0.01 });

it.each(["move", "stay"])("under %s, moves no sensor that the cover can do without", (spare) => {
  for (const instance of [...instances, large]) {
    const { lambda, positions, used } = solve(instance, { spare });
    const covers = (changes) =>
      verifyDecision(instance, { feasible: true, lambda, spare, positions, ...changes }).valid;
    instance.sensors.forEach(({ x, y = 0 }, index) => {
      const rest = spare === "move" || y === 0 ? x : NaN;
      if (!used.includes(index)) return expect(positions[index]).toBe(rest);
      expect(covers({ used: used.filter((other) => other !== index) })).toBe(false);
      if (positions[index] !== rest) expect(covers({ positions: positions.with(index, rest) })).toBe(false);
    });
  }
});

it("moves a sensor no further than its part of the cover needs", () => {
  expect(
    solve(
      make(
        1,
        [
          [0, 1],
          [20, 22],
        ],
        [-1, 26],
      ),
    ).positions,
  ).toEqual([0, 21]);
  expect(decide(make(1, [[0, 2]], [-1, 1]), 50)).toMatchObject({ positions: [-1, 1], used: [1] });
});

it("sends the sensor that stands next to a gap, and uncrosses moves", () => {
  const idle = make(
    1,
    [[0, 2]],
    [
      [-2, 3],
      [1, 0.5],
    ],
  );
  expect(decide(idle, 5, { spare: "stay" }).positions).toEqual([NaN, 1]);
  expect(
    decide(
      make(
        1,
        [[0, 4]],
        [
          [1, 1],
          [3, 4],
        ],
      ),
      4.5,
    ).positions,
  ).toEqual([1, 3]);
});

it("explains each kind of answer", () => {
  const named = {
    ...make(1, [[0, 4]], []),
    sensors: [
      { x: 3, id: "a" },
      { x: 6, id: "b" },
    ],
  };
  expect(explain(named, solve(named))).toMatchObject({
    text: "The barriers from 0 to just past 2 need 2 sensors. With any smaller budget, only 1 can help there (sensor a). The whole budget is spent by sensor b.",
    points: 2,
    reachers: [0],
    binding: [1],
  });
  expect(explain(named, decide(named, 1)).text).toBe("With a budget of 1, no sensor can cover the barrier at 0.");
  const high = make(1, [[0, 1]], [0, [9, -7]]);
  expect(explain(high, solve(high)).text).toMatch(/sensor #1 that costs 7/);
  expect(explain(high, solve(high, { spare: "stay" })).text).toBe("No sensor has to move.");
  const few = make(1, [[0, 9]], [0]);
  expect(explain(few, solve(few)).text).toBe("The barriers need 5 sensors, and there is 1.");
});
