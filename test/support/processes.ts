import { spawnSync } from "node:child_process";
import { isRunning } from "../../src/workbook/kernel/processes.js";

/** Unlike `isRunning`, false for a dead process that nobody has reaped, as happens in containers. */
export function isAlive(pid) {
  const state = spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).stdout ?? "";
  return isRunning(pid) && !state.trim().startsWith("Z");
}
