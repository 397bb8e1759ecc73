/** Lemma 2. */
import type { AttachedChain } from "../../paper/line/attached-chain.js";
import { listCandidates, type Candidate } from "../../paper/line/candidates.js";
import { greedyTest } from "../../paper/line/greedy.js";
import { lineNotation } from "../../paper/line/notation.js";
import type { Instance } from "../../problem/instance.js";
import { toProblem } from "../../problem/problem.js";
import { firstIndex } from "../../problem/sorting.js";
import { Deployment } from "../deployment.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { thin, type Point } from "../marks.js";
import { PALETTE } from "../palette.js";
import { around, dots, lines, rowLayout, sub, texts, upright, upTo, verdictDots, whole, type Range } from "./rows.js";

const MOST_PER_SET = 250;

export function describeChain({ case: which, lambda, i, j, k }: AttachedChain): string {
  const [first, last, move] = [sub("s", i), sub("s", j), `λ* = ${shortNumber(lambda)}`];
  if (which === "c") return `Case (c): ${first} goes right and ${last} goes left, each by ${move}, to close the chain`;
  if (which === "a") return `Case (a): the chain begins where barrier ${k} begins, so ${last} must go left by ${move}`;
  return `Case (b): the chain ends where barrier ${k} ends, so ${first} must go right by ${move}`;
}

/** The chain that `attachedChain` found. The other sensors are drawn at home. */
export function attachedChainFigure(instance: Instance, chain: AttachedChain | null): Figure {
  const { n, x, a, b } = lineNotation(instance);
  const draw = new Deployment(instance);
  const homes = (which: readonly number[]): Point[] => thin(which).map((i) => [x(i), 1]);
  if (!chain) {
    const data = [draw.barriers(), dots(homes(upTo(n)), "sensor", { color: PALETTE.sensor, size: 10 })];
    return { data, layout: draw.layout("λ* = 0: the sensors cover the barriers from home, so no chain is tight") };
  }

  const { i, j, k, sensors } = chain;
  const positions = new Float64Array(n).fill(NaN);
  sensors.forEach((sensor, link) => (positions[sensor] = chain.positions[link]));
  const strained = { a: sensors.slice(-1), b: sensors.slice(0, 1), c: [sensors[0], sensors[j - i]] }[chain.case];
  const pins = k === null ? [] : [{ at: [(chain.case === "a" ? a : b)(k), 0] as const, text: sub(chain.case, k) }];
  const ends =
    x(i) === x(j) && i < j
      ? [{ i, text: `${sub("s", i)} to ${sub("s", j)}` }]
      : [...new Set([i, j])].map((end) => ({ i: end, text: sub("s", end) }));
  const data = [
    draw.cover(positions, { name: "the chain" }),
    draw.barriers(),
    draw.moves(positions, { only: sensors.filter((sensor) => !strained.includes(sensor)), name: "" }),
    draw.moves(positions, { only: strained, name: "a move of λ*", color: PALETTE.highlight }),
    dots(homes(upTo(n).filter((at) => at < i || at > j)), "other sensor", { color: PALETTE.muted, size: 8 }),
    dots(homes(upTo(j).slice(i - 1)), "sensor of the chain", { color: PALETTE.sensor, size: 10 }),
    texts(
      ends.map((end) => ({ at: [x(end.i), 1.2], text: end.text })),
      { textfont: { size: 14 } },
    ),
    dots(
      pins.map(({ at }) => at),
      "",
      { color: PALETTE.highlight, symbol: "diamond", size: 12 },
    ),
    texts(
      pins.map(({ at, text }) => ({ at: [at[0], -0.22], text })),
      { textfont: { size: 14 } },
    ),
  ];
  const layout = draw.layout(describeChain(chain));
  return { data, layout: { ...layout, yaxis: { ...layout.yaxis, range: [-0.42, 1.38] } } };
}

/** Λ₁, Λ₂ and Λ₃, as the greedy test judges them. */
export interface CandidateSets {
  count: number;
  /** For each set, its distinct values in order, and the least of them that is feasible (Infinity if none is). */
  sets: { values: number[]; first: number }[];
  /** Infinity if the sensors are too few. */
  optimum: number;
  /** From each set that holds λ* but for rounding, one candidate with that value. */
  winners: Candidate[];
}

export function candidateSets(instance: Instance): CandidateSets {
  const candidates = listCandidates(instance);
  const isFeasible = (lambda: number): boolean => lambda >= 0 && greedyTest(instance, lambda).feasible;
  const members = upTo(3).map((set) => candidates.filter((candidate) => candidate.set === set));
  const firsts = members.map(
    (some): Candidate | undefined => some[firstIndex(0, some.length, (at) => isFeasible(some[at].lambda))],
  );
  const sets = members.map((some, at) => ({
    values: [...new Set(some.map(({ lambda }) => lambda))],
    first: firsts[at]?.lambda ?? Infinity,
  }));
  const optimum = isFeasible(0) ? 0 : Math.min(...sets.map(({ first }) => first));
  const { maxSlack } = toProblem(instance);
  const winners = firsts.flatMap((first) => (first && first.lambda <= optimum + maxSlack ? [first] : []));
  return { count: candidates.length, sets, optimum, winners };
}

/** The values of Λ₁, Λ₂ and Λ₃ on one axis, each coloured by the answer of the greedy test. */
export const candidatesFigure = (instance: Instance): Figure => candidateSetsFigure(candidateSets(instance));

/** @param within The stretch of the axis to show. By default, every candidate. */
export function candidateSetsFigure({ sets, optimum, ...found }: CandidateSets, within?: Range): Figure {
  const rows = sets.map(({ values }) =>
    values.filter((value) => !within || (value >= within[0] && value <= within[1])),
  );
  const marks = rows.flatMap((values, at) => thin(values, MOST_PER_SET).map((lambda): Point => [lambda, at + 1]));
  const winners = found.winners.map(({ lambda, set }): Point => [lambda, set]);
  const tests = [...marks, ...winners]
    .filter(([lambda]) => lambda >= 0)
    .map((at) => ({ at, feasible: at[0] >= sets[at[1] - 1].first }));
  const optima = optimum < Infinity ? [optimum] : [];
  const size = marks.length > 200 ? 5 : 7;
  const data = [
    lines(
      optima.map((lambda) => upright(lambda, [0.45, 3.6])),
      "",
      { color: PALETTE.barrier, width: 1, dash: "dash" },
    ),
    texts(optima.map((lambda) => ({ at: [lambda, 0.25], text: "λ*" }))),
    dots(
      marks.filter(([lambda]) => lambda < 0),
      "negative: not a budget",
      { color: PALETTE.muted, size: size - 2 },
    ),
    ...verdictDots(tests, size),
    dots(winners, "", { color: PALETTE.barrier, symbol: "circle-open", size: 15, line: { width: 2 } }),
  ];
  const count = whole(found.count);
  const sampled = rows.some((values) => values.length > MOST_PER_SET) ? " (an even sample is drawn)" : "";
  const title =
    optimum === Infinity
      ? `None of the ${count} candidates is feasible: the sensors are too few`
      : optimum === 0
        ? "λ* = 0, so every candidate that is not negative is feasible"
        : `λ* = ${shortNumber(optimum)} is the smallest feasible one of ${count} candidates`;
  const layout = figureLayout({
    title: title + sampled,
    x: { title: "candidate value λ", range: within ?? around([...marks.map(([lambda]) => lambda), ...optima]) },
    ...rowLayout(
      upTo(3).map((set) => sub("Λ", set)),
      44,
      0.4,
    ),
  });
  return { data, layout };
}
