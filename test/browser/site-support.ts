/** Serving a site, and working in it as a reader would. */
import { readFileSync } from "node:fs";
import { serveFolder } from "../../src/workbook/browser/serve.js";
import { writeSite } from "../../src/workbook/browser/site.js";
import { findPython } from "../../src/workbook/lab/python.js";
import { formatNotebook, parseNotebook } from "../../src/workbook/notebook/format.js";
import { requireTool, scratchProject } from "../support/projects.js";

/** Serves `folder` under a sub-path for one test, and gives the address of its root. */
export async function serveSite(context, folder) {
  const { address, server } = await serveFolder(folder, { base: "/a course/week-1/" });
  context.onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return address;
}

/** Waits until the notebook at `path` is in front, with its kernel ready. */
export async function notebookReady(page, path) {
  const ready = page.waitForFunction((path) => {
    const panel = window.jupyterapp?.shell.currentWidget;
    const isIdle = panel?.sessionContext?.session?.kernel?.status === "idle";
    return isIdle && panel.context.path === path && panel.context.isReady && !document.getElementById("loading");
  }, path);
  await ready.catch(async (cause) => {
    const shown = await page.locator(".jp-Dialog, #jp-main-dock-panel .lm-TabBar-tab").allInnerTexts();
    throw new Error(`${path} did not become ready. The page shows: ${shown.join(" | ")}`, { cause });
  });
}

export async function openNotebook(page, address, path) {
  await page.goto(`${address}lab/index.html?path=${encodeURIComponent(path)}`);
  await notebookReady(page, path);
}

/** Resolves when the JupyterLab command has finished. */
export const command = (page, id, args = {}) =>
  page.evaluate(async ([id, args]) => void (await window.jupyterapp.commands.execute(id, args)), [id, args]);

/** The notebook in front, as it is on screen. */
export async function currentNotebook(page) {
  return parseNotebook(await page.evaluate(() => window.jupyterapp.shell.currentWidget.model.toString()), "notebook");
}

/** Runs the notebook in front up to its first failure, and gives it with only the outputs that this made. */
export async function runAll(page) {
  await command(page, "notebook:clear-all-cell-outputs");
  await command(page, "notebook:run-all-cells");
  return currentNotebook(page);
}

export function setCell(page, index, source) {
  return page.evaluate(
    ([index, source]) => window.jupyterapp.shell.currentWidget.model.cells.get(index).sharedModel.setSource(source),
    [index, source],
  );
}

/** Runs one cell, and gives its outputs. With `source`, that first replaces its text. */
export async function runCell(page, index, source) {
  if (source !== undefined) await setCell(page, index, source);
  await page.evaluate((index) => (window.jupyterapp.shell.currentWidget.content.activeCellIndex = index), index);
  await command(page, "notebook:run-cell");
  return (await currentNotebook(page)).cells[index].outputs;
}

/** The file that `act` makes the browser download. By default it presses the notebook's Download button. */
export async function download(page, act = () => page.locator(".bc-download:visible").click()) {
  const [file] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Adds a file with the file browser's Upload button, to the folder that it shows. */
export async function upload(page, name, content) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByTitle("Upload Files").first().click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await listed(page, name).waitFor();
}

/** The file browser's row for a file. */
export const listed = (page, name) => page.locator(".jp-DirListing-item").getByText(name, { exact: true });

export function downloadListed(page, name) {
  return download(page, async () => {
    await listed(page, name).click({ button: "right" });
    await page.locator(".lm-Menu").getByText("Download", { exact: true }).click();
  });
}

/** Writes a site of these files, for one test. A notebook may be given as an object. */
export async function publishSite(context, files, folder = scratchProject(), options = {}) {
  requireTool(context, findPython(), "Python");
  const contents = Object.entries(files).map(([path, file]) => [path, file.cells ? formatNotebook(file) : file]);
  await writeSite({ files: contents, ...options }, folder);
  return folder;
}
