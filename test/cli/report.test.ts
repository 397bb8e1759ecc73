import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { openPage } from "../support/chromium.js";
import { scratchProject } from "../support/projects.js";
import { runCommand } from "./run-command.js";

async function openReport(context, content, line) {
  const folder = scratchProject({ "in.csv": content });
  const { page, problems } = await openPage(context);
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  const { status } = await runCommand(folder, `${line} in.csv --report plan.html`);
  await page.goto(pathToFileURL(join(folder, "plan.html")).href);
  for (const figure of ["#map", "#bottleneck"]) await page.waitForSelector(`${figure} .point`, { state: "attached" });
  return { page, problems, status, ids: () => page.locator("#plan td:first-child").allTextContents() };
}

test("the report shows the plan, and every id as text", async (context) => {
  const ids = ["</script><img src=x>", "<!--<script>", "<b>&amp;</b>", "=1+1", "$x$ %{y}"];
  const content = Papa.unparse(ids.map((id, k) => ({ id, x: 3 * k, y: 5 - k, "<i>note": "a" })));
  const report = await openReport(context, content, "solve --range 1 --line 0,0:6,0 --spare stay");
  const { page } = report;
  expect(await page.textContent("h1")).toBe("λ* = 4.472135955");
  expect((await report.ids()).sort()).toEqual(ids.toSorted());
  expect((await page.locator("#map .textpoint").allTextContents()).sort()).toEqual(ids.toSorted());
  expect(await page.locator("img, b, i").count()).toBe(0);
  expect(await page.textContent("body > ul")).toContain('columns ignored: "<i>note"');
  expect(await page.getByText("accepts this result").count()).toBe(1);
  await page.check("#needed");
  expect(await report.ids()).toHaveLength(3);
  expect(report.problems).toEqual([]);
});

test("the report shows the total cost, and the reader's warnings as text", async (context) => {
  const content = "id,x,y,weight\n<b>,1,1,2\n<b>,6,4,1";
  const { page, problems } = await openReport(context, content, "solve --range 1 --barrier 0:4");
  expect(await page.textContent(".warning")).toContain('repeats the id "<b>"');
  expect(await page.textContent("dt:text('Total cost') + dd")).toBe("7");
  expect(await page.textContent("dt:text('All moves together') + dd")).toBe("6");
  expect(problems).toEqual([]);
});

test("at 100,000 sensors it draws a sample, and any sensor can be found and zoomed to", async (context) => {
  const rows = Array.from({ length: 100_000 }, (_, i) => `s${i},${i % 400},${Math.floor(i / 400) + 1}`);
  const { page, problems, ids } = await openReport(
    context,
    `id,x,y\n${rows.join("\n")}`,
    "solve --range 0.25 --barrier 0:400 --spare stay",
  );
  expect(await page.evaluate(() => document.querySelectorAll("*").length)).toBeLessThan(15_000);
  expect(await page.textContent("#shown")).toBe("1–50 of 100,000");
  await page.click("#next");
  expect(await page.textContent("#shown")).toBe("51–100 of 100,000");
  await page.click("th >> text=id");
  expect((await ids()).slice(9, 11)).toEqual(["s9", "s10"]);
  await page.fill("#search", "S54321");
  expect(await ids()).toEqual(["s54321"]);
  await page.evaluate(() => window.Plotly.relayout("map", { "xaxis.range": [319, 323], "yaxis.range": [135, 137] }));
  await page.waitForSelector("#map .textpoint >> text=s54321");
  expect(problems).toEqual([]);
});

test("a budget that is too small gets a report too", async (context) => {
  const content = "id,lat,lon\na,0.001,179.999\nb,0.002,-179.999";
  const { page, problems, status } = await openReport(
    context,
    content,
    "decide --lambda 150 --range 60 --line 0,179.999:0,-179.999 --spare stay",
  );
  expect([status, await page.textContent("h1")]).toEqual([1, "No: a budget of 150 m is not enough."]);
  expect(await page.locator("#plan td").allTextContents()).toEqual([
    "a",
    "0.0010000",
    "179.9990000",
    "b",
    "0.0020000",
    "-179.9990000",
  ]);
  const [west, east] = await page.evaluate(() => document.getElementById("map").layout.xaxis.range);
  expect(east - west).toBeLessThan(1);
  expect(problems).toEqual([]);
});
