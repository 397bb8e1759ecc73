import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { readNotebook } from "../../src/workbook/notebook/format.js";
import { describeFailures, runNotebook } from "../../src/workbook/notebook/run.js";
import { runCommand } from "../cli/run-command.js";
import { ROOT, scratchProject } from "../support/projects.js";

test("init writes a project whose starter notebook runs with no warning", async () => {
  // Under this checkout, whose packages stand in for those that the first start installs.
  const folder = scratchProject({ ".git/HEAD": "" }, join(ROOT, "build"));
  expect(await runCommand(folder, "init .")).toMatchObject({ status: 0, stdout: expect.stringContaining("npm start") });
  const own = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const { dependencies, overrides } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  expect(overrides).toEqual(own.overrides);
  expect(dependencies).toMatchObject({ tslab: "1.0.22", typescript: expect.stringMatching(/^6\./) });

  const notebooks = join(folder, "notebooks");
  const run = await runNotebook(readNotebook(join(notebooks, "start.ipynb")), { cwd: notebooks, pictures: false });
  expect(describeFailures(run)).toBe("");
  expect(run.notebook.cells.flatMap(({ outputs = [] }) => outputs).filter(({ name }) => name === "stderr")).toEqual([]);
});

test.each([
  ["init .", ". is in use"],
  ["init notes.txt", "notes.txt"],
  ["init notes.txt/inside", "notes.txt"],
  ["init", "FOLDER"],
])("%s is refused, and nothing is written", async (line, message) => {
  const folder = scratchProject({ "notes.txt": "mine" });
  expect(await runCommand(folder, line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(folder)).toEqual(["notes.txt"]);
});

test("what a cell imports as /workbook, and the runner, bundle for a browser without the compiler", () => {
  const entryPoints = ["dist/workbook/index.js", "dist/workbook/cells/runner.js"];
  const options = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: "browser",
    outdir: "unused",
    write: false,
    metafile: true,
  };
  const { metafile } = buildSync({ ...options, entryPoints });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("node_modules"))).toEqual([]);
});
