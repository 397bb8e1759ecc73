import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { KERNELSPEC } from "../../src/workbook/kernel/spec.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder of files that lasts for one test. Its name has a space, as many students' folders do. */
export function scratchProject(files = {}, parent = tmpdir(), onFinished = onTestFinished) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "barrier coverage-"));
  onFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export const code = (source, metadata = {}) => ({
  cell_type: "code",
  source,
  metadata,
  outputs: [],
  execution_count: null,
});
export const markdown = (source) => ({ cell_type: "markdown", source, metadata: {} });

/** A notebook of these cells; a string is a code cell. */
export function notebookOf(...cells) {
  const withIds = cells.map((cell, at) => ({ id: `cell-${at}`, ...(typeof cell === "string" ? code(cell) : cell) }));
  return { cells: withIds, metadata: { kernelspec: KERNELSPEC }, nbformat: 4, nbformat_minor: 5 };
}

/** All that a cell printed, and the text of its result. */
export const printed = ({ outputs }) =>
  outputs
    .map(({ output_type, text, data }) => (output_type === "execute_result" ? data["text/plain"] : (text ?? "")))
    .join("");

/** Skips the test, saying why, unless `tool` was found. Under CI a missing tool is a failure. */
export function requireTool(context, tool, name) {
  if (tool) return tool;
  if (process.env.CI) throw new Error(`${name} was not found, and under CI this test may not be skipped.`);
  process.stderr.write(`Skipped "${context.task.name}": ${name} was not found.\n`);
  return context.skip(`${name} was not found`);
}
