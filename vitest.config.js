import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build-first.ts",
    // Many tests wait on a kernel, a browser or npm, so no core is set aside for vitest itself.
    maxWorkers: Math.min(4, availableParallelism()),
    maxConcurrency: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
