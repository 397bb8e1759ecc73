import { expect, test } from "vitest";
import { VIEW_NAMES } from "../../src/explorer/scene.js";
import { solve } from "../../src/index.js";
import { openPage } from "../support/chromium.js";
import { scratchProject } from "../support/projects.js";
import { centreOf, copiedInstance, drag, expectDragSolves, headlineOf, press, pull } from "./hand.js";
import { linkTo, writePlayground } from "./playground-file.js";
import { AWKWARD_IDS, AWKWARDLY_NAMED, LINE, PLANE } from "./support.js";

const PATIENT = { timeout: 60_000 };

async function openPlayground(context, pageOptions) {
  const { page, problems } = await openPage(context, pageOptions);
  const playground = writePlayground(scratchProject());
  const go = async (address) => {
    await page.goto("about:blank");
    await page.goto(address);
  };
  const open = (instance, options) => go(linkTo(playground, instance, options));
  return { page, problems, playground, go, open, explorer: page.locator(".bcx") };
}

/** Where each number on the x-axes stands in the window. */
const ticksOf = (explorer) =>
  explorer.locator(":is(.bcx-stage, .bcx-plot) > svg").evaluateAll((pictures) =>
    pictures.map((picture) => {
      const bottom = picture.querySelector("svg").y.baseVal.value + picture.querySelector("svg").height.baseVal.value;
      return [...picture.querySelectorAll("text[text-anchor=middle]")]
        .filter((text) => Number(text.getAttribute("y")) > bottom + 12)
        .map((text) => [text.textContent, text.getBoundingClientRect().x, text.getBoundingClientRect().y]);
    }),
  );

test("in the middle of a drag, every view follows on axes that hold still", async (context) => {
  const { page, problems, open, explorer } = await openPlayground(context);
  for (const view of VIEW_NAMES) {
    await open(view === "envelope" || view === "search" ? PLANE : LINE, { view });
    const [ticks, panel] = [await ticksOf(explorer), await explorer.locator(".bcx-plot").innerHTML()];
    expect(ticks.map(({ length }) => length > 3)).toEqual([true, true]);
    await pull(page, explorer, view === "groups" ? "barrier-1" : "sensor-3", -170, -12);
    await expect.poll(() => explorer.locator(".bcx-plot").innerHTML(), PATIENT).not.toBe(panel);
    expect(await ticksOf(explorer), view).toEqual(ticks);
    await page.keyboard.press("Escape");
    await page.mouse.up();
    expect(await explorer.locator(".bcx-plot").innerHTML(), view).toBe(panel);
  }
  expect(problems).toEqual([]);
});

test("mouse, keyboard and fields edit the instance, and undo takes it back", async (context) => {
  const { page, problems, open, explorer } = await openPlayground(context);
  const first = async () => (await copiedInstance(explorer)).sensors[0].x;
  await open(LINE);
  await expectDragSolves(page, explorer);
  expect(Math.abs((await first()) % 0.25)).toBe(0);
  await press(explorer, "Reset");
  expect(await copiedInstance(explorer)).toEqual(LINE);

  await explorer.getByLabel("Snap").uncheck();
  await drag(page, explorer, "sensor-0", 7);
  expect(String(await first())).toMatch(/^-1\.3\d$/);
  await explorer.getByLabel("Snap").check();
  await press(explorer, "Reset");

  await explorer.getByLabel("Off the line").focus();
  for (const key of ["Tab", "ArrowRight", "ArrowRight", "ArrowUp", "Tab", "Delete"]) await page.keyboard.press(key);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+Shift+z");
  expect((await copiedInstance(explorer)).sensors).toEqual([{ x: -1 }, ...LINE.sensors.slice(2)]);

  await explorer.getByLabel("Range", { exact: true }).fill("0.5");
  await page.keyboard.press("Enter");
  expect(await headlineOf(explorer)).toBe("Too few sensors: 6 of the 11 that the barriers need");
  await explorer.getByLabel("Range", { exact: true }).fill("-2");
  await page.keyboard.press("Enter");
  expect(await explorer.locator(".bcx-refusal").innerText()).toMatch(/^range is -2/);
  expect(await explorer.getByLabel("Range", { exact: true }).inputValue()).toBe("0.5");

  await press(explorer, "Reset");
  const [left, right] = [await centreOf(explorer, "sensor-4"), await centreOf(explorer, "sensor-5")];
  await page.mouse.dblclick((left.x + right.x) / 2, left.y);
  await press(explorer, "Add barrier");
  const { sensors, barriers } = await copiedInstance(explorer);
  expect([sensors.at(-1), barriers.at(-1)]).toEqual([{ x: 11.25 }, { start: 16, end: 18 }]);

  await open(PLANE, { view: "groups" });
  expect(await explorer.locator(".bcx-notice").innerText()).toMatch(/for sensors on the line/);
  await explorer.getByLabel("Off the line").uncheck();
  expect(await explorer.locator(".bcx-caption").innerText()).toMatch(/^1 group/);

  await open(PLANE, { view: "test" });
  const caption = explorer.locator(".bcx-caption");
  expect(await caption.innerText()).toContain("is not feasible");
  const track = await explorer.getByLabel("λ slider").boundingBox();
  await page.mouse.move(track.x + 0.3 * track.width, track.y + track.height / 2);
  await page.mouse.down();
  await page.mouse.move(track.x + 0.8 * track.width, track.y + track.height / 2, { steps: 3 });
  await caption.getByText("is feasible").waitFor();
  await page.mouse.up();
  await press(explorer, "Undo");
  expect(await caption.innerText()).toContain("is not feasible");
  expect(problems).toEqual([]);
});

test("keys alone give any handle exact numbers, and go on working after a removal", async (context) => {
  const { page, problems, open, explorer } = await openPlayground(context);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await open(LINE);
  await explorer.getByLabel("Off the line").focus();
  await keys("Tab", "Tab", "Enter", "2", ".", "1", "Tab", "3", "Enter", "Escape", "ArrowRight");
  await keys("Enter", "Backspace", "Enter");
  expect(await explorer.getByLabel("x", { exact: true }).inputValue()).toBe("2.25");
  expect(await explorer.locator(".bcx-refusal").innerText()).toBe("");
  await keys("Escape", "Tab", "Delete", "ArrowLeft");
  await explorer.locator(`[data-handle="end-0"]`).focus();
  await keys("Enter", "4", "Enter");
  const { sensors, barriers } = await copiedInstance(explorer);
  expect(sensors.slice(0, 3)).toEqual([{ x: -1.5 }, { x: 2.25, weight: 3 }, { x: 5.75 }]);
  expect(barriers[0]).toEqual({ start: 0, end: 4 });
  expect(problems).toEqual([]);
});

test("on a phone, a finger drags a sensor from near it, and scrolls from elsewhere", async (context) => {
  const phone = { viewport: { width: 390, height: 600 }, hasTouch: true, isMobile: true };
  const { page, problems, open, explorer } = await openPlayground(context, phone);
  await open(PLANE);
  const screen = await page.context().newCDPSession(page);
  async function swipe({ x, y }, across, down) {
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (const share of [0.25, 0.5, 0.75, 1]) {
      const touchPoints = [{ x: x + share * across, y: y + share * down }];
      await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  const { x, y } = await centreOf(explorer, "sensor-3");
  await swipe({ x: x + 18, y }, 40, -25);
  expect(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth])).toEqual([0, 390]);
  const lambda = await explorer.getAttribute("data-lambda");
  await swipe({ x: x + 90, y: y + 110 }, 0, -120);
  await expect.poll(() => page.evaluate(() => scrollY), PATIENT).toBeGreaterThan(0);
  const moved = await copiedInstance(explorer);
  expect([moved.sensors[3].x > 4, moved.sensors[3].y > 4]).toEqual([true, true]);
  expect(lambda).toBe(String(solve(moved).lambda));
  expect(problems).toEqual([]);
});

test("the address carries the instance and the view, and a bad one is explained", async (context) => {
  const { page, problems, playground, go, open, explorer } = await openPlayground(context);
  await open(AWKWARDLY_NAMED);
  await drag(page, explorer, "sensor-0", 40, 20);
  await press(explorer, "Envelope");
  const instance = await copiedInstance(explorer);
  await press(explorer, "Copy link");
  const link = await explorer.getByLabel("Copied text").inputValue();
  await expect.poll(() => page.url(), PATIENT).toBe(link);
  await go(link);
  expect(await copiedInstance(explorer)).toEqual(instance);
  expect(await explorer.locator(".bcx-views [aria-pressed=true]").innerText()).toBe("Envelope");
  expect(await explorer.locator(".bcx-stage text").allTextContents()).toEqual(expect.arrayContaining(AWKWARD_IDS));
  expect(await explorer.locator(".bcx-caption").innerText()).toMatch(/<\/text>|<img src=x>/);
  expect(await page.locator("img").count()).toBe(0);

  const complaint = page.locator(".complaint");
  await page.goto(link.slice(0, -30));
  await complaint.getByText(/cannot be opened.*cut short/).waitFor();
  await go(`${playground}#r=1&barriers=0:4&x=${"1,".repeat(200_000)}1&view=plan`);
  expect(await complaint.innerText()).toMatch(/400030 characters, and at most 16000/);
  await expectDragSolves(page, explorer);
  expect(await complaint.isVisible()).toBe(false);
  expect(problems).toEqual([]);
});
