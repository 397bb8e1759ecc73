import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import pLimit from "p-limit";
import { PACKAGE_ROOT } from "../../../workbook/package-root.js";

const TIMEOUT_MS = 60_000;
const HEAP_MB = 1024;

/**
 * Does for the whole class what is too slow to load in each student's kernel. What it is given comes from students,
 * so it works in a thread that can be ended. Always `close` it.
 */
export class Thread<Question, Answer> {
  private worker?: Worker;
  private readonly inTurn = pLimit(1);

  /** @param script A file of this folder, which answers each message with one. */
  constructor(private readonly script: string) {}

  /** There is no answer if the thread fails or takes too long, and the next question then gets a new one. */
  ask(question: Question): Promise<Answer | undefined> {
    return this.inTurn(async () => {
      const worker = (this.worker ??= this.start());
      try {
        worker.postMessage(question);
        const [answer] = await once(worker, "message", { signal: AbortSignal.timeout(TIMEOUT_MS) });
        return answer;
      } catch {
        await this.close();
        return undefined;
      }
    });
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private start(): Worker {
    const file = join(PACKAGE_ROOT, "dist/classroom/grading/run", this.script);
    const options = { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } };
    return new Worker(file, options).on("error", () => void this.close());
  }
}
