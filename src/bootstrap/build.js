import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "./install.js";

/** @param {string} project */
function fingerprint(project) {
  const sources = readdirSync(join(project, "src"), { recursive: true }).map((name) => join("src", String(name)));
  const hash = createHash("sha256");
  for (const name of ["package-lock.json", "tsconfig.json", ...sources.sort()]) {
    const file = join(project, name);
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(`${name}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/**
 * Compiles src/ to dist/, unless dist/ was made from these very sources.
 * @param {string} project
 */
export function ensureBuilt(project) {
  const dist = join(project, "dist");
  const stamp = join(dist, ".built-from");
  const sources = fingerprint(project);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === sources) return;

  // On stderr, because `npm pack` runs this and its own answer is read from stdout.
  console.error("Compiling…");
  rmSync(stamp, { force: true });
  rmSync(dist, { recursive: true, force: true });
  // By its path, because tslab's older tsc takes the name in node_modules/.bin.
  const compiler = join(project, "node_modules", "typescript", "bin", "tsc");
  if (spawnSync(process.execPath, [compiler], { cwd: project, stdio: "inherit" }).status !== 0) {
    throw new SetupError("The sources do not compile; see above.");
  }
  const command = join(dist, "cli", "main.js");
  if (existsSync(command)) chmodSync(command, 0o755);
  writeFileSync(stamp, sources);
}
