import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import pLimit from "p-limit";
import { PLOTLY_MIME, type MimeBundle, type Output } from "../../workbook/notebook/format.js";
import { PACKAGE_ROOT } from "../../workbook/package-root.js";

const SCRIPT = join(PACKAGE_ROOT, "dist/classroom/grading/easel-worker.js");
const TIMEOUT_MS = 60_000;

/**
 * Draws the failing cases of a whole class, since loading Plotly would double the time of each student's kernel.
 * The figures hold students' data, so it draws in a thread that can be ended. Always `close` it.
 */
export class Easel {
  private worker?: Worker;
  private readonly inTurn = pLimit(1);

  /** Gives a picture to the last figure among a test's outputs. One that cannot be drawn keeps its title. */
  async illustrate(outputs: Output[]): Promise<void> {
    const output = outputs.findLast((each) => "data" in each);
    if (!output?.data?.[PLOTLY_MIME] || output.data["text/html"]) return;
    output.data = (await this.inTurn(() => this.draw(output.data[PLOTLY_MIME]))) ?? output.data;
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async draw(figure: unknown): Promise<MimeBundle | undefined> {
    const worker = (this.worker ??= new Worker(SCRIPT, { execArgv: [] }).on("error", () => void this.close()));
    try {
      worker.postMessage(figure);
      const [bundle] = await once(worker, "message", { signal: AbortSignal.timeout(TIMEOUT_MS) });
      return bundle;
    } catch {
      await this.close();
      return undefined;
    }
  }
}
