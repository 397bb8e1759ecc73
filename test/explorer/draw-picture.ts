/** Draws docs/playground.png, after a build: `npx tsx test/explorer/draw-picture.ts`. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findChromium } from "../support/chromium.js";
import { ROOT } from "../support/projects.js";
import { pull } from "./hand.js";
import { linkTo, writePlayground } from "./playground-file.js";
import { PLANE } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "explorer-"));
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
const page = await browser.newPage({ viewport: { width: 1280, height: 560 } });
await page.goto(linkTo(writePlayground(folder), PLANE, { view: "search" }));
await pull(page, page.locator(".bcx"), "sensor-3", 14, 6);
await page.locator(".bcx-plot[aria-busy=false]").waitFor();
await page.screenshot({ path: join(ROOT, "docs/playground.png"), fullPage: true });
await browser.close();
rmSync(folder, { recursive: true });
