import { rmSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { formatNotebook, parseNotebook } from "../../src/workbook/notebook/format.js";
import { openPage } from "../support/chromium.js";
import { notebookOf } from "../support/projects.js";
import { command, currentNotebook, download, downloadListed, listed, notebookReady } from "./site-support.js";
import { openNotebook, publishSite, runCell, serveSite, setCell, upload } from "./site-support.js";

vi.setConfig({ testTimeout: 600_000 });

const LESSON = "lesson.ipynb";
const sourceOnScreen = async (page) => (await currentNotebook(page)).cells[0].source;
const sourceIn = ({ bytes }) => parseNotebook(bytes.toString(), "download").cells[0].source;

async function openLesson(context, prepare = undefined, options = {}) {
  const folder = await publishSite(context, { [LESSON]: notebookOf("1") }, undefined, options);
  const address = await serveSite(context, folder);
  const { page, problems } = await openPage(context);
  await prepare?.(page);
  await openNotebook(page, address, LESSON);
  return { page, problems, address, folder };
}

/** Waits for the automatic save, which no test here asks for. */
function savedAs(page, source) {
  const stored = () =>
    page.evaluate(async (path) => {
      const { content } = await window.jupyterapp.serviceManager.contents.get(path, { content: true });
      return [content.cells[0].source].flat().join("");
    }, LESSON);
  return expect.poll(stored, { timeout: 60_000 }).toBe(source);
}

/** Whether the browser would ask before leaving the page. */
const wouldWarn = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

test("typing is saved unasked, survives a reload, and can be downloaded and brought back", async (context) => {
  const { page, problems } = await openLesson(context, undefined, { handIn: [LESSON] });
  await page.getByRole("status").filter({ hasText: "in this browser only" }).getByText("Got it").click();
  await page.locator(".jp-CodeCell .cm-content").click();
  await page.keyboard.type(" // λ, mine");
  await savedAs(page, "1 // λ, mine");
  await expect.poll(() => wouldWarn(page), { timeout: 60_000 }).toBe(false);

  await page.reload();
  await notebookReady(page, LESSON);
  expect(await sourceOnScreen(page)).toBe("1 // λ, mine");
  expect(await page.locator(".bc-notice").count()).toBe(0);
  await page.locator(`.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]`).waitFor();

  await setCell(page, 0, "// λ, just typed");
  const file = await download(page, () => page.getByRole("button", { name: "Download to hand in" }).click());
  expect([file.name, sourceIn(file)]).toEqual([LESSON, "// λ, just typed"]);
  await upload(page, "back.ipynb", file.bytes);
  expect(sourceIn(await downloadListed(page, "back.ipynb"))).toBe("// λ, just typed");
  await listed(page, "back.ipynb").dblclick();
  await notebookReady(page, "back.ipynb");
  expect(await sourceOnScreen(page)).toBe("// λ, just typed");
  expect(problems).toEqual([]);
});

/** Lets the next save reach storage, and keeps it from returning until `release()` is called in the page. */
async function holdSaveOf(page, source) {
  await page.evaluate(() => {
    const { contents } = window.jupyterapp.serviceManager;
    const save = contents.save;
    contents.save = async (...given) => {
      contents.save = save;
      const saved = await save.apply(contents, given);
      await new Promise((resolve) => (window.release = resolve));
      return saved;
    };
  });
  await setCell(page, 0, source);
  await page.waitForFunction(() => window.release);
}

test("a save by hand, or a closing, in the middle of an automatic save asks nothing false and loses nothing", async (context) => {
  const { page, problems } = await openLesson(context);
  await holdSaveOf(page, "// first");
  const questions = await page.evaluate(async () => {
    const byHand = window.jupyterapp.commands.execute("docmanager:save");
    // Long enough for a save that does not wait its turn to find the file changed.
    await new Promise((resolve) => setTimeout(resolve, 2000));
    const questions = document.querySelectorAll(".jp-Dialog").length;
    window.release = void window.release();
    if (questions === 0) await byHand;
    return questions;
  });
  expect(questions).toBe(0);

  await holdSaveOf(page, "// second");
  await setCell(page, 0, "// typed during the save");
  await page.evaluate(async () => {
    const { commands, shell } = window.jupyterapp;
    await new Promise((resolve) => {
      shell.currentWidget.context.saveState.connect((_, state) => state === "completed" && setTimeout(resolve));
      window.release();
    });
    await commands.execute("application:close");
  });
  await page.locator(".jp-Dialog").getByRole("button", { name: "Save" }).click();
  await savedAs(page, "// typed during the save");
  await expect.poll(() => page.locator(".jp-NotebookPanel, .jp-Dialog").count(), { timeout: 60_000 }).toBe(0);
  expect(problems).toEqual([]);
});

test("neither a second tab nor a renaming replaces work without asking", async (context) => {
  const { page, problems, address } = await openLesson(context);
  const [other] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("about:blank"))]);
  other.setDefaultTimeout(120_000);
  await openNotebook(other, address, LESSON);
  await setCell(other, 0, `"in the other tab"`);
  await savedAs(other, `"in the other tab"`);
  await other.close();

  await setCell(page, 0, `"in this tab"`);
  await page.locator(".jp-Dialog").getByRole("button", { name: "Revert" }).click();
  await expect.poll(() => sourceOnScreen(page), { timeout: 60_000 }).toBe(`"in the other tab"`);

  await upload(page, "old.ipynb", formatNotebook(notebookOf(`"old"`)));
  await listed(page, "old.ipynb").click({ button: "right" });
  await page.locator(".lm-Menu").getByText("Rename", { exact: true }).click();
  await page.locator(".jp-DirListing-editor").fill(LESSON);
  await page.keyboard.press("Enter");
  await page.locator(".jp-Dialog").getByText("already exists").waitFor();
  await savedAs(page, `"in the other tab"`);
  expect(problems).toEqual([]);
});

test("typing on through the question of which version to keep loses neither", async (context) => {
  const { page, problems, address } = await openLesson(context);
  const [other] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("about:blank"))]);
  other.setDefaultTimeout(120_000);
  await openNotebook(other, address, LESSON);
  await setCell(other, 0, "// an hour's work");
  await savedAs(other, "// an hour's work");
  await other.close();

  await setCell(page, 0, "// stale");
  await page.locator(".jp-Dialog button:focus").waitFor();
  await page.keyboard.press("Space");
  await savedAs(page, "// stale");
  await page.getByRole("alert").filter({ hasText: "lesson (other version).ipynb" }).waitFor();
  expect(sourceIn(await downloadListed(page, "lesson (other version).ipynb"))).toBe("// an hour's work");
  await setCell(page, 0, "// later");
  await savedAs(page, "// later");
  expect(await page.getByRole("alert").filter({ hasText: "another tab" }).count()).toBe(1);

  await upload(page, LESSON, formatNotebook(notebookOf("// from home")));
  await page.locator(".jp-Dialog").getByRole("button", { name: "Overwrite" }).click();
  await savedAs(page, "// from home");
  // JupyterLab takes dates within half a second of each other for the same, and then does not ask.
  await page.addLocatorHandler(page.locator(".jp-Dialog").getByRole("button", { name: "Overwrite" }), (b) => b.click());
  await setCell(page, 0, "// stale again");
  await page.getByRole("alert").filter({ hasText: "(other version 2)" }).waitFor();
  expect(sourceIn(await downloadListed(page, "lesson (other version 2).ipynb"))).toBe("// from home");
  expect(problems).toEqual([]);
});

test("a reader's files stay whole and private, whatever their names and sizes", async (context) => {
  const { page, problems } = await openLesson(context);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const contents = (method, ...args) =>
    page.evaluate(([method, args]) => window.jupyterapp.serviceManager.contents[method](...args), [method, args]);
  const namesIn = async (folder) => (await contents("get", folder, { content: true })).content.map(({ name }) => name);

  const names = ["relevé 100% été.csv", "a%20b #1.csv", "a b #1.csv"];
  for (const name of names) await upload(page, name, name);
  for (const name of names) expect(await downloadListed(page, name)).toEqual({ name, bytes: Buffer.from(name) });
  const read = `import { readText } from "barrier-coverage/io"; await readText("${names[0]}")`;
  expect((await runCell(page, 0, read))[0].data).toEqual({ "text/plain": names[0] });
  await runCell(page, 0, `throw new Error("see /private/place.csv")`);

  await contents("rename", (await contents("newUntitled", { type: "directory" })).path, "5% #1");
  await contents("rename", names[0], `5% #1/${names[0]}`);
  await contents("rename", "5% #1", "why? 6%");
  expect(await namesIn("why? 6%")).toEqual([names[0]]);
  await contents("delete", names[1]);
  expect((await namesIn("")).sort()).toEqual([names[2], LESSON, "why? 6%"]);

  // Over 1 MB, an upload comes in pieces.
  const large = `// ${"é".repeat(1_200_000)}`;
  await upload(page, "Untitled.ipynb", formatNotebook(notebookOf(large)));
  expect((await contents("newUntitled", { type: "notebook" })).path).toBe("Untitled1.ipynb");
  expect(sourceIn(await downloadListed(page, "Untitled.ipynb")) === large).toBe(true);

  await contents("rename", LESSON, "100% mine.ipynb");
  await notebookReady(page, "100% mine.ipynb");
  await setCell(page, 0, "// renamed");
  await expect.poll(() => wouldWarn(page), { timeout: 60_000 }).toBe(false);
  await page.reload();
  await listed(page, "100% mine.ipynb").dblclick();
  await notebookReady(page, "100% mine.ipynb");
  expect(await sourceOnScreen(page)).toBe("// renamed");
  expect(requests.filter((address) => address.includes("private"))).toEqual([]);
  expect(problems).toEqual([]);
});

test("a saved copy does not hide a redeployed lesson, and is kept when the new one is opened", async (context) => {
  const { page, problems, address, folder } = await openLesson(context);
  const notice = page.getByRole("alert").filter({ hasText: "lesson.ipynb has changed on this site" });
  async function redeploy(source) {
    rmSync(folder, { recursive: true });
    await publishSite(context, { [LESSON]: formatNotebook(notebookOf(source)) }, folder);
    await expect.poll(() => wouldWarn(page), { timeout: 60_000 }).toBe(false);
    await openNotebook(page, address, LESSON);
  }

  await setCell(page, 0, `"mine"`);
  await savedAs(page, `"mine"`);
  await redeploy(`"second"`);
  expect(await sourceOnScreen(page)).toBe(`"mine"`);
  await notice.getByText("Get the new one").click();
  await notice.waitFor({ state: "detached" });
  await notebookReady(page, LESSON);
  expect((await runCell(page, 0))[0].data).toEqual({ "text/plain": "second" });
  expect(sourceIn(await downloadListed(page, "lesson (my copy).ipynb"))).toBe(`"mine"`);

  await setCell(page, 0, `"mine again"`);
  await savedAs(page, `"mine again"`);
  await redeploy(`"third"`);
  await notice.getByText("Stay with mine").click();
  await notice.waitFor({ state: "detached" });
  await redeploy(`"third"`);
  expect([await sourceOnScreen(page), await notice.count()]).toEqual([`"mine again"`, 0]);

  await page.getByRole("menuitem", { name: "File", exact: true }).click();
  await page.getByText("Open the Original, Keeping My Copy").click();
  expect(sourceIn(await downloadListed(page, "lesson (my copy 2).ipynb"))).toBe(`"mine again"`);
  await notebookReady(page, LESSON);
  expect(await sourceOnScreen(page)).toBe(`"third"`);
  expect(problems).toEqual([]);
});

test("when storage is full it says so, the work can be downloaded, and saving resumes", async (context) => {
  let setQuota;
  const { page, problems, address } = await openLesson(context, async (page) => {
    const session = await page.context().newCDPSession(page);
    setQuota = (quotaSize) =>
      session.send("Storage.overrideQuotaForOrigin", { origin: new URL(address).origin, quotaSize });
  });
  const notice = page.getByRole("alert").filter({ hasText: "storage is full" });
  await setQuota(1);
  // Chromium goes by the room that it last saw, for half a minute or until a write would pass it.
  let edits = 0;
  const editAndLook = async () => (await setCell(page, 0, `// edit ${++edits}`), notice.count());
  await expect.poll(editAndLook, { timeout: 120_000, interval: 2000 }).toBe(1);
  await savedAs(page, `// edit ${edits}`);
  expect(await wouldWarn(page)).toBe(true);
  expect(sourceIn(await download(page))).toBe(`// edit ${edits}`);

  await setQuota(1e9);
  await expect.poll(editAndLook, { timeout: 120_000, interval: 2000 }).toBe(0);
  await expect.poll(() => wouldWarn(page), { timeout: 60_000 }).toBe(false);
  await openNotebook(page, address, LESSON);
  expect(await sourceOnScreen(page)).toBe(`// edit ${edits}`);
  expect(problems.filter((problem) => !/quota/i.test(problem))).toEqual([]);
});

test("when storage is refused it says so, and cells still run", async (context) => {
  const { page, problems } = await openLesson(context, (page) =>
    page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
      for (const name of ["indexedDB", "localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
    }),
  );
  await page.getByRole("alert").filter({ hasText: "refuses to store anything" }).waitFor();
  expect((await runCell(page, 0, "6 * 7"))[0].data).toEqual({ "text/plain": "42" });
  await command(page, "docmanager:save");
  expect(await wouldWarn(page)).toBe(true);
  expect(sourceIn(await download(page))).toBe("6 * 7");
  expect(problems).toEqual([]);
});
