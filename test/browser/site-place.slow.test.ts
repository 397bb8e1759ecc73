/** The reader's place: which notebook is in front, and what of it is in view. */
import { expect, test } from "vitest";
import { openPage } from "../support/chromium.js";
import { notebookOf } from "../support/projects.js";
import { command, notebookReady, openNotebook, publishSite, serveSite } from "./site-support.js";

test("a reload keeps the notebook in front, Run All shows what failed, and a new notebook asks nothing", async (context) => {
  const filler = Array(30).fill("// far\n// from\n// the end");
  const files = {
    "first.ipynb": notebookOf("6 * 7"),
    "λ & second.ipynb": notebookOf(...filler, `throw new Error("Not" + " yet")`, ...filler),
  };
  const address = await serveSite(context, await publishSite(context, files));
  const { page, problems } = await openPage(context);
  const named = () => new URL(page.url()).searchParams.get("path");

  await openNotebook(page, address, "first.ipynb");
  await page.reload();
  await notebookReady(page, "first.ipynb");
  await page.keyboard.press("Shift+Enter");
  await page.locator(".jp-OutputArea-output").getByText("42").waitFor();

  await command(page, "docmanager:save");
  await command(page, "docmanager:open", { path: "λ & second.ipynb" });
  await notebookReady(page, "λ & second.ipynb");
  await page.reload();
  await notebookReady(page, "λ & second.ipynb");
  await command(page, "notebook:run-all-cells");
  const isInView = (node) => {
    const { left, top } = node.getBoundingClientRect();
    return node.contains(document.elementFromPoint(left + 8, top + 8));
  };
  const failure = page.locator(".jp-OutputArea-output").filter({ hasText: "Not yet" });
  await expect.poll(() => failure.evaluate(isInView), { timeout: 60_000 }).toBe(true);

  await command(page, "notebook:create-new");
  await notebookReady(page, "Untitled.ipynb");
  await page.evaluate(() => window.jupyterapp.shell.currentWidget.context.rename("100% mine.ipynb"));
  await expect.poll(named, { timeout: 60_000 }).toBe("100%25 mine.ipynb");
  await page.reload();
  await notebookReady(page, "100% mine.ipynb");
  expect(problems).toEqual([]);
});
