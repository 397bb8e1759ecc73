import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { requireTool } from "./projects.js";

/** `CHROMIUM` in the environment overrides the search. */
export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const usual = [
    ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    join(process.env.PROGRAMFILES ?? "", "Google/Chrome/Application/chrome.exe"),
  ];
  return (process.env.CHROMIUM ? [process.env.CHROMIUM] : usual).find(existsSync);
}

/**
 * A page that lasts for one test, which is skipped if there is no Chromium.
 * `problems` gathers the page's errors, and its requests to anywhere but this computer, which are refused.
 */
export async function openPage(context, options = {}) {
  const executablePath = requireTool(context, findChromium(), "Chromium");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  context.onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  page.setDefaultTimeout(120_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.route(
    ({ protocol, hostname }) => protocol.startsWith("http") && !["localhost", "127.0.0.1"].includes(hostname),
    (route) => {
      problems.push(`request to ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems };
}
