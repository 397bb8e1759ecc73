import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { explorerBundle } from "../../src/workbook/display/explore.js";
import { formatNotebook } from "../../src/workbook/notebook/format.js";
import { openPage } from "../support/chromium.js";
import { runAllCells, startLab } from "../support/lab.js";
import { copiedInstance, expectDragSolves, expectKeysStay, press } from "./hand.js";
import { LINE, notebookShowing, PLANE } from "./support.js";

const PATIENT = { timeout: 120_000 };

async function choose(page, menu, item) {
  await page.getByRole("menuitem", { name: menu, exact: true }).click();
  await page.locator(".lm-Menu").getByText(item, { exact: true }).click();
}

test(
  "JupyterLab: an untrusted output is dragged, pasted into a cell, and dragged with no kernel",
  { timeout: 600_000 },
  async (context) => {
    const { page, problems } = await openPage(context, { viewport: { width: 1280, height: 1300 } });
    const notebook = notebookShowing(explorerBundle(LINE, { view: "groups" }), {
      "text/html": "<b>b</b><script>ran = 1</script>",
    });
    notebook.cells[1].source = "";
    const { address } = await startLab(context, {
      "notebooks/drag.ipynb": formatNotebook(notebook),
      "settings/@jupyterlab/apputils-extension/themes.jupyterlab-settings": `{ "theme": "JupyterLab Dark" }`,
    });
    await page.goto(address);
    await page.getByText("| Idle").waitFor();
    const explorer = page.locator(".bcx");
    await expectDragSolves(page, explorer);
    expect(await page.evaluate(() => window.ran), "The notebook is trusted.").toBe(undefined);

    const inks = await explorer
      .locator(".bcx-stage text")
      .evaluateAll((all) => all.map((text) => getComputedStyle(text).fill));
    expect([...new Set(inks)]).toEqual(["rgb(232, 232, 232)"]);

    await expectKeysStay(page, explorer);
    const dragged = await copiedInstance(explorer);
    const copied = await explorer.getByLabel("Copied text").inputValue();
    await page.keyboard.press("Shift+Enter");
    await page.locator(".jp-Cell:nth-child(2).jp-mod-active").waitFor();
    const cells = page.locator(".jp-Cell .cm-content");
    await cells.nth(0).fill(`import { explore } from "barrier-coverage/workbook";\n${copied.replace("// ", "")}`);
    await cells.nth(1).fill(`explore(${JSON.stringify(PLANE)}, { view: "search" });`);
    await runAllCells(page);
    await expect.poll(() => explorer.count(), PATIENT).toBe(2);
    expect(await explorer.first().getAttribute("data-lambda")).toBe(String(solve(dragged).lambda));
    expect(await explorer.first().locator(".bcx-views [aria-pressed=true]").innerText()).toBe("Groups");

    await choose(page, "Kernel", "Shut Down Kernel");
    await page.getByText("No Kernel").first().waitFor();
    await expectDragSolves(page, explorer.last());
    await press(explorer.last(), "Reset");
    expect(await copiedInstance(explorer.last())).toEqual(PLANE);
    expect(problems).toEqual([]);
  },
);
