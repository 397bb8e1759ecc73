import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { escapeLabel, figureLayout, shortNumber, slider } from "../../src/figures/index.js";
import { plainText, wrapLabel } from "../../src/figures/labels.js";
import { thin } from "../../src/figures/marks.js";
import { coveredSpans, uncoveredSpans } from "../../src/figures/spans.js";
import { InputError } from "../../src/index.js";

describe("labels", () => {
  test("escaped text holds no markup, and reads back as it was", () => {
    const text = fc
      .array(fc.constantFrom("<b>", "<br>", "&#60;", "$", "%{x}", "a", " "))
      .map((parts) => parts.join(""));
    const property = fc.property(text, (given) => {
      expect(escapeLabel(given)).not.toMatch(/[<>$%]/);
      expect(plainText(escapeLabel(given))).toBe(given);
    });
    fc.assert(property, { seed: 1 });
  });

  test("named entities read as their characters", () => {
    expect(plainText("a &gt; b &amp;lt; c &unknown;")).toBe("a > b &lt; c &unknown;");
  });

  test("numbers are cut after the point only", () => {
    const values = [2 / 3, 1234567.8, -0, 1.23456e-9, -Infinity];
    expect(values.map((value) => shortNumber(value))).toEqual(["0.6667", "1234568", "0", "1.235e-9", "-∞"]);
  });

  test("wrapping counts what is seen, and keeps tags and given breaks whole", () => {
    expect(wrapLabel("aa bb cc dd", 5)).toBe("aa bb<br>cc dd");
    expect(wrapLabel(`a<sub>1</sub> <span style="x">bb</span> c<br>d e`, 5)).toBe(
      `a<sub>1</sub> <span style="x">bb</span><br>c<br>d e`,
    );
  });

  test("a long title gets room of its own", () => {
    const [short, long] = [1, 40].map((words) => figureLayout({ title: "word ".repeat(words).trim(), x: "x", y: "y" }));
    expect(long.margin.t).toBeGreaterThan(short.margin.t);
    expect(long.height - long.margin.t).toBe(short.height - short.margin.t);
  });
});

test("thinning keeps both ends", () => {
  expect(thin([...Array(101).keys()], 3)).toEqual([0, 50, 100]);
});

test("gaps hold exactly the barrier points that no sensor covers", () => {
  const ends = fc.uniqueArray(fc.integer({ min: 0, max: 20 }), { maxLength: 8 }).map((xs) => xs.sort((a, b) => a - b));
  const positions = fc.array(fc.oneof(fc.integer({ min: -2, max: 22 }), fc.constantFrom(NaN, null)), { maxLength: 6 });
  const property = fc.property(ends, positions, (xs, placed) => {
    // An odd count ends with a barrier that is one point.
    const barriers = xs.flatMap((start, at) => (at % 2 === 0 ? [{ start, end: xs[at + 1] ?? start }] : []));
    const gaps = uncoveredSpans(barriers, new Float64Array(barriers.length), coveredSpans(placed, 1.25));
    const holds = (spans, x) => spans.some(({ start, end }) => start <= x && x <= end);
    for (let x = 0; x <= 20; x += 0.5) {
      const covered = placed.some((at) => at !== null && Math.abs(at - x) <= 1.25);
      expect(holds(gaps, x)).toBe(holds(barriers, x) && !covered);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

describe("slider", () => {
  const shared = { x: [1, 2, 3], y: [0, 0, 0] };
  const step = (label, data, layout = {}) => ({ label, figure: { data: [shared, ...data], layout } });
  const steps = [
    step("a", [{ y: [1], marker: { color: "red", size: 3 } }], { annotations: [{ text: "note" }] }),
    step("b", [{ y: [2], marker: { size: 3 } }, { y: [9] }]),
  ];

  test("opens at the chosen step, by default the last", () => {
    expect(slider(steps).layout.sliders[0].active).toBe(1);
    expect(slider(steps, { start: 0 }).data[1].y).toEqual([1]);
  });

  test("frames hold only what differs, and undo what other steps set", () => {
    const { frames } = slider(steps);
    expect(frames.map(({ traces }) => traces)).toEqual(Array(2).fill([1, 2]));
    expect(frames[0].data).toEqual([{ y: [1], marker: { color: "red" } }, { visible: false }]);
    expect(frames[1].data).toEqual([{ y: [2], marker: { color: null } }, { visible: null }]);
    expect(frames.map(({ layout }) => layout.annotations)).toEqual([[{ visible: null }], [{ visible: false }]]);
  });

  test("refuses no steps, and a start that is not one", () => {
    expect(slider([steps[0]])).toBe(steps[0].figure);
    expect(() => slider([])).toThrow(InputError);
    expect(() => slider(steps, { start: 2 })).toThrow("start is 2; there are 2 steps.");
  });
});
