import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, scratchProject } from "../support/projects.js";

test("an exit at the very moment that the draft appears leaves nothing behind", () => {
  const cwd = scratchProject();
  // The pause lets a file operation finish in the background before the event loop hears of it.
  const script = `import { readdirSync } from "node:fs";
    import { writeAtomically } from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/io/node-host.js")))};
    writeAtomically("plan.csv", ["a", "b"], []);
    setImmediate(function look() {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
      if (readdirSync(".").length > 0) process.exit(130);
      setImmediate(look);
    });`;
  const { status } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, timeout: 60_000 });
  expect([status, readdirSync(cwd)]).toEqual([130, []]);
});
