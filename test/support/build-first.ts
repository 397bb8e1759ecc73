import { ensureBuilt } from "../../src/bootstrap/build.js";

/** Kernels and commands run from dist/, which must match src/ however vitest was started. */
export default function setup({ config }) {
  ensureBuilt(config.root);
}
