/** Prints how many bytes one solve adds to this process at its peak. A peak cannot be reset, so each needs a process. */
import { solve } from "barrier-coverage";
import { toInstance, workload } from "./workloads.js";

const { family, n, planar, seed, method, plan = "quick", barriers } = JSON.parse(process.argv[2]);
const instance = toInstance(workload(family, n, planar, seed, barriers));
globalThis.gc();
const before = process.memoryUsage.rss();
solve(instance, { method, plan });
console.log(process.resourceUsage().maxRSS * 1024 - before);
