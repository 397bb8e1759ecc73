/** What package.json's scripts run: `node src/bootstrap/run.js TASK [arguments]`. Each task sets itself up first. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ensureBuilt } from "./build.js";
import { ensureInstalled, SetupError } from "./install.js";

const project = fileURLToPath(new URL("../..", import.meta.url));
const [task, ...args] = process.argv.slice(2);

/**
 * Carries on as that script, in this process, so that signals reach it.
 * @param {string} script
 * @param {string[]} leading
 */
async function become(script, ...leading) {
  process.argv = [process.execPath, join(project, script), ...leading, ...args];
  await import(pathToFileURL(process.argv[1]).href);
}

/** @param {string} script */
function runTypeScript(script) {
  const node = ["--expose-gc", "--import", "tsx", script, ...args];
  process.exitCode = spawnSync(process.execPath, node, { stdio: "inherit" }).status ?? 1;
}

/** @type {Record<string, () => unknown>} */
const TASKS = {
  build: () => {},
  prepare: () => {},
  start: () => become("dist/workbook/commands/start.js"),
  notebooks: () => become("dist/workbook/commands/notebooks.js"),
  test: () => become("node_modules/vitest/vitest.mjs", "run"),
  "test:slow": () => become("node_modules/vitest/vitest.mjs", "run", "--mode=slow"),
  site: () => become("dist/classroom/commands/site.js"),
  bench: () => runTypeScript("test/bench/run.ts"),
  stress: () => runTypeScript("test/bench/stress.ts"),
};

try {
  if (!Object.hasOwn(TASKS, task)) throw new SetupError(`Give one of these tasks: ${Object.keys(TASKS).join(", ")}.`);
  process.chdir(project);
  // npm runs `prepare` in the middle of its own install.
  if (task !== "prepare") ensureInstalled(project);
  else if (!existsSync(join(project, "node_modules", "typescript"))) {
    throw new SetupError(`This clone is not set up yet. Run \`npm run build\` in ${project}, then try again.`);
  }
  ensureBuilt(project);
  await TASKS[task]();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
