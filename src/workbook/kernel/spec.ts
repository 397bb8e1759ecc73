import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KERNELSPEC } from "../cells/language.js";
import { PACKAGE_ROOT } from "../package-root.js";

export { KERNELSPEC };

export const LAUNCHER = join(PACKAGE_ROOT, "dist", "workbook", "kernel", "main.js");

/**
 * Registers the kernel in a Jupyter data folder, such as one on `JUPYTER_PATH`.
 * The paths are absolute, because editors start kernels without the shell's PATH.
 */
export function registerKernel(dataFolder: string): void {
  const { name, ...description } = KERNELSPEC;
  const folder = join(dataFolder, "kernels", name);
  mkdirSync(folder, { recursive: true });
  const spec = { argv: [process.execPath, LAUNCHER, "{connection_file}"], interrupt_mode: "message", ...description };
  writeFileSync(join(folder, "kernel.json"), JSON.stringify(spec, null, 2));
}
