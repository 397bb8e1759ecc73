/** What makes a folder a project in which `npm start` opens JupyterLab: one's own workbook, or a student's handout. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";
import { companions, readManifest } from "./own-package.js";

export type ProjectFile = [path: string, content: string | Buffer];

/** The package is on no registry, so it travels in the folder. */
const VENDORED = "vendor/barrier-coverage";

const START = `// Installs what is missing, then opens the notebooks in JupyterLab or, for \`npm run notebooks\`, runs them.
import { ensureInstalled, SetupError } from "./${VENDORED}/dist/bootstrap/install.js";

const [task] = process.argv[2] === "notebooks" ? process.argv.splice(2, 1) : ["start"];
try {
  ensureInstalled(process.cwd());
  await import(\`./${VENDORED}/dist/workbook/commands/\${task}.js\`);
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
`;

const asJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const release = (version: string) => /^\D*((?:0\.)*\d+)/.exec(version)?.[1];

/** The versions installed here, which will do the grading, unless they are some other project's choice. */
function pinnedCompanions(): Record<string, string> {
  const pinned = companions().map(({ name, range, folder }) => {
    const installed = folder && readManifest(folder).version;
    return [name, installed && release(installed) === release(range) ? installed : range];
  });
  return Object.fromEntries(pinned);
}

/** Everything but the notebooks, which go in notebooks/. */
export function* projectFiles({ name, readme }: { name: string; readme: string }): Generator<ProjectFile> {
  const own = readManifest();
  // npm heeds `overrides` and `allowScripts` only in the project at the top.
  const { type, engines, overrides, allowScripts } = own;
  const pinned = pinnedCompanions();
  const dependencies = { [own.name]: `file:${VENDORED}`, ...pinned };
  const scripts = { start: "node start.js", notebooks: "node start.js notebooks" };
  yield [
    "package.json",
    asJson({ name, private: true, type, engines, scripts, dependencies, overrides, allowScripts }),
  ];
  yield ["start.js", START];
  yield ["README.md", readme];
  yield [".gitignore", "node_modules/\n.venv/\n/build/\n.ipynb_checkpoints/\n"];
  // The copy has no sources to build, and takes its packages from the project.
  const copied = {
    ...own,
    scripts: undefined,
    dependencies: undefined,
    devDependencies: undefined,
    peerDependenciesMeta: undefined,
  };
  yield [`${VENDORED}/package.json`, asJson({ ...copied, peerDependencies: pinned })];
  // Only compiled code: solutions and hidden tests live in the source notebooks and nowhere else.
  const dist = join(PACKAGE_ROOT, "dist");
  for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" }).sort()) {
    if (path.startsWith(".") || !statSync(join(dist, path)).isFile()) continue;
    yield [`${VENDORED}/dist/${path.split(sep).join("/")}`, readFileSync(join(dist, path))];
  }
}
