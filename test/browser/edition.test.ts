import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { slider } from "../../src/figures/index.js";
import { writeEdition } from "../../src/workbook/edition/write.js";
import { PLOTLY_MIME, readNotebook } from "../../src/workbook/notebook/format.js";
import { openPage } from "../support/chromium.js";
import { expectFigureToFollowWidth } from "./figure-size.js";
import { ROOT, scratchProject } from "../support/projects.js";

const tour = readNotebook(join(ROOT, "notebooks/01-tour.ipynb"));
const figureCount = tour.cells.flatMap((cell) => cell.outputs ?? []).filter(({ data }) => data?.[PLOTLY_MIME]).length;

async function openTour(page) {
  const index = writeEdition([{ path: "01-tour.ipynb", notebook: tour }], join(ROOT, "notebooks"), scratchProject());
  await page.goto(pathToFileURL(index).href);
  await page.getByRole("listitem").getByRole("link").click();
  await page.waitForURL(/01-tour/);
}

test("the HTML edition draws live plots offline, and a slider shows each step as it was given", async (context) => {
  const { page, problems } = await openPage(context);
  await openTour(page);
  await page.waitForSelector("body[data-drawn]");
  expect(await page.locator(".js-plotly-plot:has(.scatterlayer .point)").count()).toBe(figureCount);
  expect(await page.locator("figure img:visible").count()).toBe(0);
  expect(await page.evaluate(() => [...document.fonts].some((font) => font.status === "loaded"))).toBe(true);

  await expectFigureToFollowWidth(page);

  const figures = [
    { data: [{ y: [1, 2], marker: { color: "red" } }], layout: { annotations: [{ text: "note", x: 0, y: 1 }] } },
    { data: [{ y: [3] }, { y: [4, 5, 6] }], layout: { shapes: [{ type: "line", x0: 0, x1: 1, y0: 3, y1: 4 }] } },
  ];
  const seen = await page.evaluate(
    async (figure) => {
      const plot = await window.Plotly.newPlot(document.body.appendChild(document.createElement("div")), figure);
      const selectors = [
        ".scatterlayer .point",
        `.scatterlayer .point[style*="255, 0, 0"]`,
        ".annotation",
        ".shapelayer path",
      ];
      const counts = [];
      for (const step of [0, 1, 0]) {
        await window.Plotly.animate(plot, ...figure.layout.sliders[0].steps[step].args);
        counts.push(selectors.map((selector) => plot.querySelectorAll(selector).length));
      }
      return counts;
    },
    slider(figures.map((figure, at) => ({ label: String(at), figure }))),
  );
  expect(seen).toEqual([
    [2, 2, 1, 0],
    [4, 0, 0, 1],
    [2, 2, 1, 0],
  ]);
  expect(problems).toEqual([]);
});

test("without scripts, the HTML edition shows a picture of every figure", async (context) => {
  const { page } = await openPage(context, { javaScriptEnabled: false });
  await openTour(page);
  const widths = await page
    .locator("figure img:visible")
    .evaluateAll((images) => images.map((image) => image.naturalWidth));
  expect(widths).toEqual(Array(figureCount).fill(800));
});
