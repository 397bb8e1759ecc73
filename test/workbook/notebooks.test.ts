import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { renderMarkdown } from "../../src/workbook/edition/cells.js";
import { KERNELSPEC } from "../../src/workbook/kernel/spec.js";
import { allNotebooks } from "../../src/workbook/notebook/find.js";
import { hasTag, readNotebook } from "../../src/workbook/notebook/format.js";
import { describeFailures, nameCell, runNotebook } from "../../src/workbook/notebook/run.js";
import { ROOT } from "../support/projects.js";

const FOLDER = join(ROOT, "notebooks");

/** With pictures compared apart, a failure shows what changed in place of a page of base64. */
const withoutPictures = (outputs) => JSON.parse(JSON.stringify(outputs).replace(/;base64,[\w+/=]+/g, ""));

describe.concurrent.each(allNotebooks(FOLDER))("%s", (path) => {
  const file = join(FOLDER, path);

  test("runs, and gives the outputs that are stored", { timeout: 600_000 }, async () => {
    const stored = readNotebook(file);
    const run = await runNotebook(stored, { cwd: dirname(file) });
    expect(describeFailures(run)).toBe("");
    for (const { index } of run.results) {
      const [cell, fresh] = [stored.cells[index], run.notebook.cells[index]];
      if (hasTag(cell, "timing")) continue;
      const advice = `${nameCell(cell, index)} is out of date; run: npm run notebooks -- ${path}`;
      expect(withoutPictures(cell.outputs), advice).toEqual(withoutPictures(fresh.outputs));
      expect(isDeepStrictEqual(cell.outputs, fresh.outputs), advice).toBe(true);
    }
  });

  test("is small and well formed, with sound mathematics and links", () => {
    const { cells, metadata } = readNotebook(file);
    expect(statSync(file).size).toBeLessThan(1.1e6);
    expect(metadata.kernelspec).toEqual(KERNELSPEC);
    expect(new Set(cells.map(({ id }) => id).filter(Boolean)).size).toBe(cells.length);
    for (const [, picture] of JSON.stringify(cells).matchAll(/svg\+xml;base64,([\w+/=]+)/g)) {
      expect(() => new SaxesParser().write(Buffer.from(picture, "base64").toString()).close()).not.toThrow();
    }
    const addresses = [];
    for (const { source } of cells.filter((cell) => cell.cell_type === "markdown")) {
      const html = renderMarkdown(source, (address) => (addresses.push(address), address));
      expect(html.includes("katex-error"), source).toBe(false);
    }
    const files = addresses.filter((address) => !/^(\w+:|#)/.test(address)).map((address) => address.split("#")[0]);
    expect(files.filter((linked) => !existsSync(join(dirname(file), decodeURI(linked))))).toEqual([]);
  });
});
