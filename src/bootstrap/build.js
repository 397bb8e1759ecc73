import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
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
 * Joins the command's modules into a few files. Loading them one by one takes a sixth of a run on 100,000 sensors.
 * @param {string} project
 * @param {string} command
 */
function bundleCommand(project, command) {
  /** @type {typeof import("esbuild")} */
  const esbuild = createRequire(join(project, "package.json"))("esbuild");
  const { outputFiles } = esbuild.buildSync({
    absWorkingDir: project,
    entryPoints: [command],
    outdir: dirname(command),
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    write: false,
  });
  rmSync(dirname(command), { recursive: true });
  mkdirSync(dirname(command));
  for (const { path, contents } of outputFiles) writeFileSync(path, contents);
  chmodSync(command, 0o755);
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
  if (existsSync(command)) bundleCommand(project, command);
  const extensions = join(dist, "workbook", "lab", "build-extensions.js");
  if (existsSync(extensions) && spawnSync(process.execPath, [extensions], { stdio: "inherit" }).status !== 0) {
    throw new SetupError("The JupyterLab extension could not be built; see above.");
  }
  writeFileSync(stamp, sources);
}
