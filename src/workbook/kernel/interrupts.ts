/** The main thread's part in stopping a loop that never waits. The switchboard's part is in switchboard.ts. */
import { Script } from "node:vm";
import { mentionsCell } from "../cells/traceback.js";
import { BREAK_IN } from "./link.js";

/** Passed through Node's handling of uncaught errors, for its side effect. */
export const NOT_AN_ERROR = Symbol("interrupt");

let shields = 0;

/** Runs what must not be cut off half-way, such as the loading of a package. An interrupt waits for it. */
export function shielded<Result>(body: () => Result): Result {
  shields++;
  try {
    return body();
  } finally {
    shields--;
  }
}

function isCellOnStack(): boolean {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const { stack } = new Error();
  Error.stackTraceLimit = limit;
  return mentionsCell(String(stack));
}

/** @param holdStill Returns once the switchboard has asked V8 to drop the stack. */
export function allowBreakingIn(holdStill: () => void): void {
  Reflect.set(globalThis, Symbol.for(BREAK_IN), () => {
    if (shields > 0 || !isCellOnStack()) return;
    // Node aborts if a timer's callback vanishes, unless it has first tidied up as it does after an uncaught error.
    Reflect.get(process, "_fatalException")(NOT_AN_ERROR);
    holdStill();
  });
}

const START = Symbol.for("barrier-coverage.start");
const STARTER = new Script(`globalThis[Symbol.for("${START.description}")]()`);

/** For clients that interrupt with SIGINT. That reaches a loop only before the cell's first `await`. */
export function breakingOnSignal<Result>(start: () => Result, onSignal: () => void): Result {
  Reflect.set(globalThis, START, start);
  try {
    return STARTER.runInThisContext({ breakOnSigint: true });
  } catch (error) {
    shields = 0;
    onSignal();
    throw error;
  }
}
