import fc from "fast-check";
import geographiclib from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { randomInstance, seededRandom, solve } from "../../src/index.js";
import { globeFrame, GREATEST_RADIUS } from "../../src/io/line/globe.js";
import { planMoves, readDeployment } from "../../src/io/index.js";
import { bytes, refusal } from "./samples.js";

const { WGS84 } = geographiclib.Geodesic;
const read = (content, options) => readDeployment(bytes(content), options);
const barriersOf = ({ instance: { barriers } }) => Array.from(barriers.start, (start, k) => [start, barriers.end[k]]);

describe("range and barriers", () => {
  const INSTANCE = '{"range":"2","barriers":[{"start":"0","end":4}],"sensors":[{"x":1}]}';

  test("one message gives every flag that is needed", async () => {
    const message = await refusal(read("1,0,2\n2,,2\n3,10,1"));
    expect(message.split("\n").at(-1)).toBe("Try: --columns id,x,y --skip-incomplete --barrier 0:10 --range 5");
  });

  test("options replace an instance's own, and say so", async () => {
    const own = await read(INSTANCE);
    expect([own.instance.range, barriersOf(own)]).toEqual([2, [[0, 4]]]);
    const replaced = await read(INSTANCE, { range: 3, barriers: [{ start: -2, end: -1 }] });
    expect([replaced.instance.range, barriersOf(replaced)]).toEqual([3, [[-2, -1]]]);
    expect(replaced.notes.filter((note) => note.includes("replace"))).toHaveLength(2);
  });

  test.each([
    "start,end\n-5,-1.5\n0,4",
    "Fence\nName;To (m);From (m)\na;-1,5;-5\nb;4;0",
    "-5 -1.5\n0 4",
    "[[-5,-1.5],[0,4]]",
    '{"range":9,"sensors":[],"barriers":{"start":[-5,0],"end":[-1.5,4]}}',
  ])("the barriers in %j join those given", async (content) => {
    const deployment = await read("x\n1", { range: 1, barriers: [{ start: 8, end: 9 }], barriersFile: bytes(content) });
    expect(barriersOf(deployment)).toEqual([
      [8, 9],
      [-5, -1.5],
      [0, 4],
    ]);
  });

  test.each([
    ["start,end\n0,4\n5,", /row 3: column "end" is blank/],
    ["1,2,3", /3 columns of numbers/],
    ["start,end\n", /no barriers in it/],
  ])("the barriers in %j are refused, even when skipping", async (content, cause) => {
    expect(await refusal(read("x\n1", { range: 1, skipIncomplete: true, barriersFile: bytes(content) }))).toMatch(
      cause,
    );
  });
});

describe("any straight line", () => {
  test("turning and shifting an instance keeps λ*, and carries the plan along", async () => {
    const shift = fc.integer({ min: -1000, max: 1000 });
    const property = fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 0, max: 359 }),
      shift,
      shift,
      async (seed, degrees, x0, y0) => {
        const instance = randomInstance({ seed, planar: true, integers: false });
        const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
        const turn = (x, y) => [x0 + x * cos - y * sin, y0 + x * sin + y * cos];
        const content = `x,y\n${instance.sensors.map(({ x, y }) => turn(x, y)).join("\n")}`;
        const deployment = await read(content, {
          range: 1,
          barriers: instance.barriers,
          line: [turn(0, 0), turn(7, 0)],
        });
        const result = solve(deployment.instance);
        expect(result.lambda).toBeCloseTo(solve(instance).lambda, 8);
        for (const { x, y, toX, toY, position, distance } of planMoves(deployment, result)) {
          expect(Math.hypot(toX - turn(position, 0)[0], toY - turn(position, 0)[1])).toBeLessThan(1e-9);
          expect(Math.hypot(toX - x, toY - y)).toBeCloseTo(distance, 9);
        }
      },
    );
    await fc.assert(property, { seed: 13, numRuns: 60 });
  });

  test("a tight fence far from the origin needs no extra sensor", async () => {
    const line = [
      [524287.3, 4194303.1],
      [524293.3, 4194311.1],
    ];
    const deployment = await read(`x,y\n${line[0]}`, { range: 5, line });
    expect(barriersOf(deployment)).toEqual([[0, 10]]);
    expect(solve(deployment.instance).lambda).toBe(5);
  });

  test("a line needs two points", async () => {
    expect(
      await refusal(
        read("x\n1", {
          range: 1,
          line: [
            [1, 2],
            [1, 2],
          ],
        }),
      ),
    ).toMatch(/one point twice/);
    expect(await refusal(read("x\n1", { range: 1, line: [1, 2, 3, 4] }))).toMatch(/give two points/);
  });
});

describe("latitude and longitude", () => {
  test("moves are in metres, also across the date line", async () => {
    const deployment = await read("lon,lat\n180,0.01", {
      range: 1200,
      line: [
        [0, 179.99],
        [0, -179.99],
      ],
    });
    // A degree is 111,319.49 m along the equator, and 110,574.28 m northwards from it.
    expect(barriersOf(deployment)[0][1]).toBeCloseTo(2226.3898, 3);
    const [move] = planMoves(deployment, solve(deployment.instance));
    expect(move.distance).toBeCloseTo(1105.7428, 3);
    expect([Math.abs(move.toX), move.toY]).toEqual([expect.closeTo(180, 9), expect.closeTo(0, 9)]);
    expect(await refusal(read("lon,lat\n179.99,0\n-179.99,0"))).toContain("--line 0,179.99:0,-179.99");
  });

  // These are the figures of docs/files.md.
  test.each([
    [10_000, 0.0000005],
    [100_000, 0.00005],
    [GREATEST_RADIUS, 0.0007],
  ])("within %d m of the centre, no move is overstated by more than %d of itself", (radius, bound) => {
    const random = seededRandom(radius);
    const errors = Array.from({ length: 5000 }, () => {
      const [lat, lon, heading] = [180 * random() - 90, 360 * random(), 360 * random()];
      const [from, to, sensor] = [
        [heading, -radius],
        [heading, radius],
        [360 * random(), radius * Math.sqrt(random())],
      ].map(([azimuth, distance]) => {
        const { lat2, lon2 } = WGS84.Direct(lat, lon, azimuth, distance);
        return [lat2, lon2];
      });
      const frame = globeFrame([from, to]);
      const [along, across] = frame.toLine(sensor[1], sensor[0]);
      const position = frame.length * random();
      const [toLon, toLat] = frame.fromLine(position);
      return Math.hypot(position - along, across) / WGS84.Inverse(sensor[0], sensor[1], toLat, toLon).s12 - 1;
    });
    expect(Math.max(...errors)).toBeLessThan(bound);
    expect(Math.max(...errors)).toBeGreaterThan(bound / 2);
    expect(Math.min(...errors)).toBeGreaterThan(-1e-9);
  });

  test.each([
    [
      {
        line: [
          [10, 50],
          [10, 50.1],
        ],
      },
      /Sensor a is \d+ km .* latitude first/,
    ],
    [
      {
        line: [
          [50, 4],
          [50, 16],
        ],
      },
      /Each end of the line is 430 km/,
    ],
    [
      {
        line: [
          [50, 10],
          [50, 10.1],
        ],
        barriers: [{ start: 0, end: 5e5 }],
      },
      /end of a barrier is 497 km/,
    ],
    [
      {
        line: [
          [100, 10],
          [50, 10],
        ],
      },
      /latitude of --line is 100/,
    ],
  ])("too large an extent is refused: %j", async (options, cause) => {
    expect(await refusal(read("id,lat,lon\na,50,10", { range: 1, ...options }))).toMatch(cause);
  });
});
