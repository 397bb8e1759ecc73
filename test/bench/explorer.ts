import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randomInstance } from "barrier-coverage";
import { chromium } from "playwright-core";
import { linkTo, writePlayground } from "../explorer/playground-file.js";
import { findChromium } from "../support/chromium.js";
import { figure, median, startTable } from "./measure.js";

const MOVES = 40;
const JOBS = [
  ...["plan", "test", "candidates", "groups", "search"].map((view) => ({ view, planar: false })),
  ...["plan", "test", "envelope", "search"].map((view) => ({ view, planar: true })),
];

/**
 * Runs in the page. For each pointer move, the milliseconds from its handler's start until each part is painted:
 * the handle that is held, the solved picture under it, and the second panel.
 * Chromium hands a page its pointer moves at the start of a frame, and a task posted from a frame's callback runs
 * once that frame is painted. It is text, because tsx adds calls of its own to functions.
 */
const STOPWATCH = `{
  let began;
  addEventListener("pointermove", () => (began = performance.now()), true);
  const painted = (selector, changes) => new Promise((resolve) => {
    const observer = new MutationObserver(([{ target }]) => {
      if (target.ariaBusy === "true") return;
      observer.disconnect();
      requestAnimationFrame(() => scheduler.postTask(() => resolve(performance.now() - began), { priority: "user-blocking" }));
    });
    observer.observe(document.querySelector(selector), changes);
  });
  window.watch = () => void (window.times = Promise.all([
    painted('[data-handle="sensor-15"]', { attributeFilter: ["style"] }),
    painted(".bcx-stage", { childList: true, subtree: true }),
    painted(".bcx-plot", { attributeFilter: ["aria-busy"] }),
  ]));
}`;

const slowest = (values) => values.toSorted((a, b) => a - b)[Math.ceil(0.95 * values.length) - 1];

async function timeDrag(page) {
  await page.evaluate(STOPWATCH);
  const { x, y } = await page.locator(`[data-handle="sensor-15"]`).boundingBox();
  await page.mouse.move(x + 11, y + 11);
  await page.mouse.down();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const times = [];
  for (let move = 1; move <= MOVES; move++) {
    await page.evaluate("watch()");
    await page.mouse.move(x + 11 + 5 * move, y + 11 + (move % 3));
    times.push(await page.evaluate("times"));
  }
  const { metrics } = await devtools.send("Performance.getMetrics");
  const cpu = (1000 * metrics.find(({ name }) => name === "TaskDuration").value) / MOVES;
  assert.ok((await page.locator(".bcx-plot path").count()) > 4, "The second panel is empty.");
  await page.mouse.up();
  const [held, stage, panel] = [0, 1, 2].map((part) => times.map((move) => move[part]));
  return { held, stage, panel, cpu };
}

/** A sensor is dragged through each view of the playground, in Chromium with no GPU. */
export async function benchExplorer({ seed }, targets) {
  const executablePath = findChromium();
  if (!executablePath) return console.log("\nThe explorer was not measured: Chromium was not found.");
  const headings = [
    "view",
    "where",
    "handle, median",
    "95th percentile",
    "first panel, median",
    "95th percentile",
    "second panel, median",
    "95th percentile",
    "CPU for all",
  ];
  const row = startTable("The explorer, with 30 sensors and 5 barriers: ms from a pointer move to paint", headings);
  const folder = mkdtempSync(join(tmpdir(), "explorer-"));
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  try {
    const playground = writePlayground(folder);
    for (const { view, planar } of JOBS) {
      const page = await browser.newPage({ viewport: { width: 1100, height: 1100 } });
      const instance = randomInstance({ seed, sensors: 30, barriers: 5, planar, integers: false });
      // With no grid, every move changes the instance.
      await page.goto(linkTo(playground, instance, { view, grid: 0 }));
      const { held, stage, panel, cpu } = await timeDrag(page);
      await page.close();
      row([
        view,
        planar ? "plane" : "line",
        ...[held, stage, panel].flatMap((ms) => [median(ms), slowest(ms)].map(figure)),
        figure(cpu),
      ]);
      targets.atMost("Explorer, ms for the handle to follow the pointer", slowest(held), 16);
      targets.atMost("Explorer, ms for the first panel to follow", slowest(stage), 100);
      targets.atMost("Explorer, ms for the second panel to follow", slowest(panel), 100);
    }
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
