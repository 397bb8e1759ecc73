import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ensureJupyter } from "../../src/workbook/lab/jupyter.js";
import { findPython } from "../../src/workbook/lab/python.js";
import { requireTool, ROOT, scratchProject } from "./projects.js";

/** Without it, only the cells in view are in the page. */
export const SHOW_ALL_CELLS = {
  "settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings": `{ "windowingMode": "none" }`,
};

/** Python's packages are linked. The rest is copied, so that the project's kernel is registered for it alone. */
function lendJupyter(project) {
  const [own, lent] = [ROOT, project].map((folder) => join(folder, ".venv"));
  ensureJupyter(own);
  mkdirSync(lent);
  for (const name of readdirSync(own)) {
    if (/^(bin|Scripts|lib.*)$/i.test(name)) symlinkSync(join(own, name), join(lent, name), "junction");
    else if (name !== "state") cpSync(join(own, name), join(lent, name), { recursive: true });
  }
}

/**
 * Runs a project's start script until the test ends, with this checkout's JupyterLab.
 * Gives its address, and all that it had printed by then.
 */
export async function serveLab(context, project, script, node = process.execPath) {
  requireTool(context, findPython(), "Python");
  lendJupyter(project);
  const lab = spawn(node, [script, "--no-browser"], {
    cwd: project,
    env: {
      ...process.env,
      JUPYTERLAB_WORKSPACES_DIR: join(project, "workspaces"),
      JUPYTERLAB_SETTINGS_DIR: join(project, "settings"),
    },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(lab, "exit");
  context.onTestFinished(async () => {
    lab.kill();
    await exited;
  });
  let log = "";
  return new Promise((resolve, reject) => {
    for (const stream of [lab.stdout, lab.stderr]) {
      stream.on("data", (chunk) => {
        const address = /(http:\/\/localhost:\d+\/\S*\?token=\w+)\s/.exec((log += chunk));
        if (address) resolve({ address: address[1], log });
      });
    }
    exited.then(() => reject(new Error(`JupyterLab ended:\n${log}`)));
  });
}

/** Runs `npm start`'s command on a project of these files that shares this checkout's packages. */
export function startLab(context, files) {
  const project = scratchProject({ ...SHOW_ALL_CELLS, ...files }, join(ROOT, "build"));
  return serveLab(context, project, join(ROOT, "dist/workbook/commands/start.js"));
}

export async function runAllCells(page) {
  await page.getByText("TypeScript (barrier-coverage) | Idle").waitFor();
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.locator(".lm-Menu").getByText("Run All Cells", { exact: true }).click();
}
