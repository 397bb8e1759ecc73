import {
  ERR_INVALID_CRC32,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  Uint8ArrayReader,
  ZipReader,
  type FileEntry,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { leadingBytes } from "./file.js";

/** A file in a zip archive. Reading it throws if it fails its checksum, and as soon as it outgrows its `size`. */
export interface ZipEntry {
  name: string;
  /** Unpacked, as the archive declares it. */
  size: number;
  modified: Date;
  stream(onChunk: (chunk: Uint8Array) => void): Promise<void>;
  bytes(): Promise<Uint8Array>;
}

export const isZip = (bytes: Uint8Array): boolean => leadingBytes(bytes, 4) === "PK\x03\x04";

function zipEntry(entry: FileEntry): ZipEntry {
  const { filename: name, uncompressedSize: size, lastModDate: modified } = entry;
  async function stream(onChunk: (chunk: Uint8Array) => void): Promise<void> {
    try {
      await entry.getData(new WritableStream({ write: onChunk }), { checkCrc32: true, useWebWorkers: false });
    } catch (error) {
      const { message } = error as Error;
      if (message === ERR_INVALID_CRC32) throw new Error(`${name} fails its checksum`, { cause: error });
      if (message === ERR_INVALID_UNCOMPRESSED_SIZE)
        throw new Error(`${name} is not of its declared size`, { cause: error });
      throw error;
    }
  }
  async function bytes(): Promise<Uint8Array> {
    const whole = new Uint8Array(size);
    let at = 0;
    await stream((chunk) => {
      whole.set(chunk, at);
      at += chunk.length;
    });
    return whole;
  }
  return { name, size, modified, stream, bytes };
}

/** The files of an archive, none of them unpacked yet. Their names are as stored, and are not safe as paths. */
export async function listZip(bytes: Uint8Array, mostEntries: number, tooMany: () => Error): Promise<ZipEntry[]> {
  const files: ZipEntry[] = [];
  let count = 0;
  // A Buffer's `slice` makes no copy, and the library expects one.
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const reader = new ZipReader(new Uint8ArrayReader(plain), { strictness: "tolerant", filenameValidation: "tolerant" });
  for await (const entry of reader.getEntriesGenerator()) {
    if (++count > mostEntries) throw tooMany();
    if (!entry.directory) files.push(zipEntry(entry));
  }
  return files;
}
