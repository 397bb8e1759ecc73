import { spawnSync } from "node:child_process";

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function descendants(root: number): number[] {
  const listing = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "";
  const rows = [...listing.matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)]);
  const family = new Set([root]);
  for (const member of family) for (const [pid, parent] of rows) if (parent === member) family.add(pid);
  return [...family].slice(1);
}

/** Kills the process group that `pid` leads. Safe once `pid` is gone: its id is not reused while the group lasts. */
export function killGroup(pid: number): void {
  if (process.platform !== "win32") kill(-pid);
}

/** Kills a running process, its process group, and descendants that have left the group. */
export function killTree(pid: number): void {
  if (process.platform === "win32") {
    spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    return;
  }
  [...descendants(pid), -pid, pid].forEach(kill);
}

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch {
    // It has already gone.
  }
}
