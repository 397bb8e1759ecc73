import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const SLOW = "test/**/*.slow.test.ts";
/** A slow file that is asked for by name runs, whichever script was used. */
const slowFileNamed = process.argv.some((argument) => argument.includes(".slow"));

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "slow" ? SLOW : "test/**/*.test.ts"],
    exclude: mode === "slow" || slowFileNamed ? [] : [SLOW],
    globalSetup: ["test/support/build-first.ts", ...(mode === "slow" ? ["test/support/jupyter-first.ts"] : [])],
    // Many tests wait on a kernel, a browser or npm, so no core is set aside for vitest itself.
    maxWorkers: Math.min(4, availableParallelism()),
    maxConcurrency: 2,
    testTimeout: mode === "slow" ? 600_000 : 120_000,
    hookTimeout: mode === "slow" ? 600_000 : 120_000,
  },
}));
