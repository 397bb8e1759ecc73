import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { EXPLORER_MIME } from "../../src/explorer/scene.js";
import { explorerBundle } from "../../src/workbook/display/explore.js";
import { writeEdition } from "../../src/workbook/edition/write.js";
import { openPage } from "../support/chromium.js";
import { scratchProject } from "../support/projects.js";
import { expectDragSolves } from "./hand.js";
import { AWKWARDLY_NAMED, LINE, notebookShowing } from "./support.js";

test("the HTML edition can be dragged from a file, and has pictures where no script runs", async (context) => {
  const sensors = AWKWARDLY_NAMED.sensors.with(1, { id: "</script>", x: -2, y: -4 });
  const bundles = [explorerBundle(LINE, { view: "candidates" }), explorerBundle({ ...AWKWARDLY_NAMED, sensors })];
  const damaged = { ...bundles[0], [EXPLORER_MIME]: { format: 1, instance: { range: 1 } } };
  const folder = scratchProject();
  writeEdition([{ path: "drag.ipynb", notebook: notebookShowing(damaged, ...bundles) }], folder, folder);
  const address = pathToFileURL(join(folder, "drag.html")).href;

  const { page, problems } = await openPage(context);
  await page.goto(address);
  const [broken, line, plane] = await page.locator(".bcx").all();
  expect(await broken.innerText()).toMatch(/cannot show this output: sensors is missing/);
  await expectDragSolves(page, line);
  await expectDragSolves(page, plane);
  expect(await plane.locator(".bcx-stage text").allTextContents()).toContain("</script>");
  expect(problems).toEqual([]);

  const still = await page.context().browser().newPage({ javaScriptEnabled: false });
  await still.goto(address);
  const widths = await still.locator("img:visible").evaluateAll((images) => images.map((image) => image.naturalWidth));
  expect(widths).toEqual([800, 800, 800]);
});
