/** How cells on Node reach files and packages. */
import { readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { FileHost, Surroundings } from "../cells/checker.js";
import { shielded } from "./interrupts.js";
import { LIBRARY_FOLDER } from "./typescript.js";

const slashed = (path: string) => (process.platform === "win32" ? path.replaceAll("\\", "/") : path);

function attempt<Result>(body: () => Result): Result | undefined {
  try {
    return body();
  } catch {
    return undefined;
  }
}

const statOf = (path: string): Stats | undefined => attempt(() => statSync(path, { throwIfNoEntry: false }));

const DISK: FileHost = {
  readFile: (path) => attempt(() => readFileSync(path, "utf8").replace(/^\uFEFF/, "")),
  fileExists: (path) => statOf(path)?.isFile() ?? false,
  directoryExists: (path) => statOf(path)?.isDirectory() ?? false,
  realpath: (path) => slashed(attempt(() => realpathSync.native(path)) ?? path),
};

/** The notebook's own, or else ours, or else those that come with tslab. */
function nodeTypes(folder: string): string[] {
  const places = [join(folder, "cell.js"), import.meta.url, createRequire(import.meta.url).resolve("tslab")];
  const found = places.flatMap((from) => attempt(() => createRequire(from).resolve("@types/node/package.json")) ?? []);
  return found.slice(0, 1).map((manifest) => slashed(join(dirname(manifest), "index.d.ts")));
}

export function surroundingsOf(folder: string): Surroundings {
  return { files: DISK, folder: slashed(folder), libraryFolder: slashed(LIBRARY_FOLDER), ambient: nodeTypes(folder) };
}

export const requireFrom = (specifier: string, from: string): unknown => shielded(() => createRequire(from)(specifier));

/** What `require` says of a module that only `import` can load. */
const NEEDS_IMPORT = ["ERR_REQUIRE_ASYNC_MODULE", "ERR_REQUIRE_ESM", "ERR_PACKAGE_PATH_NOT_EXPORTED"];

export async function loadFrom(specifier: string, from: string): Promise<unknown> {
  try {
    return requireFrom(specifier, from);
  } catch (error) {
    if (!NEEDS_IMPORT.includes(String((error as NodeJS.ErrnoException)?.code)) && !/^(file|data):/.test(specifier))
      throw error;
  }
  // `import()` resolves from the file that it is written in.
  const importer = new Module(from) as Module & { _compile(code: string, filename: string): void };
  importer._compile("module.exports = (specifier) => import(specifier);", `${from}.cjs`);
  return importer.exports(specifier);
}
