import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  fstatSync,
  fsync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFile,
  type BigIntStats,
} from "node:fs";
import { realpath, rename, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../problem/input-error.js";
import { replacesInput, type Host } from "./host.js";
import { requireSize } from "./limits.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of that path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "the name is too long",
};

/** A failure of the file system as an InputError; any other error as it is. */
export function fileError(action: "read" | "write", path: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  return new InputError(path, `Cannot ${action} ${path}: ${CAUSES[String(error.code)] ?? error.message}.`);
}

async function drain(name: string, stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    requireSize(name, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readPath(path: string): Promise<Buffer> {
  const fd = openSync(path, "r");
  try {
    const stats = fstatSync(fd);
    // A pipe does not know its size.
    if (!stats.isFile()) return await drain(path, createReadStream(path, { fd, autoClose: false }));
    requireSize(path, stats.size);
    return readFileSync(fd);
  } finally {
    closeSync(fd);
  }
}

async function read(path: string): Promise<Uint8Array> {
  const name = path === "-" ? "standard input" : path;
  try {
    return await (path === "-" ? drain(name, process.stdin) : readPath(path));
  } catch (error) {
    throw fileError("read", name, error);
  }
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Refuses a path that cannot be written, or that is one of the inputs under any name or link. */
export function requireWritable(path: string, inputs: readonly string[]): void {
  const output = statsOf(path);
  for (const input of inputs) {
    const stats = statsOf(input);
    const sameFile = output && stats && output.ino !== 0n && output.ino === stats.ino && output.dev === stats.dev;
    if (sameFile || resolve(path) === resolve(input)) throw replacesInput(path);
  }
  if (output && !output.isFile()) throw new InputError(path, `Cannot write ${path}: it is not a regular file.`);
  try {
    accessSync(output ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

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

export const host: Host = {
  read,
  absolute: (path) => (path === "-" ? path : resolve(path)),
  requireWritable,
  write: writeAtomically,
};
