import { closeSync, createReadStream, fstatSync, openSync, readFileSync } from "node:fs";
import { badValue, InputError } from "../problem/input-error.js";
import { LIMITS, MIB, overLimit } from "./limits.js";
import type { Source } from "./options.js";

export interface File {
  /** What messages call it. */
  name: string;
  bytes: Buffer;
}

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

function requireSize(name: string, size: number): void {
  if (size > LIMITS.textBytes) throw overLimit(name, LIMITS.textBytes / MIB, "MiB", "remove the unused columns");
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

/** The bytes stay outside the JavaScript heap; text is decoded from them a piece at a time. */
export async function load(source: Source): Promise<File> {
  if (ArrayBuffer.isView(source)) {
    requireSize("the data", source.byteLength);
    return { name: "the data", bytes: Buffer.from(source.buffer, source.byteOffset, source.byteLength) };
  }
  if (typeof source !== "string" || source === "") throw badValue("file", source, "give a path, or a file's bytes");
  const name = source === "-" ? "standard input" : source;
  try {
    return { name, bytes: await (source === "-" ? drain(name, process.stdin) : readPath(source)) };
  } catch (error) {
    throw fileError("read", name, error);
  }
}
