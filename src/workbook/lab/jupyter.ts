import { delimiter, dirname, join } from "node:path";
import { KERNELSPEC, registerKernel } from "../kernel/spec.js";
import { topLevelNotebooks } from "../notebook/find.js";
import { ensureEnvironment, LAB_REQUIREMENTS } from "./python.js";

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
  const state = (name: string) => join(folder, "state", name);
  const env = {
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
    // Nothing is fetched from the network.
    "--LabApp.news_url=",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ];
}
