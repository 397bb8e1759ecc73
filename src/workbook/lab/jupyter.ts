import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { KERNELSPEC, registerKernel } from "../kernel/spec.js";
import { topLevelNotebooks } from "../notebook/find.js";
import { ensureEnvironment, KEEP_BYTECODE, LAB_REQUIREMENTS } from "./python.js";

/** Otherwise a question about Jupyter's news covers part of the first notebook. */
const LAB_DEFAULTS = { "@jupyterlab/apputils-extension:notification": { fetchNews: "false" } };

export interface Jupyter {
  /** Run `python -m jupyterlab` and the like with it. */
  python: string;
  /** Variables to add to the environment, so that Jupyter finds our kernel and keeps its state out of the home folder. */
  env: NodeJS.ProcessEnv;
}

/**
 * Sets up Jupyter with our kernel in a folder of its own. Quick when that has been done.
 * @throws PythonUnavailable
 */
export function ensureJupyter(folder: string, requirements = LAB_REQUIREMENTS): Jupyter {
  const python = ensureEnvironment(folder, requirements);
  const data = join(folder, "share", "jupyter");
  // Every time, because Node or the project may have moved.
  registerKernel(data);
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
