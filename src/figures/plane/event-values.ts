/** Theorem 3 at a glance: the event values on the λ axis, and the interval as they narrow it. */
import type { EventKind, PaperEvent } from "../../paper/events.js";
import { counted } from "../../problem/format.js";
import type { Figure } from "../figure.js";
import { shortNumber } from "../labels.js";
import { figureLayout } from "../layout.js";
import { areas, around, dots, lines, rectangle, rowLayout, rowNote, upright, verdictDots } from "../line/rows.js";
import type { Point } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { isInside, stageOf, testedBatches, type TestedBatch } from "./batches.js";
import { intervalText, KINDS, noticeFigure } from "./wording.js";

export const narrowingBatches = (events: readonly PaperEvent[]): TestedBatch[] =>
  testedBatches(events).filter(({ inside }) => inside > 0);

/**
 * A row for each batch, with its values inside the interval, the tests among them, and what is left.
 * @param zoom The row, from 1, whose interval fills the axis.
 */
export function eventValuesFigure(batches: readonly TestedBatch[], optimum: number, zoom = 1): Figure {
  if (batches.length === 0) {
    return noticeFigure(`The very first test finds λ* = ${shortNumber(optimum)}, so there is no interval to narrow`);
  }
  const { low, high } = batches[zoom - 1].before;
  const range = around(high < Infinity ? [low, high] : [0.6 * low, optimum + Math.max(optimum - low, optimum / 2)]);
  // Past the view, and finite, so that an interval with no upper end can be drawn on any axes.
  const endless = 100 * range[1];
  const bands = (when: "before" | "after") =>
    batches.map((batch, at) =>
      rectangle([batch[when].low, Math.min(batch[when].high, endless)], [at + 0.58, at + 1.42]),
    );
  const values = (kind: EventKind) =>
    batches.flatMap((batch, at) =>
      batch.values
        .filter(({ lambda }) => batch.kind === kind && isInside(batch, lambda))
        .map(({ lambda }): Point => [lambda, at + 0.82]),
    );
  const kinds = (Object.keys(KINDS) as EventKind[]).filter((kind) => batches.some((batch) => batch.kind === kind));
  const tests = batches.flatMap(({ made }, at) =>
    made.map(({ lambda, feasible }) => ({ at: [lambda, at + 1.2] as const, feasible })),
  );
  const data = [
    areas(bands("before"), "interval before", translucent(PALETTE.cover, 0.16)),
    areas(bands("after"), "after", translucent(PALETTE.cover, 0.45)),
    lines([upright(optimum, [0.4, batches.length + 0.6])], "λ*", { color: PALETTE.barrier, width: 1, dash: "dash" }),
    ...kinds.map((kind) => {
      const { name, color, symbol } = KINDS[kind];
      return dots(values(kind), name, { color, symbol, size: 8 });
    }),
    ...verdictDots(tests, 7),
  ];
  const count = batches.reduce((sum, { inside }) => sum + inside, 0);
  const layout = figureLayout({
    title: `Tests among ${counted(count, "event value")} narrow the interval until its upper end is λ* = ${shortNumber(optimum)}`,
    x: { title: "budget λ", range },
    ...rowLayout(
      batches.map((batch, at) => `${at + 1}: ${stageOf(batch)}`),
      36,
    ),
    margin: { r: 110 },
    annotations: batches.map(({ after }, at) => rowNote(at + 1, intervalText(after))),
  });
  return { data, layout };
}
