import { loadFile } from "./file.js";

export { fileError } from "./node-host.js";
/** A file's bytes as a Buffer, which is what Node's host reads. */
export const load = loadFile as (path: string) => Promise<{ name: string; bytes: Buffer }>;
