import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { code, notebookOf, scratchProject } from "../support/projects.js";
import { command, nbgrader } from "./support.js";

const TEST = nbgrader("t", { grade: true, points: 1 });

test("release refuses a notebook with no tests, a folder in use, and a model that fails", async () => {
  const cwd = scratchProject({
    "plain.ipynb": JSON.stringify(notebookOf("1")),
    "broken.ipynb": JSON.stringify(notebookOf(code(`throw new Error("oops");`, TEST))),
    "used/mine.txt": "mine",
  });
  const attempt = async (...args) => {
    const { status, stderr } = await command(["release", ...args], { cwd });
    return `${status} ${stderr}`;
  };
  expect(await attempt("plain.ipynb")).toMatch(/^2 .*has no graded cell/);
  expect(await attempt("broken.ipynb", "--out", "used")).toMatch(/^2 .*used is in use/);
  expect(await attempt("broken.ipynb")).toMatch(/^1 [^]*broken\/t: Error: oops/);
  expect([readdirSync(join(cwd, "used")), readdirSync(join(cwd, "handout"))]).toEqual([["mine.txt"], []]);
});

test("the folder installs itself and runs its notebooks, outside the checkout", async () => {
  const uses = `import { solve } from "barrier-coverage";
    import { sketchInstance } from "barrier-coverage/classroom";
    import { show } from "barrier-coverage/workbook";
    const instance = JSON.parse(require("fs").readFileSync("site.json", "utf8"));
    show(sketchInstance("Site", instance));
    console.log("lambda is", (solve(instance) as any).lambda, require.resolve("barrier-coverage"));`;
  const site = { range: 1, barriers: [{ start: 0, end: 2 }], sensors: [{ x: 43 }] };
  const cwd = scratchProject({
    "source/own.ipynb": JSON.stringify(notebookOf(uses, code("1", TEST))),
    "source/site.json": JSON.stringify(site),
  });
  const { stdout } = await command(["release", "source", "--no-check"], { cwd });
  expect(stdout).toContain("Copied as they are: site.json");

  // With no Python, `npm start` runs the notebooks and ends, where it would otherwise serve them.
  const env = { ...process.env, PYTHON: join(cwd, "no-python") };
  const folder = join(cwd, "handout");
  const started = spawnSync("npm start -- --no-browser", { cwd: folder, env, shell: true, encoding: "utf8" });
  expect(existsSync(join(folder, "build/html/own.html")), started.stdout + started.stderr).toBe(true);
  expect(readFileSync(join(folder, "build/html/own.html"), "utf8")).toMatch(/lambda is 42 .*handout.vendor/);
  expect(started.status).toBe(0);
}, 600_000);
