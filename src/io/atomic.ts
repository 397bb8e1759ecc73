import { closeSync, fsync, openSync, rmSync, writeFile } from "node:fs";
import { realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { fileError } from "./source.js";
import { requireWritable } from "./writable.js";

/** Writes beside the file and then renames, so the path holds either what it held before or all of the new content. */
export async function writeAtomically(
  path: string,
  content: Iterable<string | Uint8Array>,
  inputs: readonly string[],
): Promise<void> {
  requireWritable(path, inputs);
  // A rename would replace a symbolic link, and not the file that it stands for.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = join(dirname(target), `.barrier-coverage-${crypto.randomUUID()}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  try {
    // Synchronous, so that no signal is handled between making the draft and arranging its removal.
    const file = openSync(draft, "wx", existing?.mode);
    process.once("exit", discard);
    try {
      try {
        for (const piece of content) await promisify(writeFile)(file, piece);
        await promisify(fsync)(file);
      } finally {
        closeSync(file);
      }
      await rename(draft, target);
    } finally {
      process.off("exit", discard);
      discard();
    }
  } catch (error) {
    throw fileError("write", path, error);
  }
}
