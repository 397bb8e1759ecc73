import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { KERNELSPEC, registerKernel } from "../kernel/spec.js";
import { topLevelNotebooks } from "../notebook/find.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { ensureEnvironment, KEEP_BYTECODE, LAB_REQUIREMENTS } from "./python.js";

/** Otherwise a question about Jupyter's news covers part of the first notebook. */
const LAB_DEFAULTS = { "@jupyterlab/apputils-extension:notification": { fetchNews: "false" } };

export interface Jupyter {
  /** Run `python -m jupyterlab` and the like with it. */
  python: string;
  /** Variables to add to the environment, so that Jupyter finds our kernel and keeps its state out of the home folder. */
  env: NodeJS.ProcessEnv;
}

const EXTENSIONS = join(PACKAGE_ROOT, "dist", "labextensions");

function contentsOf(folder: string): string {
  if (!existsSync(folder)) return "";
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files
    .map(({ parentPath, name }) => name + readFileSync(join(parentPath, name), "utf8"))
    .sort()
    .join();
}

/** One that is up to date is left alone, since another JupyterLab may be serving it. */
function installExtensions(data: string): void {
  for (const name of readdirSync(EXTENSIONS)) {
    const [built, installed] = [join(EXTENSIONS, name), join(data, "labextensions", name)];
    if (contentsOf(built) === contentsOf(installed)) continue;
    rmSync(installed, { recursive: true, force: true });
    cpSync(built, installed, { recursive: true });
  }
}

/**
 * Sets up Jupyter with our kernel in a folder of its own. Quick when that has been done.
 * @throws PythonUnavailable
 */
export function ensureJupyter(folder: string, requirements = LAB_REQUIREMENTS): Jupyter {
  const python = ensureEnvironment(folder, requirements);
  const data = join(folder, "share", "jupyter");
  // Every time, because Node or the project may have moved or changed.
  registerKernel(data);
  installExtensions(data);
  // JupyterLab runs CommonJS scripts of its own, which would otherwise inherit the project's `"type": "module"`.
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "commonjs" }));
  const settings = join(data, "lab", "settings");
  mkdirSync(settings, { recursive: true });
  writeFileSync(join(settings, "overrides.json"), JSON.stringify(LAB_DEFAULTS));
  const state = (name: string) => join(folder, "state", name);
  const env = {
    ...KEEP_BYTECODE,
    PATH: [dirname(python), process.env.PATH].join(delimiter),
    JUPYTER_PATH: data,
    JUPYTER_CONFIG_DIR: state("config"),
    JUPYTER_DATA_DIR: state("data"),
    JUPYTER_RUNTIME_DIR: state("runtime"),
    IPYTHONDIR: state("ipython"),
  };
  return { python, env };
}

/** Python's arguments for serving `project` on this computer only, behind Jupyter's token, at its first notebook. */
export function labArguments(project: string): string[] {
  const [first] = topLevelNotebooks(join(project, "notebooks"));
  return [
    ...["-m", "jupyterlab"],
    `--ServerApp.root_dir=${project}`,
    `--MappingKernelManager.default_kernel_name=${KERNELSPEC.name}`,
    `--LabApp.default_url=${first ? `/lab/tree/notebooks/${encodeURIComponent(first)}` : "/lab"}`,
    // The address is still printed.
    "--ServerApp.log_level=WARN",
    "--LabApp.log_level=WARN",
    // Sandboxed browsers may not read a redirect page in a hidden folder.
    "--ServerApp.use_redirect_file=False",
    // The search for language servers slows every start.
    "--LanguageServerManager.autodetect=False",
    // Nothing is fetched from the network.
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ];
}
