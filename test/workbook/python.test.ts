import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ensureEnvironment, findPython } from "../../src/workbook/lab/python.js";
import { requireTool, scratchProject } from "../support/projects.js";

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
