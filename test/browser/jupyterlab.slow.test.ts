import { join } from "node:path";
import { expect, test } from "vitest";
import { formatNotebook, PLOTLY_MIME, readNotebook } from "../../src/workbook/notebook/format.js";
import { openPage } from "../support/chromium.js";
import { runAllCells, startLab } from "../support/lab.js";
import { code, notebookOf, ROOT } from "../support/projects.js";

test("notebook 01 runs in JupyterLab, offline, and draws live plots", { timeout: 600_000 }, async (context) => {
  const { page, problems } = await openPage(context);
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
  });
  expect(log).not.toMatch(/^(\[E |Error|Fail)/m);
  expect((await fetch(new URL("/api/contents", address))).status).toBe(403);

  await page.goto(address);
  await runAllCells(page);
  const errors = page.locator(`[data-mime-type="application/vnd.jupyter.stderr"]`);
  await page.getByText("| Busy").waitFor();
  await errors.waitFor();
  expect((await errors.innerText()).trim()).toBe(
    `RangeError: on purpose\n  Line 1: throw new RangeError("on purpose")`,
  );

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

test("any figure appears, and stays when the window is resized", async (context) => {
  const { page } = await openPage(context);
  const figures = [
    `{ data: [{ y: [1, 2] }] }`,
    `{ data: [{ type: "heatmap", z: [[1, 2], [3, 4]] }], layout: { height: 500 } }`,
  ];
  const { address } = await startLab(context, { "notebooks/a.ipynb": formatNotebook(notebookOf(...figures)) });
  await page.goto(address);
  await runAllCells(page);
  await page.locator(".jp-OutputArea .heatmaplayer image").waitFor();
  await page.setViewportSize({ width: 1000, height: 1400 });
  const sizes = () =>
    page
      .locator(".jp-OutputArea .js-plotly-plot")
      .evaluateAll((plots) =>
        plots.map((plot) => [plot.querySelector("svg").clientWidth < 700, plot.clientHeight > 300]),
      );
  await expect.poll(sizes, { timeout: 20_000 }).toEqual([
    [true, true],
    [true, true],
  ]);
});
