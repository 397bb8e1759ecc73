/** The kernel process: `node main.js CONNECTION_FILE [--memory-limit MB] [--announce] [--no-type-check] [--no-pictures]`. */
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import type { SwitchboardData } from "./link.js";

// Not strict, because Jupyter front ends add flags of their own.
const { values, positionals } = parseArgs({
  options: { "memory-limit": { type: "string" } },
  allowPositionals: true,
  strict: false,
});

const workerData: SwitchboardData = {
  connectionFile: positionals[0],
  announce: "announce" in values,
  parent: process.ppid,
  memoryLimitMb: Number(values["memory-limit"] ?? Infinity),
  shared: new Int32Array(new SharedArrayBuffer(8)),
};
const switchboard = new Worker(new URL("./switchboard.js", import.meta.url), { workerData });
const report = process.stderr.write.bind(process.stderr);
switchboard.on("error", (error) => report(`The kernel cannot go on: ${error}\n`, () => process.exit(1)));

// Only now, so that the compiler loads while the switchboard binds its ports.
const { serveCells } = await import("./session.js");
serveCells(switchboard, workerData.shared, {
  typeCheck: !("no-type-check" in values),
  pictures: !("no-pictures" in values),
});
