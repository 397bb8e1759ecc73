/** Ends a kernel that is orphaned or too large. It has its own thread, so a cell's endless loop cannot stall it. */
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { isRunning, killTree } from "./processes.js";

export interface Watch {
  parent: number;
  memoryLimitMb: number;
}

const { parent, memoryLimitMb } = workerData as Watch;

setInterval(() => {
  // Resident size, unlike V8's heap limit, also counts typed arrays and buffers.
  const tooLarge = process.memoryUsage.rss() > memoryLimitMb * 2 ** 20;
  if (tooLarge) writeSync(2, "The kernel is out of memory.\n");
  if (tooLarge || !isRunning(parent)) killTree(process.pid);
}, 100);
