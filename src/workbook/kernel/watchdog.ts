import { writeSync } from "node:fs";
import { isRunning, killTree } from "./processes.js";

/** Ends a kernel that is orphaned or too large. Start it off the main thread, so that a cell's loop cannot stall it. */
export function startWatchdog(parent: number, memoryLimitMb: number): void {
  setInterval(() => {
    // Resident size, unlike V8's heap limit, also counts typed arrays and buffers.
    const tooLarge = process.memoryUsage.rss() > memoryLimitMb * 2 ** 20;
    if (tooLarge) writeSync(2, "The kernel is out of memory.\n");
    if (tooLarge || !isRunning(parent)) killTree(process.pid);
  }, 100);
}
