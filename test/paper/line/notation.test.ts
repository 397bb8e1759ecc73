import { expect, it } from "vitest";
import { lineNotation } from "../../../src/paper/index.js";
import { make } from "../../support/instances.js";

it("numbers sorted sensors and merged barriers from 1", () => {
  const { n, m, r, x, a, b } = lineNotation(
    make(
      2,
      [
        [7, 9],
        [0, 3],
        [2, 5],
      ],
      [4, -1, 8],
    ),
  );
  expect([n, m, r]).toEqual([3, 2, 2]);
  expect([1, 2, 3].map(x)).toEqual([-1, 4, 8]);
  expect([a(1), b(1), a(2), b(2)]).toEqual([0, 5, 7, 9]);
  expect(() => x(0)).toThrow(/from 1 to 3/);
});
