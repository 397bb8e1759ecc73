import { join } from "node:path";
import { ensureJupyter } from "../../src/workbook/lab/jupyter.js";
import { findPython } from "../../src/workbook/lab/python.js";

/** Several slow tests use JupyterLab, and two that installed it at once would undo each other's work. */
export default function setup({ config }) {
  if (findPython()) ensureJupyter(join(config.root, ".venv"));
}
