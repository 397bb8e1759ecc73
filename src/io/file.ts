import { badValue } from "../problem/input-error.js";
import { requireSize } from "./limits.js";
import { host } from "./node-host.js";
import type { Source } from "./options.js";

export interface File {
  /** What messages call it. */
  name: string;
  bytes: Uint8Array;
}

/** The first bytes, one character each. */
export const leadingBytes = (bytes: Uint8Array, count: number): string =>
  String.fromCharCode(...bytes.subarray(0, count));

/** The bytes stay outside the JavaScript heap; text is decoded from them a piece at a time. */
export async function loadFile(source: Source): Promise<File> {
  let file: File;
  if (ArrayBuffer.isView(source)) {
    file = { name: "the data", bytes: new Uint8Array(source.buffer, source.byteOffset, source.byteLength) };
  } else if (typeof source === "string" && source !== "") {
    file = { name: source === "-" ? "standard input" : source, bytes: await host.read(source) };
  } else throw badValue("file", source, "give a path, or a file's bytes");
  requireSize(file.name, file.bytes.length);
  return file;
}
