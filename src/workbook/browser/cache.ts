import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../problem/input-error.js";
import { PACKAGE_ROOT } from "../package-root.js";

const DAY_MS = 86_400_000;

export function fingerprint(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, 16);
}

/** A folder that `fill` wrote, now or on an earlier call with the same `key`. It is there whole or not at all. */
export async function cached(name: string, key: string, fill: (folder: string) => unknown): Promise<string> {
  const home = join(process.env.BARRIER_COVERAGE_CACHE || join(PACKAGE_ROOT, "build", "cache"), name);
  const folder = join(home, key);
  if (existsSync(folder)) return folder;
  let draft: string;
  try {
    // Not mkdtemp, whose private mode a copy would keep, and a web server could not read.
    draft = join(home, `draft-${randomUUID()}`);
    mkdirSync(draft, { recursive: true });
  } catch {
    throw new InputError(
      home,
      `Cannot write to ${home}. Set BARRIER_COVERAGE_CACHE to a folder that you may write to.`,
    );
  }
  // A recent one may be in use by another build.
  for (const old of readdirSync(home).map((entry) => join(home, entry))) {
    const modified = statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - modified > DAY_MS) rmSync(old, { recursive: true, force: true });
  }
  try {
    await fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Unless another build got there first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
