/** The main thread: it checks and runs cells, and sends what they show to the switchboard. */
import { createRequire } from "node:module";
import { StringDecoder } from "node:string_decoder";
import { inspect } from "node:util";
import type { Worker } from "node:worker_threads";
import { CellChecker } from "../cells/checker.js";
import { thrownFailure } from "../cells/failure.js";
import { CellRunner } from "../cells/runner.js";
import { connectDisplay, type MimeBundle } from "../display/channel.js";
import { allowBreakingIn, breakingOnSignal, NOT_AN_ERROR, shielded } from "./interrupts.js";
import {
  BACKLOG,
  HELD,
  type Executed,
  type Published,
  type Question,
  type ToMain,
  type ToSwitchboard,
} from "./link.js";
import { loadFrom, requireFrom, surroundingsOf } from "./packages.js";
import { withPicture } from "./picture.js";
import { connectTslabDisplay } from "./tslab.js";
import { keepCompiledCode } from "./typescript.js";

/** A cell that prints faster than the sockets can send waits here, so that its output cannot fill the memory. */
const MOST_BACKLOG = 1000;
const LONGEST_HOLD_MS = 5000;

/** Uses the parts of the compiler that most cells need. */
const WARM_UP = `import { sep } from "node:path"; const lengths = [sep].map((text) => ({ size: text.length })); await lengths`;

/** Sends what is printed to `publish`. Returns the way to restore that, and the console with it. */
function capturePrinting(publish: (output: Published) => void): () => void {
  // nbgrader takes any text on stderr, even a warning, for a failed test.
  const isGraded = "NBGRADER_EXECUTION" in process.env || "NBGRADER_VALIDATING" in process.env;
  const writer = (name: string) => {
    const decoder = new StringDecoder();
    return (chunk: string | Uint8Array, ...rest: unknown[]) => {
      const text = typeof chunk === "string" ? chunk : decoder.write(chunk);
      if (text) publish({ type: "stream", content: { name, text } });
      const done = rest.at(-1);
      if (typeof done === "function") process.nextTick(done);
      return true;
    };
  };
  const methods = { ...console };
  const capture = () => {
    Object.assign(console, methods);
    process.stdout.write = writer("stdout");
    process.stderr.write = writer(isGraded ? "stdout" : "stderr");
  };
  capture();
  return capture;
}

export function serveCells(
  switchboard: Worker,
  shared: Int32Array,
  options: { typeCheck: boolean; pictures: boolean },
): void {
  const tell = (message: ToSwitchboard) => switchboard.postMessage(message);
  function publish(output: Published): void {
    const backlog = Atomics.load(shared, BACKLOG);
    if (backlog > MOST_BACKLOG) Atomics.wait(shared, BACKLOG, backlog, LONGEST_HOLD_MS);
    tell({ type: "output", output });
    Atomics.add(shared, BACKLOG, 1);
  }
  function holdStill(type: "held" | "exiting"): void {
    Atomics.store(shared, HELD, 1);
    tell({ type });
    // This may have broken into an `Atomics.wait`, and V8 does not survive one within another.
    const deadline = performance.now() + LONGEST_HOLD_MS;
    while (Atomics.load(shared, HELD) === 1 && performance.now() < deadline);
  }
  /** As the notebook will store it. It also drops what could not be sent to another thread. */
  const finished = (bundle: MimeBundle): MimeBundle =>
    JSON.parse(JSON.stringify(options.pictures ? shielded(() => withPicture(bundle)) : bundle));

  const checker = new CellChecker({ ...surroundingsOf(process.cwd()), typeCheck: options.typeCheck });
  const runner = new CellRunner({
    load: loadFrom,
    require: requireFrom,
    requireMembers: createRequire,
    inspect,
    enter: (start) => breakingOnSignal(start, interrupt),
  });
  checker.compile(WARM_UP);
  if (options.typeCheck) keepCompiledCode();

  const restorePrinting = capturePrinting(publish);
  connectDisplay((bundle) =>
    publish({ type: "display_data", content: { data: finished(bundle), metadata: {}, transient: {} } }),
  );
  connectTslabDisplay(process.cwd(), (content, isUpdate) =>
    publish({ type: isUpdate ? "update_display_data" : "display_data", content }),
  );

  function interrupt(): void {
    runner.interrupt();
    // A stack that is dropped runs no `finally`, and a check may have been keeping a student's code quiet.
    restorePrinting();
    process.off("SIGINT", interrupt).on("SIGINT", interrupt);
  }

  function onStray(error: unknown): void {
    const failure = error === NOT_AN_ERROR ? undefined : runner.stray(error);
    if (failure) publish({ type: "error", content: failure });
  }

  async function execute(code: string, count: number, typeCheck?: boolean): Promise<Executed> {
    const compiled = checker.compile(code, { typeCheck });
    if (compiled.failure) return compiled;
    process.stderr.write(compiled.warning);
    const { defined, result, failure } = await runner.run(compiled.cell, count);
    checker.keep(compiled.cell.id, defined);
    return { result: result && finished(result), failure };
  }

  async function answer(question: Question): Promise<object> {
    try {
      if (question.type === "execute") return await execute(question.code, question.count, question.typeCheck);
      if (question.type === "isComplete") return checker.isComplete(question.code);
      return checker[question.type](question.code, question.cursor);
    } catch (error) {
      const failure = thrownFailure(error);
      return question.type === "execute" ? { failure } : { status: "error", ...failure };
    }
  }

  allowBreakingIn(() => holdStill("held"));
  process.on("SIGINT", interrupt).on("uncaughtException", onStray).on("unhandledRejection", onStray);
  process.on("exit", () => holdStill("exiting"));
  switchboard.on("message", async (message: ToMain) => {
    if (message.type === "exit") process.exit(0);
    if (message.type !== "interrupt") return tell({ type: "answer", answer: await answer(message) });
    interrupt();
    tell({ type: "interrupted" });
  });
  tell({ type: "ready" });
}
