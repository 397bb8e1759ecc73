/** Works an explorer in a page, as a reader does. `explorer` is the locator of one `.bcx`. */
import { expect } from "vitest";
import { solve } from "../../src/index.js";

export async function centreOf(explorer, handle) {
  const target = explorer.locator(`[data-handle="${handle}"]`);
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Takes hold of a handle, and moves it by so many pixels without letting go. */
export async function pull(page, explorer, handle, across, down = 0) {
  const { x, y } = await centreOf(explorer, handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + across, y + down, { steps: 3 });
}

export async function drag(page, ...how) {
  await pull(page, ...how);
  await page.mouse.up();
}

export const press = (explorer, name) => explorer.getByRole("button", { name, exact: true }).click();

export async function copiedInstance(explorer) {
  await press(explorer, "Copy as code");
  return new Function(`${await explorer.getByLabel("Copied text").inputValue()}return instance`)();
}

export const headlineOf = (explorer) => explorer.locator(".bcx-headline").innerText();

/** Drags a sensor and a barrier's end: λ* must change, and be what `solve` gives for the copied instance. */
export async function expectDragSolves(page, explorer) {
  const [before, headline] = [await copiedInstance(explorer), await headlineOf(explorer)];
  const last = before.barriers.length - 1;
  await drag(page, explorer, "sensor-0", -37, 9);
  await drag(page, explorer, `end-${last}`, -30);
  await drag(page, explorer, `barrier-${last}`, 220);
  const after = await copiedInstance(explorer);
  expect(after.sensors[0].x).toBeLessThan(before.sensors[0].x);
  expect(after.sensors.slice(1)).toEqual(before.sensors.slice(1));
  expect(after.barriers[last].start).toBeGreaterThan(before.barriers[last].start);

  const { lambda } = solve(after);
  expect(await explorer.getAttribute("data-lambda")).toBe(String(lambda));
  expect(await headlineOf(explorer)).toBe(`λ* = ${Number(lambda.toPrecision(7))}`);
  expect(await headlineOf(explorer)).not.toBe(headline);
}

/** In a notebook, keys that would add a cell, cut one or leave this one must go to the explorer alone. */
export async function expectKeysStay(page, explorer) {
  const cells = page.locator(".jp-Notebook .jp-Cell");
  const [count, before] = [await cells.count(), await copiedInstance(explorer)];
  await drag(page, explorer, "sensor-1", 0);
  for (const key of ["b", "b", "x", "ArrowDown", "ArrowRight", "ArrowRight", "Control+z"])
    await page.keyboard.press(key);
  expect((await copiedInstance(explorer)).sensors[1].x).toBe(before.sensors[1].x + 0.25);
  expect(await cells.count()).toBe(count);
}
