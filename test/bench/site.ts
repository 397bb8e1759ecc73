import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { wholeSite } from "../../src/classroom/handout/whole-site.js";
import { serveFolder } from "../../src/workbook/browser/serve.js";
import { writeSite } from "../../src/workbook/browser/site.js";
import { readNotebook } from "../../src/workbook/notebook/format.js";
import { command, openNotebook, runCell, setCell } from "../browser/site-support.js";
import { findChromium } from "../support/chromium.js";
import { ROOT } from "../support/projects.js";
import { figure, median, startTable } from "./measure.js";

const LESSON = "01-tour.ipynb";
const VISITS = 3;

/** Milliseconds from a press of Stop to the end of an endless loop that prints, which keeps the page busy too. */
async function timeStop(page, index) {
  await setCell(page, index, `console.log("begun"); for (let i = 0; ; i++) console.log(i);`);
  const running = command(page, "notebook:run-cell");
  await page.locator(".jp-OutputArea").getByText("begun").waitFor();
  const began = performance.now();
  await command(page, "notebook:interrupt-kernel");
  await running;
  return performance.now() - began;
}

/** A first visit, in a new browser: from the lesson's link to its first figure, computed and drawn. */
async function visit(folder) {
  const first = readNotebook(join(folder, "files", LESSON)).cells.findIndex(({ outputs }) => outputs?.length);
  const { address, server } = await serveFolder(folder);
  const fetched = [];
  server.on("request", ({ url }) => fetched.push(decodeURIComponent(new URL(url, address).pathname)));
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    page.setDefaultTimeout(120_000);
    const began = performance.now();
    const seconds = () => (performance.now() - began) / 1000;
    await openNotebook(page, address, LESSON);
    const opened = seconds();
    await command(page, "notebook:clear-all-cell-outputs");
    for (let index = 0; index <= first; index++) await runCell(page, index);
    const computed = seconds();
    await page.evaluate((index) => window.jupyterapp.shell.currentWidget.content.scrollToItem(index, "end"), first);
    await page.locator(".js-plotly-plot .point:visible").first().waitFor();
    const [drawn, paths] = [seconds(), [...fetched]];
    return { opened, computed, drawn, paths, stopMs: await timeStop(page, first) };
  } finally {
    await browser.close();
    server.close();
  }
}

export async function benchSite(_settings, targets) {
  if (!findChromium()) return console.log("\nThe browser edition was not measured: Chromium was not found.");
  const folder = mkdtempSync(join(tmpdir(), "barrier-coverage-site-"));
  try {
    await writeSite(wholeSite(join(ROOT, "notebooks")), folder);
    const visits = [];
    while (visits.length < VISITS) visits.push(await visit(folder));
    const [opened, computed, drawn, stopMs] = ["opened", "computed", "drawn", "stopMs"].map((name) =>
      median(visits.map((times) => times[name])),
    );
    // Each file once, as a host that lets browsers cache would send it.
    const sizes = [...new Set(visits[0].paths)].map((path) => gzipSync(readFileSync(join(folder, path))).length);
    const megabytes = sizes.reduce((sum, size) => sum + size) / 1e6;

    const headings = ["files", "MB gzipped", "open, s", "computed, s", "drawn, s", "Stop, ms"];
    const row = startTable(`The browser edition: a first visit to ${LESSON}, up to its first figure`, headings);
    row([sizes.length, ...[megabytes, opened, computed, drawn, stopMs].map(figure)]);
    targets.atMost("browser edition, MB gzipped to the first figure", megabytes, 8);
    targets.atMost("browser edition, seconds to the first figure", drawn, 12);
    targets.atMost("browser edition, milliseconds for Stop", stopMs, 1000);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
