import type { PaperEvent } from "../../paper/events.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { across, around, dots, lines, rowLayout, rowNote, verdictDots } from "../line/rows.js";
import { thin, type Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { intervalText, noticeFigure } from "../plane/wording.js";
import { countedTests, NO_STAGES, testedStages } from "./stages.js";

const ROWS = ["1. order", "2. groups", "3. laps", "4. remainders"];

/** A row for each stage of `solveResidues`: its event values, its tests, and the interval that is left. */
export function residueIntervalsFigure(events: readonly PaperEvent[]): Figure {
  const stages = testedStages(events);
  if (stages.length === 0) return noticeFigure(NO_STAGES);
  const range = around(
    [stages[0].before.low, ...stages.flatMap(({ low, high }) => [low, high])].filter(Number.isFinite),
  );
  const inView = ([lambda]: Point): boolean => lambda <= range[1];
  const values = stages.flatMap(({ stage, values }) => values.map((lambda): Point => [lambda, stage]));
  const tests = stages.flatMap(({ stage, made }) =>
    made.map(({ lambda, feasible }) => ({ at: [lambda, stage] as const, feasible })),
  );
  const shown = tests.filter(({ at }) => inView(at));
  const data = [
    lines(
      stages.map(({ stage, low, high }) => across([low, Math.min(high, range[1])], stage)),
      "holds λ*",
      { color: translucent(PALETTE.cover, 0.5), width: 22 },
    ),
    dots(thin(values.filter(inView)), "event value", {
      symbol: "line-ns",
      size: 20,
      line: { color: PALETTE.highlight, width: 1.5 },
    }),
    ...verdictDots(shown),
  ];
  const layout = figureLayout({
    title: `After ${countedTests(tests.length, tests.length - shown.length)}, the interval's upper end is λ* = ${shortNumber(stages[stages.length - 1].high)}`,
    x: { title: "budget λ", range },
    ...rowLayout(ROWS, 44),
    annotations: stages.map((stage) => rowNote(stage.stage, intervalText(stage))),
    margin: { l: 100, r: 130 },
    showlegend: true,
  });
  return { data, layout };
}
