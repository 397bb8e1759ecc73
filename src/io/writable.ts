import { accessSync, constants, fstatSync, statSync, type BigIntStats } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../problem/input-error.js";
import { fileError } from "./source.js";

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
    if (sameFile || resolve(path) === resolve(input)) {
      throw new InputError(path, `${path} is an input, and writing there would replace it; choose another name.`);
    }
  }
  if (output && !output.isFile()) throw new InputError(path, `Cannot write ${path}: it is not a regular file.`);
  try {
    accessSync(output ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
