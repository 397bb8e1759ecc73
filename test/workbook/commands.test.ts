import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatNotebook, readNotebook } from "../../src/workbook/notebook/format.js";
import { markdown, notebookOf, printed, ROOT, scratchProject } from "../support/projects.js";

const GOOD = formatNotebook(notebookOf(markdown("# Good"), "6 * 7"));

function command(name, cwd, args = [], env = {}) {
  const script = join(ROOT, "dist/workbook/commands", `${name}.js`);
  return spawnSync(process.execPath, [script, ...args], { cwd, env: { ...process.env, ...env }, encoding: "utf8" });
}

describe("npm run notebooks", () => {
  test("stores what succeeds, leaves what fails as it was, and names the cell", () => {
    const bad = formatNotebook(notebookOf("1", `throw new Error("broken")`));
    const project = scratchProject({ "notebooks/a.ipynb": GOOD, "notebooks/b.ipynb": bad, "notebooks/c.ipynb": "{" });
    const { status, stdout } = command("notebooks", project);
    expect(status).toBe(1);
    expect(stdout).toContain(`✗ b.ipynb: cell 2 (throw new Error("broken")) failed:\n  Error: broken`);
    expect(stdout).toContain("✗ c.ipynb is not a readable notebook");
    expect(printed(readNotebook(join(project, "notebooks/a.ipynb")).cells[1])).toBe("42");
    expect(readFileSync(join(project, "notebooks/b.ipynb"), "utf8")).toBe(bad);
  });

  test("fails on a time-out, and runs only what is named", () => {
    const endless = formatNotebook(notebookOf("for (;;);"));
    const project = scratchProject({ "notebooks/a.ipynb": GOOD, "notebooks/endless.ipynb": endless });
    const { status, stdout } = command("notebooks", project, ["endless", "--timeout", "1"]);
    expect(status).toBe(1);
    expect(stdout).toContain("cell 1 (for (;;);) failed:\n  Timeout: The cell ran for over 1 s.");
    expect(readFileSync(join(project, "notebooks/a.ipynb"), "utf8")).toBe(GOOD);
    expect(existsSync(join(project, "build/html/a.html"))).toBe(true);
  });

  test("does not overwrite a notebook that was edited while it ran", () => {
    const edits = formatNotebook(notebookOf(`require("node:fs").writeFileSync("a.ipynb", "edited");`));
    const project = scratchProject({ "notebooks/a.ipynb": edits });
    expect(command("notebooks", project).stdout).toContain("edited meanwhile, so not saved");
    expect(readFileSync(join(project, "notebooks/a.ipynb"), "utf8")).toBe("edited");
  });

  test.each([
    [["--timeout", "soon"], `--timeout is "soon"`],
    [["--fast"], "Unknown option '--fast'"],
    [[], "There are no notebooks in"],
  ])("refuses %j in one line", (args, message) => {
    const { status, stderr } = command("notebooks", scratchProject(), args);
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(message)]]);
  });
});

test("npm start without Python says so, and gives the HTML edition of a fresh run", () => {
  const project = scratchProject({ "notebooks/a.ipynb": GOOD });
  const { status, stdout } = command("start", project, ["--no-browser"], { PYTHON: join(project, "absent") });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Python 3.10 or later was not found[^]*Read the HTML edition at file:.*index\.html/);
  expect(readFileSync(join(project, "build/html/a.html"), "utf8")).toContain(">42</pre>");
  expect(readFileSync(join(project, "notebooks/a.ipynb"), "utf8")).toBe(GOOD);
});
