import { describe, expect, test } from "vitest";
import { answersOf, inLesson } from "./lesson.js";

export interface Trial {
  /** `inLesson`, for this lesson. The code in the answer is run first. */
  get(expression: string, edits?: Record<string, string>): Promise<unknown>;
  /** The answer has this text, and it is the value; a number is rounded to the digits given. */
  says(text: string, value: unknown): void;
}

/** One test for each of a lesson's things to try, in order. Each does what its answer says, and compares. */
export function checkAnswers(lesson: number, trials: ((trial: Trial) => unknown)[]): void {
  describe(`lesson ${lesson}`, () => {
    answersOf(lesson).forEach((answer, at) => {
      test(`answer ${at + 1}`, async () => {
        expect(answer, "Each thing to try needs a folded answer or hint.").toBeDefined();
        const code = /```ts(.+)```/s.exec(answer)?.[1];
        await trials[at]({
          get: (expression, edits) => inLesson(lesson, expression, edits, code),
          says(text, value) {
            expect(answer).toContain(text);
            const decimals = text.split(".")[1]?.length ?? 0;
            if (typeof value === "number") expect(value.toFixed(decimals)).toBe(text.replaceAll(",", ""));
            else expect(value).toBe(text);
          },
        });
      });
    });
  });
}
