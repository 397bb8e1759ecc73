import type { Failure } from "../cells/failure.js";
import { LANGUAGE_INFO } from "../cells/language.js";
import { Kernel, type CellOptions, type CellStatus, type KernelOptions } from "../kernel/client.js";
import { hasTag, type Cell, type Notebook } from "./format.js";

export interface RunOptions extends KernelOptions, Omit<CellOptions, "stopOnError"> {
  /**
   * Carry on after a cell fails. If the failure ended the kernel, a new one first repeats the cells that had
   * come to an end, so that one endless loop does not cost the cells after it.
   */
  keepGoing?: boolean;
  /** Which cells, by their position in the notebook, run whatever their types. */
  unchecked?: (index: number) => boolean;
  /** Ends the kernel. The cell that was running, and those after it, count as not run. */
  signal?: AbortSignal;
}

export interface CellResult {
  /** The position in `notebook.cells`. */
  index: number;
  status: CellStatus | "not-run";
  failure?: Failure;
}

export interface NotebookRun {
  /** A copy with this run's outputs. A cell that did not run has none. */
  notebook: Notebook;
  /** One for each code cell. */
  results: CellResult[];
  /** The cells that failed, other than by an error that their `raises-exception` tag announces. */
  failed: CellResult[];
}

/** Runs the code cells in order in a fresh kernel, and leaves no process behind. */
export async function runNotebook(original: Notebook, options: RunOptions = {}): Promise<NotebookRun> {
  const notebook = structuredClone(original);
  notebook.metadata = { ...notebook.metadata, language_info: LANGUAGE_INFO };
  const results: CellResult[] = [];
  const failed: CellResult[] = [];
  const finished: number[] = [];
  let executionCount = 0;
  const { signal } = options;
  let kernel = await Kernel.start(options);
  const execute = (index: number) =>
    kernel.execute(
      notebook.cells[index].source,
      options.unchecked?.(index) ? { ...options, typeCheck: false } : options,
    );
  const stop = () => void kernel.stop();
  signal?.addEventListener("abort", stop);
  try {
    for (const [index, cell] of notebook.cells.entries()) {
      if (cell.cell_type !== "code") continue;
      Object.assign(cell, { outputs: [], execution_count: null });
      if (signal?.aborted || (failed.length > 0 && !options.keepGoing)) {
        results.push({ index, status: "not-run" });
        continue;
      }
      if (!kernel.alive && options.keepGoing) {
        await kernel.stop();
        kernel = await Kernel.start(options);
        if (signal?.aborted) await kernel.stop();
        for (const earlier of finished) await execute(earlier);
      }
      const { status, outputs, failure } = await execute(index);
      if (signal?.aborted && status === "died") {
        results.push({ index, status: "not-run" });
        continue;
      }
      Object.assign(cell, { outputs, execution_count: ++executionCount });
      // A kernel that was started afresh has counted differently.
      for (const output of outputs)
        if (output.output_type === "execute_result") output.execution_count = executionCount;
      const result = { index, status, failure };
      results.push(result);
      if (status === "ok" || status === "error") finished.push(index);
      if (status !== "ok" && (status !== "error" || !hasTag(cell, "raises-exception"))) failed.push(result);
    }
  } finally {
    signal?.removeEventListener("abort", stop);
    await kernel.stop();
  }
  return { notebook, results, failed };
}

/** Such as "cell 7 (const best = solve(instance);)". */
export function nameCell(cell: Cell, index: number): string {
  return `cell ${index + 1} (${cell.source.trim().split("\n")[0].slice(0, 60)})`;
}

/** Names each failed cell and says what went wrong. Empty if nothing did. */
export function describeFailures({ notebook, failed }: NotebookRun): string {
  return failed
    .map(({ index, failure }) => [`${nameCell(notebook.cells[index], index)} failed:`, ...(failure?.traceback ?? [])])
    .map((lines) => lines.join("\n  "))
    .join("\n");
}
