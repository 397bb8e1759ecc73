import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { allNotebooks } from "../../src/workbook/notebook/find.js";
import { describeFailures, runNotebook } from "../../src/workbook/notebook/run.js";
import { code, notebookOf, ROOT, scratchProject } from "../support/projects.js";
import { expectStoredOutputs, NOTEBOOKS } from "./stored-outputs.js";

test.concurrent.each(allNotebooks(NOTEBOOKS))("%s is strictly typed, and draws the pictures that are stored", (path) =>
  expectStoredOutputs(path, { quick: false }),
);

/** The code cells of the lessons and assignments of version 0.1.0, and the files that they read. */
const released = JSON.parse(gunzipSync(readFileSync(join(ROOT, "test/fixtures/released-cells.json.gz"))).toString());

test.concurrent.for(Object.entries(released.notebooks))(
  "%s of the first release runs unchanged",
  async ([, cells], context) => {
    const cwd = scratchProject(released.files, join(ROOT, "build"), context.onTestFinished);
    const notebook = notebookOf(...cells.map(({ source, tags }) => code(source, { tags })));
    expect(describeFailures(await runNotebook(notebook, { cwd, pictures: false, keepGoing: true }))).toBe("");
  },
);
