/** What an exercise may forbid. The rules watch the answer run, so a helper or another name changes nothing. */
import { whileOffLimits } from "../../paper/off-limits.js";
import { Mismatch } from "./insist.js";

/** Runs the student's code, and fails the check if it calls one of the algorithms of `barrier-coverage/paper`. */
export function unaided<Result>(answer: () => Result): Result {
  return whileOffLimits(answer, () => {
    throw new Mismatch("your own method", "a call of an algorithm in barrier-coverage/paper");
  });
}

/** A formula stays far below both. A search to nine digits takes thirty rounds, and each uses a number or a root. */
const MOST_READS = 24;
const MOST_ROOTS = 16;

const ROOTS = ["sqrt", "hypot", "pow"] as const;

/**
 * Fails the check if an answer searches where it should use a formula. Its result is not judged here.
 * @param answer Calls the student's code, with each of its real inputs passed through `watched`.
 */
export function insistFormula(answer: (watched: (value: number) => number) => unknown): void {
  let isSearch = false;
  function counter(most: number): () => void {
    let uses = 0;
    return () => {
      isSearch ||= ++uses > most;
      if (isSearch) throw new Error("A search");
    };
  }
  function watched(value: number): number {
    const count = counter(MOST_READS);
    return { valueOf: () => (count(), value) } as unknown as number;
  }
  const { sqrt, hypot, pow } = Math;
  const roots: Record<string, (...values: number[]) => number> = { sqrt, hypot, pow };
  const count = counter(MOST_ROOTS);
  for (const name of ROOTS) Math[name] = (...values: number[]) => (count(), roots[name](...values));
  try {
    answer(watched);
  } catch {
    // An honest answer may object to numbers that are not quite numbers.
  } finally {
    Object.assign(Math, roots);
  }
  if (isSearch) throw new Mismatch("a formula", "a search, which tries one value after another");
}
