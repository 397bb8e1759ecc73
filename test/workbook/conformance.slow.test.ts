import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { registerKernel } from "../../src/workbook/kernel/spec.js";
import { ensureEnvironment, findPython, KEEP_BYTECODE } from "../../src/workbook/lab/python.js";
import { requireTool, ROOT, scratchProject } from "../support/projects.js";

test("the kernel passes jupyter_kernel_test, and Jupyter's client can interrupt and stop it", (context) => {
  requireTool(context, findPython(), "Python");
  const python = ensureEnvironment(join(ROOT, "build/conformance"), ["jupyter_kernel_test==0.7.0"], () => {});
  const data = scratchProject();
  registerKernel(data);
  const env = { ...process.env, ...KEEP_BYTECODE, JUPYTER_PATH: data, JUPYTER_RUNTIME_DIR: data };
  const { status, stderr } = spawnSync(python, ["test/workbook/conformance.py"], { cwd: ROOT, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  // Only IPython has a pager, and cells have no way to clear their output.
  expect([...stderr.matchAll(/^(\w+) .* skipped/gm)].map(([, name]) => name)).toEqual([
    "test_clear_output",
    "test_pager",
  ]);
});
