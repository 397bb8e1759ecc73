import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import pLimit from "p-limit";
import { writeAtomically } from "../io/node-host.js";
import { InputError } from "../problem/input-error.js";
import { writeEdition, type Chapter } from "./edition/write.js";
import { namedNotebooks, topLevelNotebooks } from "./notebook/find.js";
import { formatNotebook, parseNotebook, readNotebook } from "./notebook/format.js";
import { describeFailures, runNotebook } from "./notebook/run.js";

export interface PublishOptions {
  /** Which notebooks to run, as `namedNotebooks` reads them. By default, those at the top of notebooks/. */
  names?: string[];
  /** Whether to write the new outputs into the notebooks. A notebook that fails is never written. */
  save?: boolean;
  /** For each cell. */
  timeoutMs?: number;
  log?: (line: string) => void;
}

/** Each kernel holds a compiler and a copy of Plotly. */
const MOST_KERNELS = 4;

/** Runs a project's notebooks and writes its HTML edition, in which those not run keep their stored outputs. */
export async function publish(
  project: string,
  options: PublishOptions = {},
): Promise<{ index: string; failed: string[] }> {
  const { names = [], save = false, timeoutMs, log = console.log } = options;
  const folder = join(project, "notebooks");
  const chosen = names.length > 0 ? namedNotebooks(folder, names) : topLevelNotebooks(folder);
  if (chosen.length === 0) throw new InputError(folder, `There are no notebooks in ${folder}.`);
  const failed: string[] = [];

  async function run(path: string): Promise<Chapter> {
    const [file, began] = [join(folder, path), performance.now()];
    const before = readFileSync(file, "utf8");
    const result = await runNotebook(parseNotebook(before, path), { cwd: dirname(file), timeoutMs });
    const after = formatNotebook(result.notebook);
    if (result.failed.length > 0) {
      failed.push(path);
      log(`✗ ${path}: ${describeFailures(result)}`);
    } else {
      const edited = readFileSync(file, "utf8") !== before;
      if (save && !edited && after !== before) await writeAtomically(file, [after], []);
      const [seconds, size] = [(performance.now() - began) / 1000, Buffer.byteLength(after) / 1000];
      log(
        `✓ ${path} (${seconds.toFixed(0)} s, ${size.toFixed(0)} kB)${save && edited ? "; edited meanwhile, so not saved" : ""}`,
      );
    }
    return { path, notebook: result.notebook };
  }

  const limit = pLimit(Math.min(MOST_KERNELS, availableParallelism()));
  const paths = [...new Set([...topLevelNotebooks(folder), ...chosen])];
  const chapters = await Promise.all(
    paths.map(async (path) => {
      try {
        return chosen.includes(path) ? await limit(run, path) : { path, notebook: readNotebook(join(folder, path)) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failed.push(path);
        log(`✗ ${error.message}`);
        return [];
      }
    }),
  );
  return { index: writeEdition(chapters.flat(), folder, join(project, "build", "html")), failed };
}
