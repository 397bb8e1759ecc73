import { renameSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import writeExcelFile from "write-excel-file/universal";
import { openPage } from "../support/chromium.js";
import { notebookOf, printed } from "../support/projects.js";
import { CELL_TABLE, expectHelp, expectOutcome, HELP_TABLE, TABLE_FILES } from "../workbook/cell-table.js";
import { command, currentNotebook, downloadListed, listed, openNotebook } from "./site-support.js";
import { publishSite, runCell, serveSite, setCell, upload } from "./site-support.js";

vi.setConfig({ testTimeout: 600_000 });

async function openScratch(context, files = {}, path = "scratch.ipynb") {
  const folder = await publishSite(context, { [path]: notebookOf("", "", ""), ...files });
  const { page, problems } = await openPage(context);
  await openNotebook(page, await serveSite(context, folder), path);
  const run = (source) => runCell(page, 0, source);
  const valueOf = async (source) =>
    (await run(source)).map((output) => output.data?.["text/plain"] ?? output.evalue ?? output.text).join();
  return { page, problems, run, valueOf };
}

/** Reports a failure under the row's name, and goes on to the next row. */
async function eachRow(rows, check) {
  const failures = [];
  for (const row of rows) await check(row).catch((error) => failures.push(`${row.name ?? row.code}: ${error.message}`));
  expect(failures).toEqual([]);
}

test("cells mean what they mean on Node, and get the same help", async (context) => {
  const files = Object.entries(TABLE_FILES).map(([path, text]) => [`week 1/${path}`, text]);
  const { page, problems, run } = await openScratch(context, Object.fromEntries(files), "week 1/scratch.ipynb");
  await eachRow(CELL_TABLE, async (row) => {
    for (const source of row.before ?? []) await run(source);
    expectOutcome(row, await run(row.cell));
  });

  const request = (type, content) =>
    page.evaluate(
      async ([type, content]) => {
        const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
        return (await kernel[type === "inspect_request" ? "requestInspect" : "requestComplete"](content)).content;
      },
      [type, content],
    );
  await eachRow(HELP_TABLE, async (row) => {
    if (row.before) await run(row.before);
    await expectHelp(row, request);
  });

  const editor = page.locator(".jp-CodeCell .cm-content").nth(1);
  await editor.click();
  await page.keyboard.type("mySite.barr");
  await page.keyboard.press("Tab");
  await page.locator(".jp-Completer").getByText("barriers").click();
  await editor.getByText("barriers").waitFor();
  await page.keyboard.type("; solve(");
  await page.keyboard.press("Shift+Tab");
  await page.locator(".jp-Tooltip").getByText("solve(instance").waitFor();
  expect((await run(`import { readFileSync } from "node:fs";`))[0].traceback.at(-1)).toContain("barrier-coverage/io");
  expect(problems).toEqual([]);
});

test("Stop ends any loop, and says what was lost", async (context) => {
  const { page, problems, valueOf } = await openScratch(context);
  async function stop(loop) {
    await valueOf("const kept = 7;");
    await setCell(page, 1, `console.log("begun"); ${loop}`);
    await setCell(page, 2, `"waiting" + " behind"`);
    const running = command(page, "notebook:run-all-cells");
    await page.locator(".jp-OutputArea").getByText("begun").waitFor();
    await page.locator(`[data-command="notebook:interrupt-kernel"]:visible`).click();
    await running;
    const [, { outputs }, behind] = (await currentNotebook(page)).cells;
    expect(JSON.stringify(behind.outputs)).not.toContain("waiting behind");
    await command(page, "notebook:clear-all-cell-outputs");
    expect(outputs.at(-1).ename).toBe("Interrupted");
    return [outputs.at(-1).evalue, await valueOf("kept")];
  }

  const lost = [expect.stringContaining("all variables and imports were lost"), "Cannot find name 'kept'."];
  expect(await stop("while (true) {}")).toEqual(lost);
  expect(await stop("await 0; while (true) {}")).toEqual(lost);
  expect(await stop("while (true) await 0;")).toEqual(lost);
  expect(await stop("for (let i = 0; ; i++) console.log(i);")).toEqual(lost);
  const waits = "while (true) await new Promise((go) => setTimeout(go, 10));";
  expect(await stop(waits)).toEqual([expect.stringContaining("Variables keep their values"), "7"]);

  await page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel());
  expect(await valueOf("kept")).toBe("Cannot find name 'kept'.");
  expect(problems).toEqual([]);
});

test("a kernel that cannot be fetched says so, and starts once it can be", async (context) => {
  const folder = await publishSite(context, { "a.ipynb": notebookOf("6 * 7") });
  renameSync(join(folder, "kernel"), join(folder, "away"));
  const { page } = await openPage(context);
  await openNotebook(page, await serveSite(context, folder), "a.ipynb");
  expect((await runCell(page, 0))[0].evalue).toContain("The kernel could not start");
  renameSync(join(folder, "away"), join(folder, "kernel"));
  expect((await runCell(page, 0))[0].data).toEqual({ "text/plain": "42" });
});

test("cells read published and uploaded files, and what they write can be downloaded", async (context) => {
  // Not UTF-8, so any decoding on the way would spoil it.
  const windowsCsv = Buffer.from("id;x;y\r\nCafé;1,5;1\r\nNörd;3;4\r\n", "latin1");
  const { page, problems, run, valueOf } = await openScratch(context, { "data/site #1.csv": windowsCsv });
  const requests = [];
  page.context().on("request", (request) => requests.push(request.method()));
  await run(`import { solve } from "barrier-coverage";
    import { readDeployment, readText, writePlan } from "barrier-coverage/io";
    const read = (path: string) => readDeployment(path, { range: 1, barriers: [{ start: 0, end: 4 }] });
    const ids = async (path: string) => (await read(path)).sensors.id?.join();`);

  const rows = [
    ["id", "x", "y"],
    ["Ω", 1, 1],
    ["b", 6, 4],
  ].map((row) => row.map((value) => ({ value })));
  await upload(page, "mine.xlsx", await (await writeExcelFile(rows).toBlob()).arrayBuffer());
  await upload(page, "mine.txt", windowsCsv);
  // Past a megabyte, JupyterLab uploads in pieces.
  await upload(page, "large.csv", `x,y\n${"1.000000,2.000000\n".repeat(70_000)}`);
  expect(await valueOf(`await ids("data/site #1.csv")`)).toBe("Café,Nörd");
  expect(await valueOf(`await ids("./data/../mine.txt")`)).toBe("Café,Nörd");
  expect(await valueOf(`await ids("mine.xlsx")`)).toBe("Ω,b");
  expect(await valueOf(`(await readText("large.csv")).length`)).toBe(String(4 + 18 * 70_000));
  expect(await valueOf(`await ids("absent.csv")`)).toMatch(/^Cannot read absent.csv: there is no such file.*Upload/);

  await run(`const site = await read("mine.xlsx"); const best = solve(site.instance);
    const save = (path: string) => writePlan(path, site, best);`);
  expect(await run(`await save("plan.csv"); await save("plan.xlsx");`)).toEqual([]);
  const plan = (await downloadListed(page, "plan.csv")).bytes.toString();
  expect(plan).toMatch(/\nΩ,1,1,.*\nb,6,4,/s);
  expect(Object.keys(unzipSync((await downloadListed(page, "plan.xlsx")).bytes))).toContain("xl/workbook.xml");
  expect((await downloadListed(page, "mine.txt")).bytes).toEqual(windowsCsv);
  expect(await valueOf(`await save("mine.xlsx")`)).toContain("is an input");
  expect(await valueOf(`await save("nowhere/plan.csv")`)).toBe(
    "Cannot write nowhere/plan.csv: its folder does not exist.",
  );

  const danfo = `import { DataFrame, readCSV, toCSV } from "danfojs-node";
    toCSV(new DataFrame({ a: [1, 2, 6] }), { filePath: "frame.csv" });
    const { a } = await readCSV("frame.csv") as any;
    console.log(a.median(), a.std().toFixed(3), a.gt(1).values);`;
  expect(printed({ outputs: await run(danfo) })).toBe("2 2.646 [ false, true, true ]\n");
  await listed(page, "frame.csv").waitFor();
  expect(new Set(requests)).toEqual(new Set(["GET"]));
  expect(problems).toEqual([]);
});
