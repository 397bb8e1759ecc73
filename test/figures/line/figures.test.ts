import { describe, expect, it } from "vitest";
import * as figures from "../../../src/figures/line/index.js";
import { plainText } from "../../../src/figures/labels.js";
import { InputError, randomInstance } from "../../../src/index.js";
import {
  attachedChain,
  chainArrays,
  greedyTest,
  record,
  searchSortedArrays,
  solveLine,
} from "../../../src/paper/index.js";
import { make, seeds } from "../../support/instances.js";

const titleOf = ({ layout }) => plainText(layout.title.text);
const titles = ({ frames }) => frames.map(titleOf);
const xsOf = ({ data }, name) => data.find((trace) => trace.name === name).x.filter((x) => x !== null);
const unitBarriers = (...starts) => starts.map((start) => [start, start + 1]);

function searchOf(instance) {
  const arrays = chainArrays(instance).sorted;
  const isFeasible = (lambda) => greedyTest(instance, lambda).feasible;
  return [arrays, record((observer) => searchSortedArrays(arrays, isFeasible, { low: 0, observer })), 0] as const;
}

describe("the greedy test", () => {
  const instance = make(
    1,
    [
      [0, 3],
      [8, 12],
    ],
    [12.5, -4, -1, 2],
  );

  it("tells each step, numbering the sensors from the left", () => {
    expect(titles(figures.lineGreedySlider(instance, 1)).slice(1)).toEqual([
      "Case 1: s1 cannot cover anything past p = 0",
      "Case 2: s2 already covers p = 0, and stays; p moves on to 1",
      "Case 3: s3 comes back until it touches p = 1; p jumps the gap to 8",
      "Case 4: s4 cannot get back to p = 8",
      "λ = 1 is not feasible: s4 cannot get back to p = 8",
    ]);
  });

  it("draws the covers placed, and the stretch out of reach", () => {
    const figure = figures.lineGreedyFigure(instance, 1);
    expect(xsOf(figure, "placed")).toEqual([-1, 1, 1, -1, -1, 1, 3, 3, 1, 1]);
    expect(xsOf(figure, "out of reach")).toEqual([8, 10.5]);
  });

  it("says when the sensors run out", () => {
    expect(titleOf(figures.lineGreedyFigure(make(1, [[0, 4]], [0, 1]), 1))).toMatch(/run out at p = 3$/);
  });

  it("never shows p set back by a larger budget, and turns feasible at λ*", () => {
    for (const seed of seeds(15)) {
      const trial = randomInstance({ seed, integers: false });
      const { lambda } = solveLine(trial);
      const figure = figures.greedyProgressFigure(trial, lambda);
      const stops = figure.data.slice(-2).flatMap(({ y }) => y.filter((p) => p !== null));
      expect(stops).toEqual(stops.toSorted((a, b) => a - b));
      expect(xsOf(figure, "feasible")[0]).toBe(lambda);
    }
  });
});

describe("the candidates", () => {
  it.each([
    [
      make(
        1,
        [
          [0, 6],
          [9, 11],
        ],
        [10, 7.75, 4, 2],
      ),
      /^Case \(a\).*barrier 1 begins, so s3 must go left by λ\* = 2.75/,
      [7.75, 5],
    ],
    [
      make(
        1,
        [
          [0, 2],
          [5, 11],
        ],
        [1, 3.25, 7, 9],
      ),
      /^Case \(b\).*barrier 2 ends, so s2 must go right by λ\* = 2.75/,
      [3.25, 6],
    ],
    [
      make(
        1,
        [
          [0, 2],
          [3, 10],
        ],
        [0, 1, 2, 6, 10.5, 11],
      ),
      /^Case \(c\): s3 goes right and s5 goes left/,
      [2, 4.25, 10.5, 8.25],
    ],
  ])("picks out the moves of λ* in chain %#", (instance, title, moves) => {
    const figure = figures.attachedChainFigure(instance, attachedChain(instance, solveLine(instance).lambda));
    expect(titleOf(figure)).toMatch(title);
    expect(xsOf(figure, "a move of λ*")).toEqual(moves);
  });

  it("colours them by the test, and keeps λ* when it draws a sample", () => {
    const instance = randomInstance({ sensors: 30, barriers: 3, integers: false });
    const figure = figures.candidatesFigure(instance);
    const { lambda } = solveLine(instance);
    expect(titleOf(figure)).toContain("sample");
    expect(Math.min(...xsOf(figure, "feasible"))).toBe(lambda);
    expect(Math.max(...xsOf(figure, "infeasible"))).toBeLessThan(lambda);
  });

  it("says when none is feasible", () => {
    expect(titleOf(figures.candidatesFigure(make(1, [[0, 9]], [1])))).toContain("too few");
  });
});

describe("the arrays", () => {
  const instance = make(1, unitBarriers(0, 3, 20), [1, 4]);
  const teeth = (figure, symbol) => figure.data.find(({ marker, name }) => name === "" && marker?.symbol === symbol).x;

  it("draws candidates filled and padding hollow", () => {
    const figure = figures.groupsFigure(instance, 2);
    expect(teeth(figure, "circle")).toEqual([1, 3, -2, 0, -19, -17]);
    expect(teeth(figure, "circle-open")).toEqual([-1, 2]);
    expect(titleOf(figure)).toContain("8 elements instead of 36");
  });

  it("names σ, and lists that tie", () => {
    expect(titleOf(figures.interleavingFigure(make(1, unitBarriers(0, 4, 7), [3, 6]), 2))).toMatch(
      /σ = \(3, 1, 2\); lists 1 and 2 tie$/,
    );
  });

  it("ends a look-up with only the right block left", () => {
    const spread = make(1, unitBarriers(0, 10, 20, 30, 40), [1, 4]);
    for (const t of seeds(10)) {
      const { data, frames } = figures.groupLookUpSlider(spread, 2, t);
      const found = frames.at(-1);
      const block = found.data[found.traces.indexOf(data.findIndex(({ name }) => name === "may hold t"))].x;
      const from = 2 * Math.ceil(t / 2) - 1.5;
      expect(block).toEqual([from, from + 2, from + 2, from, from, null]);
    }
  });

  it("refuses an instance with no lists", () => {
    expect(() => figures.combsFigure(make(1, [], [1]), 1)).toThrow(InputError);
  });
});

describe("the search", () => {
  const instance = randomInstance({ seed: 3, integers: false });

  it("draws as many survivors as the search reports", () => {
    const [arrays, trace] = searchOf(instance);
    const figure = figures.arraySearchSlider(arrays, trace, 0);
    expect(xsOf(figure, "surviving")).toHaveLength(trace.of("arrays-round")[1].surviving);
    expect(figure.frames).toHaveLength(trace.result.tests + 1);
  });

  it("draws every test of Theorem 1", () => {
    const trace = record((observer) => solveLine(instance, { observer }));
    const figure = figures.lineSearchFigure(trace);
    expect(xsOf(figure, "feasible").length + xsOf(figure, "infeasible").length).toBe(trace.result.tests);
  });

  it("shows a caller's words as text", () => {
    const { data, layout } = figures.boundFigure({
      title: "<b>",
      x: "<i>",
      y: "$y$",
      measured: { "<a>": [[1, 2]] },
      bounds: {},
    });
    expect([layout.title.text, layout.xaxis.title.text, layout.yaxis.title.text, data[0].name].join()).not.toMatch(
      /[<$]/,
    );
  });
});

it.each([
  ["one sensor", make(1, [[0, 2]], [5])],
  ["a point barrier", make(1, [[3, 3]], [9, -4])],
  [
    "λ* = 0",
    make(
      1,
      [
        [0, 2],
        [5, 6],
      ],
      [1, 5.5],
    ),
  ],
  [
    "decimals and coincident sensors",
    make(
      0.35,
      [
        [0.7, 2.1],
        [0, 0.7],
        [4.2, 4.3],
      ],
      [3.3, 0.1, 0.1, 0.1],
    ),
  ],
  ["a distant barrier", make(1, unitBarriers(0, 1e9), [3, 1e9 - 4])],
  ["many sensors", randomInstance({ sensors: 60, barriers: 8 })],
])("every figure is small and has only real numbers: %s", (_, instance) => {
  const trace = record((observer) => solveLine(instance, { observer }));
  const { lambda } = trace.result;
  const j = instance.sensors.length;
  const all = [
    ...[figures.lineGreedySlider, figures.lineGreedyFigure, figures.greedyProgressFigure].map((draw) =>
      draw(instance, lambda),
    ),
    figures.attachedChainFigure(instance, attachedChain(instance, lambda)),
    ...[figures.candidatesFigure, figures.barrierOrderSlider, figures.blowUpFigure, figures.groupsSlider].map((draw) =>
      draw(instance),
    ),
    ...[
      figures.combsFigure,
      figures.paddedCombsFigure,
      figures.interleavingFigure,
      figures.lookUpSlider,
      figures.groupsFigure,
    ].map((draw) => draw(instance, j)),
    figures.groupLookUpSlider(instance, j, 1),
    figures.arraySearchSlider(...searchOf(instance)),
    figures.lineSearchFigure(trace),
  ];
  for (const figure of all) {
    const text = JSON.stringify(figure, (_, value) =>
      typeof value === "number" && !Number.isFinite(value) ? "NaN" : value,
    );
    expect(text.includes("NaN") || text.includes("undefined"), titleOf(figure)).toBe(false);
    expect(text.length, titleOf(figure)).toBeLessThan(400_000);
  }
});
