/** The kernel process: `node main.js CONNECTION_FILE [--memory-limit MB] [--announce]`. */
import { writeSync } from "node:fs";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { startKernel } from "./tslab.js";
import type { Watch } from "./watchdog.js";

// Not strict, because Jupyter front ends add flags of their own.
const { values, positionals } = parseArgs({
  options: { "memory-limit": { type: "string" }, announce: { type: "boolean" } },
  allowPositionals: true,
  strict: false,
});

const workerData: Watch = { parent: process.ppid, memoryLimitMb: Number(values["memory-limit"] ?? Infinity) };
new Worker(new URL("./watchdog.js", import.meta.url), { workerData }).unref();

const endpoints = await startKernel(positionals[0]);

// A stray callback must not cost the reader the notebook's state.
process.on("uncaughtException", (error) => console.error("Uncaught error:", error));
process.on("unhandledRejection", (reason) => console.error("Unhandled rejection:", reason));

if (values.announce) writeSync(1, `${JSON.stringify(endpoints)}\n`);
