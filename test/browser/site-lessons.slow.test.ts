/** The site that `npm run site` writes for this project's notebooks. */
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { EXPLORER_MIME } from "../../src/explorer/scene.js";
import { PLOTLY_MIME } from "../../src/workbook/display/channel.js";
import { findPython } from "../../src/workbook/lab/python.js";
import { allNotebooks, topLevelNotebooks } from "../../src/workbook/notebook/find.js";
import { hasTag, readNotebook } from "../../src/workbook/notebook/format.js";
import { expectDragSolves, expectKeysStay } from "../explorer/hand.js";
import { openPage } from "../support/chromium.js";
import { requireTool, ROOT, scratchProject } from "../support/projects.js";
import { expectFigureToFollowWidth } from "./figure-size.js";
import { command, notebookReady, openNotebook, runAll, runCell, serveSite } from "./site-support.js";

const NOTEBOOKS = join(ROOT, "notebooks");
const project = scratchProject({ "build/site/withdrawn.html": "" }, undefined, afterAll);
const SITE = join(project, "build", "site");
let isBuilt = false;

function build(context) {
  requireTool(context, findPython(), "Python");
  if (isBuilt) return;
  cpSync(NOTEBOOKS, join(project, "notebooks"), { recursive: true });
  execFileSync(process.execPath, [join(ROOT, "dist/classroom/commands/site.js")], { cwd: project });
  isBuilt = true;
}

async function visit(context, options = {}) {
  build(context);
  const { page, problems } = await openPage(context, options);
  page.on("response", (response) => response.ok() || problems.push(`${response.status()} for ${response.url()}`));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  return { page, problems, address: await serveSite(context, SITE) };
}

const siteFiles = () => readdirSync(SITE, { recursive: true }).filter((path) => statSync(join(SITE, path)).isFile());

/** Node alone adds a picture to a figure. Engines differ in the last bits of Math's functions, which figures keep. */
function comparable(outputs, number = (value) => value) {
  const inFigure = (figure) =>
    JSON.parse(JSON.stringify(figure), (_, value) => (typeof value === "number" ? number(value) : value));
  return outputs.map(({ data, ...rest }) => {
    const output = { ...rest, metadata: undefined };
    if (data?.[PLOTLY_MIME]) return { ...output, figure: inFigure(data[PLOTLY_MIME]) };
    return { ...output, data };
  });
}
const nearly = (value) => expect.closeTo(value, 9 - Math.log10(Math.max(1, Math.abs(value))));

test("every lesson runs from top to bottom, and gives its stored outputs", { timeout: 1_200_000 }, async (context) => {
  const { page, problems, address } = await visit(context);
  const lessons = topLevelNotebooks(NOTEBOOKS);
  await openNotebook(page, address, lessons[0]);
  for (const path of lessons) {
    await command(page, "docmanager:open", { path });
    await notebookReady(page, path);
    const fresh = await runAll(page);
    readNotebook(join(NOTEBOOKS, path)).cells.forEach((cell, index) => {
      if (cell.cell_type !== "code") return;
      const [{ outputs, execution_count }, where] = [fresh.cells[index], `${path}, cell ${index + 1}`];
      const kinds = (outputs) => outputs.map(({ output_type, name }) => name ?? output_type);
      expect.soft(execution_count, where).toBe(cell.execution_count);
      if (hasTag(cell, "timing")) expect.soft(kinds(outputs), where).toEqual(kinds(cell.outputs));
      else expect.soft(comparable(outputs), where).toEqual(comparable(cell.outputs, nearly));
    });
    await command(page, "docmanager:save");
    await command(page, "application:close");
  }
  expect(problems).toEqual([]);
});

test("the front page leads to a live lesson, which loads only what it needs", { timeout: 600_000 }, async (context) => {
  const { page, problems, address } = await visit(context);
  const fetched = [];
  page.context().on("request", (request) => fetched.push(basename(new URL(request.url()).pathname)));
  const scriptsWith = (text) =>
    siteFiles()
      .filter((path) => /^kernel.part-/.test(path) && readFileSync(join(SITE, path), "utf8").includes(text))
      .map((path) => basename(path));
  const [danfo, readers] = [scriptsWith("DtypeError"), scriptsWith("readDeployment")];

  await page.goto(address);
  expect(fetched.filter((name) => name.endsWith(".js"))).toEqual([]);
  expect(await page.getByRole("link", { name: "Open live" }).count()).toBe(allNotebooks(NOTEBOOKS).length);
  await page.getByRole("link", { name: /^1\. A tour/ }).click();
  await page.getByRole("link", { name: "Open live" }).click();
  await notebookReady(page, "01-tour.ipynb");
  await page.locator("mjx-container").first().waitFor();

  // Before any cell has run, and so untrusted.
  const { cells } = readNotebook(join(NOTEBOOKS, "01-tour.ipynb"));
  const cellShowing = (mime) => cells.findIndex(({ outputs }) => outputs?.some(({ data }) => data?.[mime]));
  const reveal = (index) =>
    page.evaluate((index) => window.jupyterapp.shell.currentWidget.content.scrollToItem(index, "end"), index);
  await reveal(cellShowing(EXPLORER_MIME));
  await expectDragSolves(page, page.locator(".bcx").first());
  // Looking makes no copy, which would later be reported as out of date.
  expect(
    await page.evaluate(
      async () => (await window.jupyterapp.serviceManager.contents.get("01-tour.ipynb")).last_modified,
    ),
  ).toBe(
    await page.evaluate(() => JSON.parse(document.getElementById("jupyter-config-data").textContent).site.publishedAt),
  );

  await command(page, "notebook:clear-all-cell-outputs");
  for (let index = 0; index <= cellShowing(PLOTLY_MIME); index++) await runCell(page, index);
  await reveal(cellShowing(PLOTLY_MIME));
  await page.locator(".js-plotly-plot .scatterlayer .point:visible").first().waitFor();
  await expectFigureToFollowWidth(page);
  expect([danfo.length, readers.length]).not.toContain(0);
  expect(fetched.filter((name) => [...danfo, ...readers].includes(name))).toEqual([]);
  await runCell(page, cellShowing(PLOTLY_MIME), `import { Series } from "danfojs-node"; new Series([1])`);
  expect(fetched).toEqual(expect.arrayContaining(danfo));

  const onTheLine = "{ range: 1, barriers: [{ start: 0, end: 4 }], sensors: [{ x: 0 }, { x: 3 }, { x: 6 }] }";
  await runCell(page, cellShowing(PLOTLY_MIME), `explore(${onTheLine})`);
  await expectDragSolves(page, page.locator(".bcx").first());
  await runCell(page, cellShowing(PLOTLY_MIME));
  await expectKeysStay(page, page.locator(".bcx").first());

  await command(page, "docmanager:save");
  await page.getByRole("link", { name: "Contents", exact: true }).click();
  await page.getByRole("heading", { name: "Assignments" }).waitFor();
  expect(problems).toEqual([]);
});

/** Letters and digits alone, so that a line is found however it was quoted, escaped, highlighted or laid out. */
const essence = (text) => text.replace(/<\/?span[^>]*>|&#?\w+;|\\[nt]/g, "").replace(/[^A-Za-z\d]/g, "");

test("nothing in the site holds a solution, a hidden test or a mark scheme", { timeout: 600_000 }, (context) => {
  build(context);
  const REGION = /BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)([^]*?)END \1/g;
  const assignments = allNotebooks(NOTEBOOKS).filter((path) => path.startsWith("assignments/"));
  const sourcesOf = (path) => readNotebook(join(NOTEBOOKS, path)).cells.map(({ source }) => source);
  // A line that an exercise or a lesson shows openly is no secret, though the region as a whole still is.
  const open = essence(allNotebooks(NOTEBOOKS).flatMap(sourcesOf).join("\n").replace(REGION, ""));
  const regions = [...assignments.flatMap(sourcesOf).join("\n").matchAll(REGION)].map(([, , body]) => body);
  const lines = regions.flatMap((body) => body.split("\n").map(essence)).filter((line) => line.length >= 40);
  const secrets = [...new Set([...regions.map(essence), ...lines])].filter((secret) => !open.includes(secret));
  const pattern = new RegExp([...secrets, "BEGINSOLUTION", "BEGINHIDDENTESTS"].join("|"));
  const leak = (file) => pattern.exec(essence(readFileSync(file, "utf8")))?.[0];

  expect(secrets.length).toBeGreaterThan(100);
  // The search finds each of them where they are.
  const originals = essence(assignments.map((path) => readFileSync(join(NOTEBOOKS, path), "utf8")).join());
  expect(secrets.filter((secret) => !originals.includes(secret))).toEqual([]);
  expect(siteFiles().flatMap((path) => (leak(join(SITE, path)) ? `${path}: ${leak(join(SITE, path))}` : []))).toEqual(
    [],
  );

  for (const path of assignments) {
    const { cells } = readNotebook(join(SITE, "files", path));
    expect(cells.flatMap(({ outputs = [] }) => outputs)).toEqual([]);
  }
  expect(siteFiles().filter((path) => /\.(map|py)$|withdrawn/.test(path))).toEqual([]);
});

test("the lessons are published unchanged, and any web server may read every file", (context) => {
  build(context);
  for (const path of topLevelNotebooks(NOTEBOOKS)) {
    expect(readFileSync(join(SITE, "files", path)).equals(readFileSync(join(NOTEBOOKS, path))), path).toBe(true);
  }
  const paths = ["", ...readdirSync(SITE, { recursive: true })];
  const othersMay = (path) => statSync(path).mode & 0o004;
  expect(paths.filter((path) => othersMay(join(SITE, path)) !== othersMay(join(project, "build")))).toEqual([]);
  expect(paths.filter((path) => basename(path).startsWith("."))).toEqual([".nojekyll"]);
});
