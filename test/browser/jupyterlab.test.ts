import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ensureJupyter } from "../../src/workbook/lab/jupyter.js";
import { findPython } from "../../src/workbook/lab/python.js";
import { formatNotebook, PLOTLY_MIME, readNotebook } from "../../src/workbook/notebook/format.js";
import { openPage } from "../support/chromium.js";
import { code, requireTool, ROOT, scratchProject } from "../support/projects.js";

/** Runs `npm start`'s command on a project that shares this checkout's packages, and gives its address and its log so far. */
async function startLab(context, files) {
  ensureJupyter(join(ROOT, ".venv"));
  const project = scratchProject(files, join(ROOT, "build"));
  symlinkSync(join(ROOT, ".venv"), join(project, ".venv"), "junction");
  const script = join(ROOT, "dist/workbook/commands/start.js");
  const lab = spawn(process.execPath, [script, "--no-browser"], {
    cwd: project,
    env: {
      ...process.env,
      JUPYTERLAB_WORKSPACES_DIR: join(project, "workspaces"),
      JUPYTERLAB_SETTINGS_DIR: join(project, "settings"),
    },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(lab, "exit");
  context.onTestFinished(async () => {
    lab.kill();
    await exited;
  });
  let log = "";
  return new Promise((resolve, reject) => {
    lab.stderr.on("data", (chunk) => {
      const address = /(http:\/\/localhost:\d+\/\S*\?token=\w+)\s/.exec((log += chunk));
      if (address) resolve({ address: address[1], log });
    });
    exited.then(() => reject(new Error(`JupyterLab ended:\n${log}`)));
  });
}

test("notebook 01 runs in JupyterLab, offline, and draws live plots", { timeout: 600_000 }, async (context) => {
  const { page, problems } = await openPage(context);
  requireTool(context, findPython(), "Python");
  const tour = readNotebook(join(ROOT, "notebooks/01-tour.ipynb"));
  const figures = tour.cells.flatMap((cell) => cell.outputs ?? []).filter(({ data }) => data?.[PLOTLY_MIME]);
  // With no stored outputs, whatever appears came from the kernel. The last two cells try a failure.
  const cells = [
    ...tour.cells.map((cell) => (cell.cell_type === "code" ? { ...cell, ...code(cell.source) } : cell)),
    { id: "fails", ...code(`throw new RangeError("on purpose")`) },
    { id: "behind", ...code(`"never" + " run"`) },
  ];
  const { address, log } = await startLab(context, {
    "notebooks/01-tour.ipynb": formatNotebook({ ...tour, cells }),
    // Otherwise only the cells in view are in the page.
    "settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings": `{ "windowingMode": "none" }`,
  });
  expect(log).not.toMatch(/^(\[E |Error|Fail)/m);
  expect((await fetch(new URL("/api/contents", address))).status).toBe(403);

  await page.goto(address);
  await page.getByText("TypeScript (barrier-coverage) | Idle").waitFor();
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.locator(".lm-Menu").getByText("Run All Cells", { exact: true }).click();
  const errors = page.locator(`[data-mime-type="application/vnd.jupyter.stderr"]`);
  await page.getByText("| Busy").waitFor();
  await errors.waitFor();
  expect((await errors.innerText()).trim()).toBe("RangeError: on purpose");

  const drawn = page.locator(".js-plotly-plot:has(.scatterlayer .point)");
  await expect.poll(() => drawn.count(), { timeout: 120_000 }).toBe(figures.length);
  const budgets = drawn.filter({ hasText: "A budget of" });
  await budgets.getByText("Play").click({ force: true });
  await budgets.getByText("is more than enough").waitFor();
  expect(await page.locator(".jp-OutputArea table tbody tr").count()).toBeGreaterThan(0);
  expect(await page.getByText("Jupyter news").count()).toBe(0);
  expect(await page.getByText("never run").count()).toBe(0);
  expect(problems).toEqual([]);
});
