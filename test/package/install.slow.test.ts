import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { npm } from "../../src/bootstrap/install.js";
import { requireTool, ROOT, scratchProject } from "../support/projects.js";

const INSTANCE = JSON.stringify({ range: 1, sensors: [{ x: 4, y: 4 }], barriers: [{ start: 0, end: 2 }] });
const SOURCES = ["package.json", "package-lock.json", "tsconfig.json", ".gitignore", ".npmrc", "src"];
const SLOW = { timeout: 600_000 };

// What npm and git tell their scripts and hooks about this checkout must not reach the other folders.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(?!config_(registry|cache))|GIT_|NODE_PATH)/.test(name),
);
const inFolder = (cwd) => ({ cwd, env: Object.fromEntries(inherited), encoding: "utf8" });

function outputOf({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

function expectWorkingInstall(source) {
  const use = `import { solve } from "barrier-coverage"; import { planFigure } from "barrier-coverage/figures";
    const best = solve(${INSTANCE}); console.log(best.lambda, planFigure(${INSTANCE}, best).layout.title.text);`;
  const folder = scratchProject({ "package.json": "{}", "use.mjs": use, "instance.json": INSTANCE });
  outputOf(npm(["install", "--no-audit", "--no-fund", "--prefer-offline", source], inFolder(folder)));

  expect(outputOf(spawnSync(process.execPath, ["use.mjs"], inFolder(folder)))).toBe("5 No move costs more than λ* = 5");
  const answer = npm(["exec", "--no", "--", "barrier-coverage", "solve", "instance.json", "--json"], inFolder(folder));
  expect(JSON.parse(outputOf(answer)).lambda).toBe(5);
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(packages).filter((name) => /tensorflow|danfo|tslab|zeromq|jsdom/.test(name))).toEqual([]);
  expect(existsSync(join(folder, "node_modules/barrier-coverage/dist/index.d.ts"))).toBe(true);
}

test("the package works when installed from npm pack, without TensorFlow or a kernel", SLOW, () => {
  const destination = scratchProject();
  const [{ filename }] = JSON.parse(
    outputOf(npm(["pack", "--json", "--pack-destination", destination], inFolder(ROOT))),
  );
  expectWorkingInstall(join(destination, filename));
});

test("the package builds itself and works when installed from a git URL", SLOW, (context) => {
  requireTool(context, spawnSync("git", ["--version"]).status === 0, "git");
  const repository = scratchProject();
  for (const name of SOURCES) cpSync(join(ROOT, name), join(repository, name), { recursive: true });
  const settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Sources"]]) {
    outputOf(spawnSync("git", [...settings, ...args], inFolder(repository)));
  }
  expectWorkingInstall(`git+${pathToFileURL(repository)}`);
});
