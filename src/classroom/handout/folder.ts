import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesUnder, writeNewFile } from "../folders.js";
import { PACKAGE_ROOT } from "../../workbook/package-root.js";
import { companions, readManifest } from "../own-package.js";
import type { Contents } from "./contents.js";

/** The package is on no registry, so it travels in the folder. */
const VENDORED = "vendor/barrier-coverage";

const START = `// Installs what is missing, then opens the notebooks in JupyterLab.
import { ensureInstalled, SetupError } from "./${VENDORED}/dist/bootstrap/install.js";

try {
  ensureInstalled(process.cwd());
  await import("./${VENDORED}/dist/workbook/commands/start.js");
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
`;

const README = `# Your assignment

You need Node (20.19, or 22.12 or later) and Python (3.10 or later). In this folder, run:

    npm start

The first start installs the rest into this folder, and takes a few minutes. JupyterLab then opens on the
assignment, which is in notebooks/. The lessons that it links to are in notebooks/lessons/.

- Write your answers where it says YOUR CODE HERE. You may add cells, but put helpers above the check that needs them.
- Run the check cell under each answer. It says whether hidden tests are still to come.
- Before you hand in, choose Kernel > Restart Kernel and Run All Cells, and save. Grading runs the notebook from the top.
- Hand in only the assignment's .ipynb files, and not the lessons.
`;

const asJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

function* projectFiles(): Generator<[path: string, content: string | Buffer]> {
  const { name, version, type, engines, main, types, exports, typesVersions, overrides } = readManifest();
  // The versions that will do the grading.
  const pinned = companions().map(({ name, range, folder }) => [name, folder ? readManifest(folder).version : range]);
  const dependencies = { [name]: `file:${VENDORED}`, ...Object.fromEntries(pinned) };
  const scripts = { start: "node start.js" };
  yield [
    "package.json",
    asJson({ name: "assignment", private: true, type, engines, scripts, dependencies, overrides }),
  ];
  yield ["start.js", START];
  yield ["README.md", README];
  yield [".gitignore", "node_modules/\n.venv/\nbuild/\n.ipynb_checkpoints/\n"];
  yield [`${VENDORED}/package.json`, asJson({ name, version, type, main, types, exports, typesVersions })];
  // Only compiled code: solutions and hidden tests live in the source notebooks and nowhere else.
  const dist = join(PACKAGE_ROOT, "dist");
  for (const path of filesUnder(dist)) yield [`${VENDORED}/dist/${path}`, readFileSync(join(dist, path))];
}

/** Writes a project that a student can start with `npm start`. */
export function writeFolder({ files }: Contents, folder: string): void {
  for (const [path, content] of projectFiles()) writeNewFile(join(folder, path), content);
  for (const [path, content] of files) writeNewFile(join(folder, "notebooks", path), content);
}
