import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ensureBuilt } from "../../src/bootstrap/build.js";
import { isInstalled } from "../../src/bootstrap/install.js";
import { ROOT, scratchProject } from "../support/projects.js";

const lock = (packages) => JSON.stringify({ packages });
const INSTALLED = {
  "package-lock.json": lock({ "": {}, "node_modules/a": { version: "1" }, "node_modules/mac": { optional: true } }),
  "node_modules/.package-lock.json": lock({ "node_modules/a": { version: "1" } }),
  "node_modules/a/package.json": "{}",
};
const without = (path) => Object.fromEntries(Object.entries(INSTALLED).filter(([other]) => other !== path));

test.each([
  ["a finished install", INSTALLED, true],
  ["a finished install with no lock file", without("package-lock.json"), true],
  ["an interrupted install", without("node_modules/.package-lock.json"), false],
  ["a deleted package", without("node_modules/a/package.json"), false],
  ["a newer lock file", { ...INSTALLED, "package-lock.json": lock({ "node_modules/a": { version: "2" } }) }, false],
])("%s is told apart", (_, files, expected) => {
  expect(isInstalled(scratchProject(files))).toBe(expected);
});

test("the build is repeated when a source changes, and only then", () => {
  const compilerOptions = { rootDir: "src", outDir: "dist", lib: ["ES5"], types: [], skipLibCheck: true };
  const project = scratchProject({ "tsconfig.json": JSON.stringify({ compilerOptions }), "src/a.ts": "var a = 1;" });
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"), "junction");
  const stale = join(project, "dist/stale.js");

  ensureBuilt(project);
  writeFileSync(stale, "");
  ensureBuilt(project);
  expect(existsSync(stale)).toBe(true);
  writeFileSync(join(project, "src/a.ts"), "var a = 2;");
  ensureBuilt(project);
  expect(existsSync(stale)).toBe(false);
  expect(readFileSync(join(project, "dist/a.js"), "utf8")).toContain("a = 2");
});

test("packing a clone that was never set up says what to run", () => {
  const clone = scratchProject({ "package.json": `{ "type": "module" }` });
  cpSync(join(ROOT, "src/bootstrap"), join(clone, "src/bootstrap"), { recursive: true });
  const { status, stderr } = spawnSync(process.execPath, ["src/bootstrap/run.js", "prepare"], {
    cwd: clone,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("Run `npm run build` in")]);
});
