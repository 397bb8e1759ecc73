import { expect, test } from "vitest";
import { move } from "../../src/explorer/edits.js";
import { pictureOf } from "../../src/explorer/picture.js";
import { EXPLORER_MIME, VIEW_NAMES } from "../../src/explorer/scene.js";
import { fits, fitStage } from "../../src/explorer/stage.js";
import { solve } from "../../src/index.js";
import { greedyTest } from "../../src/paper/index.js";
import { cellsOf, LESSONS, optimumOf, withSensor } from "./lesson.js";

/** Each explorer that the lessons store, with the cell under it. */
const explorers = LESSONS.flatMap((_, at) =>
  cellsOf(at + 1).flatMap((cell, index, cells) => {
    const scene = cell.outputs?.find((output) => output.data?.[EXPLORER_MIME])?.data[EXPLORER_MIME];
    return scene ? { lesson: at + 1, scene, challenge: cells[index + 1].source } : [];
  }),
);

const sensor = (index) => ({ kind: "sensor", index });

/** By lesson: the answer's words, the same as a drag, and what the explorer says once the challenge is met. */
const DRAGS = {
  1: ["Drag D to $(7, 0)$", sensor(3), [7, 0], /^λ\* = 1\.80/],
  2: ["Drag $s_5$ to 10", sensor(4), [10, 0], /λ = 1 is feasible/],
  3: ["Drag $s_1$ to 1", sensor(0), [1, 0], /λ\* = 0\.875 is in Λ3 alone/],
  4: ["Drag the start of barrier 2 to 6.5", { kind: "start", index: 1 }, [6.5, 0], /σ = \(3, 2, 1\)/],
  5: ["Drag barrier 6 until it starts at 30", { kind: "barrier", index: 5 }, [30, 0], /^2 groups/m],
  7: ["Drag A to $(9, -1)$", sensor(0), [9, -1], /λ = 3\.25 is feasible/],
  9: ["Drag E to $(-7, 11)$", sensor(4), [-7, 11], /^1 piece \(E\)/m],
  10: ["Drag C to $(-3, 1)$", sensor(2), [-3, 1], /λ\* is an event value of the kind “jump-over”/],
  11: ["Drag the heavy sensor to 2", sensor(0), [2, 0], /^λ\* = 5$/m],
};

test("the lessons use every view, and each explorer has a challenge that is tested here", () => {
  expect(new Set(explorers.map(({ scene }) => scene.view))).toEqual(new Set(VIEW_NAMES));
  expect(explorers.map(({ lesson }) => String(lesson))).toEqual(Object.keys(DRAGS));
});

test.each(explorers)(
  "lesson $lesson's challenge is unmet at first, and its answer meets it",
  ({ lesson, scene, challenge }) => {
    const [words, handle, to, goal] = DRAGS[lesson];
    expect(challenge).toMatch(/^\*\*Challenge\.\*\*.+<details>/s);
    expect(challenge).toContain(words);
    const dragged = { ...scene, instance: move(scene.instance, handle, to) };
    expect(pictureOf(scene).description).not.toMatch(goal);
    expect(pictureOf(dragged).description).toMatch(goal);
    // A hand can get there: the place is on the grid, and the axes hold still during a drag.
    expect(to.every((coordinate) => Number.isInteger(coordinate / scene.grid))).toBe(true);
    expect(fits(dragged, fitStage(scene, 800))).toBe(true);
  },
);

const instanceIn = (lesson) => explorers.find((explorer) => explorer.lesson === lesson).scene.instance;
const quarters = (from, to) => Array.from({ length: 4 * (to - from) + 1 }, (_, step) => from + step / 4);

test("in lesson 2, only the two sensors in case 1 can make the pass succeed", () => {
  const helps = (i) => quarters(-5, 14).some((x) => greedyTest(withSensor(instanceIn(2), i, { x }), 1).feasible);
  expect([1, 2, 3, 4, 5, 6, 7].filter(helps)).toEqual([1, 5]);
});

test("in lesson 10, the dragged plan ends a cover exactly at the end of the middle barrier", () => {
  const { positions } = solve(withSensor(instanceIn(10), "C", { x: -3 }));
  expect(positions).toContainEqual(expect.closeTo(4, 6));
});

test("in lesson 11, λ* peaks where the order turns", () => {
  const at = (x) => withSensor(instanceIn(11), "heavy", { x });
  expect(quarters(1, 3).filter((x) => optimumOf(at(x)) >= 5)).toEqual([2]);
  expect([1.75, 2.25].map((x) => solve(at(x)).positions[0])).toEqual([expect.closeTo(1, 6), expect.closeTo(3, 6)]);
});
