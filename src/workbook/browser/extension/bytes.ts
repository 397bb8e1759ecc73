import type { FileModel } from "@jupyterlab/services";

/** Few enough for the arguments of one call. */
const CHUNK = 0x8000;

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}

export function bytesOf({ format, content }: FileModel): Uint8Array {
  if (format !== "base64")
    return new TextEncoder().encode(format === "json" ? JSON.stringify(content) : String(content));
  const binary = atob(String(content));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
