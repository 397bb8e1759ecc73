/** Other versions of Node and npm than those running the tests, and folders that know nothing of this checkout. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";
import { npm } from "../../src/bootstrap/install.js";
import { requireTool, ROOT } from "./projects.js";

export const CURRENT_LTS = 26;
const FOLDER = join(ROOT, "build", `toolchains-${CURRENT_LTS}`);

// What npm and git tell their scripts and hooks about this checkout must not reach the other folders.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache))|GIT_|NODE_PATH)/.test(name)),
);
export const inFolder = (cwd, env = {}) => ({ cwd, env: { ...inherited, ...env }, encoding: "utf8" });

export function outputOf({ status, stdout, stderr }) {
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

/** npm 11 on this Node, or npm 12 on the current LTS. They are fetched from the registry once. */
export function toolchain(context, npmVersion) {
  requireTool(context, process.platform === "linux", "Linux");
  if (!existsSync(join(FOLDER, "node_modules/.package-lock.json"))) {
    const dependencies = {
      lts: `npm:node-linux-${process.arch}@${CURRENT_LTS}`,
      npm11: "npm:npm@11",
      npm12: "npm:npm@12",
    };
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(join(FOLDER, "package.json"), JSON.stringify({ dependencies }));
    outputOf(npm(["install", "--no-audit", "--no-fund", "--ignore-scripts", "--no-bin-links"], inFolder(FOLDER)));
  }
  const node = npmVersion === 12 ? join(FOLDER, "node_modules/lts/bin/node") : process.execPath;
  const script = join(FOLDER, `node_modules/npm${npmVersion}/bin/npm-cli.js`);
  const env = {
    PATH: dirname(node) + delimiter + process.env.PATH,
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
  };
  const run = (cwd, ...args) => outputOf(spawnSync(node, args, inFolder(cwd, env)));
  return { node, run, npm: (cwd, ...args) => run(cwd, script, ...args) };
}
