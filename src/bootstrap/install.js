/** Imports only Node's own modules, so that it runs, and can be copied, where nothing is installed yet. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** A step of the set-up failed. The message says what to do. */
export class SetupError extends Error {}

/** @typedef {{ version?: string, optional?: boolean }} LockedPackage */

/**
 * @param {string} file
 * @returns {Record<string, LockedPackage> | undefined} By their folders.
 */
function lockedPackages(file) {
  try {
    return JSON.parse(readFileSync(file, "utf8")).packages;
  } catch {
    return undefined;
  }
}

/**
 * npm writes node_modules/.package-lock.json last, so an install that was interrupted does not count.
 * @param {string} project
 */
export function isInstalled(project) {
  const installed = lockedPackages(join(project, "node_modules", ".package-lock.json"));
  if (!installed) return false;
  return Object.entries(lockedPackages(join(project, "package-lock.json")) ?? installed).every(
    ([folder, { version, optional }]) =>
      folder === "" ||
      optional ||
      (installed[folder]?.version === version && existsSync(join(project, folder, "package.json"))),
  );
}

/**
 * Runs the npm that started this process. Calling its script directly needs no shell on Windows.
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) return spawnSync(process.execPath, [script, ...args], options);
  return spawnSync("npm", args, { ...options, shell: process.platform === "win32" });
}

/**
 * Installs a project's packages, unless they are all there.
 * @param {string} project
 */
export function ensureInstalled(project) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || major === 21 || (major === 20 && minor < 19) || (major === 22 && minor < 12)) {
    throw new SetupError(
      `This is Node ${process.versions.node}. Install Node 20.19, or 22.12 or later, from nodejs.org.`,
    );
  }
  if (isInstalled(project)) return;
  console.log("Installing the npm packages (about a minute the first time)…");
  const interrupted = !existsSync(join(project, "node_modules", ".package-lock.json"));
  // npm would trust the half-written packages of an interrupted install. Its cache keeps what it had fetched.
  if (interrupted) rmSync(join(project, "node_modules"), { recursive: true, force: true });
  const command = interrupted && existsSync(join(project, "package-lock.json")) ? "ci" : "install";
  const flags = ["--include=dev", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
  if (npm([command, ...flags], { cwd: project, stdio: "inherit" }).status !== 0) {
    throw new SetupError("npm could not install the packages. Mend what it reports above, then run this again.");
  }
}
