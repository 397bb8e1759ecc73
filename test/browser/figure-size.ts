import { expect } from "vitest";

/** Narrows the window and widens it again. The first figure must do the same, and keep its height. */
export async function expectFigureToFollowWidth(page) {
  const box = () => page.locator(".js-plotly-plot .main-svg").first().boundingBox();
  const [viewport, before] = [page.viewportSize(), await box()];
  await page.setViewportSize({ ...viewport, width: 700 });
  await expect.poll(async () => (await box()).width, { timeout: 60_000 }).toBeLessThan(700);
  expect((await box()).height).toBe(before.height);
  await page.setViewportSize(viewport);
  await expect.poll(async () => (await box()).width, { timeout: 60_000 }).toBeGreaterThan(700);
  expect((await box()).height).toBe(before.height);
}
