import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { hasTag, PLOTLY_MIME, readNotebook } from "../../src/workbook/notebook/format.js";
import { describeFailures, nameCell, runNotebook } from "../../src/workbook/notebook/run.js";
import { ROOT } from "../support/projects.js";

export const NOTEBOOKS = join(ROOT, "notebooks");

const withoutPictures = (outputs) =>
  outputs.map((output) =>
    output.data?.[PLOTLY_MIME] ? { ...output, data: { ...output.data, "text/html": "" } } : output,
  );

/** With pictures compared apart, a failure shows what changed in place of a page of base64. */
const readable = (outputs) => JSON.parse(JSON.stringify(outputs).replace(/;base64,[\w+/=]+/g, ""));

/** Runs a notebook of the workbook. With `quick`, no types are checked and no static pictures are drawn. */
export async function expectStoredOutputs(path, { quick }) {
  const file = join(NOTEBOOKS, path);
  const stored = readNotebook(file);
  const run = await runNotebook(stored, { cwd: dirname(file), typeCheck: !quick, pictures: !quick });
  expect(describeFailures(run)).toBe("");
  for (const { index } of run.results) {
    const cell = stored.cells[index];
    const [kept, fresh] = [cell, run.notebook.cells[index]].map(({ outputs }) =>
      quick ? withoutPictures(outputs) : outputs,
    );
    expect(
      fresh.filter(({ name }) => name === "stderr"),
      `${nameCell(cell, index)} warns`,
    ).toEqual([]);
    if (hasTag(cell, "timing")) continue;
    const advice = `${nameCell(cell, index)} is out of date; run: npm run notebooks -- ${path}`;
    expect(readable(kept), advice).toEqual(readable(fresh));
    expect(isDeepStrictEqual(kept, fresh), advice).toBe(true);
  }
}
