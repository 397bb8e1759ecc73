import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ensureEnvironment, findPython } from "../../src/workbook/lab/python.js";
import { requireTool, ROOT, scratchProject } from "../support/projects.js";

test("a finished environment is kept, and an unfinished one is made again", (context) => {
  requireTool(context, findPython(), "Python");
  const folder = join(scratchProject(), ".venv");
  const leftover = join(folder, "half-written");
  // Every new environment has pip already, so nothing is fetched.
  const ensure = () => ensureEnvironment(folder, ["pip"], () => {});

  expect(existsSync(ensure())).toBe(true);
  writeFileSync(leftover, "");
  ensure();
  expect(existsSync(leftover)).toBe(true);
  rmSync(join(folder, "installed.txt"));
  expect([existsSync(ensure()), existsSync(leftover)]).toEqual([true, false]);
});

test("pip is heard only when it fails", (context) => {
  requireTool(context, findPython(), "Python");
  const script = `const { ensureEnvironment } = await import(${JSON.stringify(pathToFileURL(join(ROOT, "dist/workbook/lab/python.js")))});
    try { ensureEnvironment(".venv", ["--no-index", "./absent"]); } catch (error) { console.log(error.name, error.message); }`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: scratchProject(),
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(stdout).toMatch(
    /^Creating .*\nInstalling \.\/absent .*\nPythonUnavailable ERROR: [^]*pip could not install \.\/absent\./,
  );
});
