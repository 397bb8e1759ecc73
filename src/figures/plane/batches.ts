import type { EventBatch, PaperEvent } from "../../paper/events.js";
import { counted } from "../../problem/format.js";
import type { TestEvent } from "../../solver/events.js";
import { intervalText } from "./wording.js";

export interface TestedBatch extends EventBatch {
  /** The tests made on its values, in order. */
  made: TestEvent[];
}

export function testedBatches(events: readonly PaperEvent[]): TestedBatch[] {
  const tests: TestEvent[] = [];
  const batches: TestedBatch[] = [];
  for (const event of events) {
    if (event.type === "test") tests.push(event);
    if (event.type === "event-batch") batches.push({ ...event, made: tests.slice(tests.length - event.tests) });
  }
  return batches;
}

export const stageOf = ({ kind, step }: EventBatch): string =>
  kind === "height" ? "heights" : kind.endsWith("order") ? "sort" : `step ${step}`;

export const isInside = ({ before }: EventBatch, lambda: number): boolean =>
  lambda > before.low && lambda < before.high;

/** What a batch did to the interval, as a sentence. */
export function narrowingText({ inside, tests, after }: EventBatch, noun: string): string {
  if (inside === 0) return `No ${noun} inside ${intervalText(after)}, so no test.`;
  return `${counted(inside, noun)} inside, ${tests === 0 ? "no test" : counted(tests, "test")}: λ* is in ${intervalText(after)}.`;
}
