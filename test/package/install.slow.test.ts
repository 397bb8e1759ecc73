import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { npm } from "../../src/bootstrap/install.js";
import { Kernel } from "../../src/workbook/kernel/client.js";
import { formatNotebook, PLOTLY_MIME, readNotebook } from "../../src/workbook/notebook/format.js";
import { openPage } from "../support/chromium.js";
import { runAllCells, serveLab, SHOW_ALL_CELLS } from "../support/lab.js";
import { code, requireTool, ROOT, scratchProject } from "../support/projects.js";
import { CURRENT_LTS, inFolder, outputOf, toolchain } from "../support/toolchains.js";

const INSTANCE = JSON.stringify({ range: 1, sensors: [{ x: 4, y: 4 }], barriers: [{ start: 0, end: 2 }] });
const SOURCES = ["package.json", "package-lock.json", "tsconfig.json", ".gitignore", ".npmrc", "src"];

const shelf = scratchProject({}, undefined, afterAll);
let tarball;
beforeAll(() => {
  const [{ filename }] = JSON.parse(outputOf(npm(["pack", "--json", "--pack-destination", shelf], inFolder(ROOT))));
  tarball = join(shelf, filename);
});

/** Installs the package in a new project, tries it there, and gives the folder. */
function expectWorkingInstall(tools, args, dependencies = {}) {
  const use = `import { solve } from "barrier-coverage"; import { planFigure } from "barrier-coverage/figures";
    const best = solve(${INSTANCE}); console.log(best.lambda, planFigure(${INSTANCE}, best).layout.title.text);`;
  const folder = scratchProject({
    "package.json": JSON.stringify({ dependencies }),
    "use.mjs": use,
    "instance.json": INSTANCE,
  });
  tools.npm(folder, "install", ...args);

  expect(tools.run(folder, "use.mjs")).toBe("5 No move costs more than λ* = 5");
  const answer = tools.npm(folder, "exec", "--no", "--", "barrier-coverage", "solve", "instance.json", "--json");
  expect(JSON.parse(answer).lambda).toBe(5);
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(packages).filter((name) => /tensorflow|danfo|tslab|zeromq|jsdom|esbuild/.test(name))).toEqual([]);
  expect(existsSync(join(folder, "node_modules/barrier-coverage/dist/index.d.ts"))).toBe(true);
  return folder;
}

describe.each([11, 12])("with npm %i and install scripts denied", (version) => {
  test("the tarball works, beside another TypeScript, without TensorFlow or a kernel", (context) => {
    const others = { typescript: "~5.9", "@types/node": "^22" };
    expectWorkingInstall(toolchain(context, version), ["--ignore-scripts", tarball], others);
  });

  test("the package builds itself and works when installed from a git URL", (context) => {
    requireTool(context, spawnSync("git", ["--version"]).status === 0, "git");
    const repository = scratchProject();
    for (const name of SOURCES) cpSync(join(ROOT, name), join(repository, name), { recursive: true });
    const settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"].flatMap((s) => [
      "-c",
      s,
    ]);
    for (const args of [["init"], ["add", "."], ["commit", "-m", "Sources"]]) {
      outputOf(spawnSync("git", [...settings, ...args], inFolder(repository)));
    }
    expectWorkingInstall(toolchain(context, version), ["--allow-git=all", `git+${pathToFileURL(repository)}`]);
  });
});

test("init makes a workbook that sets itself up and works in JupyterLab, on the current LTS", async (context) => {
  const tools = toolchain(context, 12);
  const workbook = scratchProject();
  const installed = expectWorkingInstall(tools, [tarball]);
  tools.npm(installed, "exec", "--no", "--", "barrier-coverage", "init", workbook);
  const file = join(workbook, "notebooks/start.ipynb");
  const starter = readNotebook(file);

  expect(tools.npm(workbook, "run", "notebooks", "--", "--no-save")).toContain("✓ start.ipynb");
  expect(tools.npm(workbook, "exec", "--no", "--", "barrier-coverage", "--help")).toContain("init");

  // This checkout's kernel, with the workbook's copy of the package.
  const kernel = await Kernel.start({ cwd: join(workbook, "notebooks") });
  context.onTestFinished(() => kernel.stop());
  const { outputs } = await kernel.execute(`import { show, table } from "barrier-coverage/workbook";
    show({ data: [{ y: [1] }] }); table({ columns: ["a"], values: [[1]] });`);
  expect(outputs.map(({ data }) => Object.keys(data).sort())).toEqual([
    [PLOTLY_MIME, "text/html", "text/plain"],
    ["text/html", "text/plain"],
  ]);

  const endless = {
    id: "endless",
    ...code(`await 0; console.log("On Node", parseInt(process.versions.node)); while (true) {}`),
  };
  const files = {
    ...SHOW_ALL_CELLS,
    "notebooks/start.ipynb": formatNotebook({ ...starter, cells: [...starter.cells, endless] }),
  };
  cpSync(scratchProject(files), workbook, { recursive: true });
  const { page, problems } = await openPage(context);
  const { address, log } = await serveLab(context, workbook, "start.js", tools.node);
  expect(log.trim().split("\n").length, log).toBeLessThan(10);
  await page.goto(address);
  await runAllCells(page);
  await page.getByText(`On Node ${CURRENT_LTS}`).waitFor();
  await page.locator(`[data-command="notebook:interrupt-kernel"]`).click();
  const errors = page.locator(`[data-mime-type="application/vnd.jupyter.stderr"]`);
  await errors.waitFor();
  expect(await errors.allInnerTexts()).toEqual([expect.stringMatching(/^Interrupted/)]);
  await expect
    .poll(() => page.locator(".js-plotly-plot:has(.scatterlayer .point)").count(), { timeout: 120_000 })
    .toBe(2);
  expect(await page.locator(".jp-OutputArea table tbody tr").count()).toBe(6);
  expect(await page.locator(".jp-OutputArea .bcx-stage").count()).toBe(1);
  expect(readFileSync(join(workbook, "notebooks/plan.csv"), "utf8")).toMatch(/\na,/);
  expect(problems).toEqual([]);
});
