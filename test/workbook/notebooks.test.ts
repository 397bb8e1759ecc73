import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { SaxesParser } from "saxes";
import ts from "#typescript";
import { describe, expect, test } from "vitest";
import { renderMarkdown } from "../../src/workbook/edition/cells.js";
import { KERNELSPEC, LANGUAGE_INFO } from "../../src/workbook/cells/language.js";
import { allNotebooks } from "../../src/workbook/notebook/find.js";
import { readNotebook } from "../../src/workbook/notebook/format.js";
import { expectStoredOutputs, NOTEBOOKS } from "./stored-outputs.js";

describe.concurrent.each(allNotebooks(NOTEBOOKS))("%s", (path) => {
  const file = join(NOTEBOOKS, path);

  test("runs, and gives the outputs that are stored", () => expectStoredOutputs(path, { quick: true }));

  test("never writes the type any", () => {
    const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || node.forEachChild(hasAny);
    const sources = readNotebook(file).cells.flatMap(({ cell_type, source }) => (cell_type === "code" ? source : []));
    expect(sources.filter((source) => hasAny(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest)))).toEqual(
      [],
    );
  });

  test("is small and well formed, with sound mathematics and links", () => {
    const { cells, metadata } = readNotebook(file);
    expect(statSync(file).size).toBeLessThan(1.1e6);
    expect(metadata).toMatchObject({ kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO });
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
