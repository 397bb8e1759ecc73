/** What a regrade remembers. No notebook is handed in, so nothing is run. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../support/projects.js";
import { CLASS, PLATFORMS, zipOf } from "./platforms.js";
import { command, tinySource } from "./support.js";

const { files, roster } = PLATFORMS.Blackboard;

test("a regrade keeps the roster, its column and scale, and the due time", { timeout: 120_000 }, async () => {
  const cwd = scratchProject({
    "t.ipynb": JSON.stringify(tinySource()),
    "in.zip": zipOf(files(CLASS[0], "t.pdf", "")),
    "export.csv": roster(),
  });
  async function grade(...flags) {
    const { status, stderr } = await command(["grade", "t.ipynb", "in.zip", ...flags], { cwd });
    expect(status, stderr).toBe(0);
  }
  const written = (name) => readFileSync(join(cwd, "grades", name));
  await grade("--roster", "export.csv", "--scale", "--due", "2026-10-01");
  writeFileSync(join(cwd, "grades/marks.csv"), "student,exercise,mark\ns_03,total,1.5\n");
  await grade("--regrade");
  // No notebook came from the first two, so they keep "Needs Grading".
  expect(written("upload.csv")).toEqual(roster([undefined, undefined, 10]));
  expect(JSON.parse(written("results.json")).due).toBe("2026-10-01 23:59:59");
});
