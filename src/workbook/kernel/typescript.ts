/**
 * What `#typescript` means on Node. An `import` would scan the compiler's 9 MB for exports and then compile them,
 * in every kernel; this keeps what V8 compiled for the next one.
 */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

const require = createRequire(import.meta.url);
const filename = require.resolve("typescript");
const { version } = require("typescript/package.json");
if (!version.startsWith("6.")) {
  throw new Error(`The kernel needs TypeScript 6, and found ${version} at ${filename}. Run: npm install typescript@6`);
}

/** Holds the standard library's declarations. */
export const LIBRARY_FOLDER = dirname(filename);

const CACHE_NAME = `typescript-${version}-${process.version}-${process.arch}.bin`;
const CACHE = join(LIBRARY_FOLDER, "..", "..", ".cache", "barrier-coverage", CACHE_NAME);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const wrapped = `(function (module, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
const script = new Script(wrapped, { filename, cachedData });
const module = { exports: {} };
script.runInThisContext()(module, createRequire(filename), filename, LIBRARY_FOLDER);

export default module.exports;

/** Call it once the compiler has been at work: V8 compiles a function only when it is first used. */
export function keepCompiledCode(): void {
  if (cachedData && !script.cachedDataRejected) return;
  try {
    mkdirSync(dirname(CACHE), { recursive: true });
    const draft = `${CACHE}.${process.pid}`;
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, CACHE);
  } catch {
    // Where the packages are read-only, each kernel takes a little longer to start.
  }
}
