/** npm run bench -- [PART…] [--sizes 1e4,1e5,1e6] [--seed N] [--families standard|hard|all|NAME,…] */
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchCommand } from "./command.js";
import { benchDefaultMethod } from "./default-method.js";
import { benchExplorer } from "./explorer.js";
import { benchGrading } from "./grading.js";
import { Targets } from "./measure.js";
import { benchPaperMethods } from "./paper-methods.js";
import { benchSite } from "./site.js";
import { benchTotals } from "./totals.js";

const PARTS = {
  default: benchDefaultMethod,
  totals: benchTotals,
  paper: benchPaperMethods,
  command: benchCommand,
  grading: benchGrading,
  explorer: benchExplorer,
  site: benchSite,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sizes: { type: "string", default: "1e4,1e5,1e6" },
    seed: { type: "string", default: "1" },
    families: { type: "string", default: "all" },
  },
});
const settings = { sizes: values.sizes.split(",").map(Number), seed: Number(values.seed), families: values.families };
const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!parts.every((part) => Object.hasOwn(PARTS, part)) || ![...settings.sizes, settings.seed].every(Number.isInteger)) {
  console.error(`Name any of ${Object.keys(PARTS).join(", ")}, and give whole numbers for --sizes and --seed.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, seed ${settings.seed}`);
const targets = new Targets();
for (const part of parts) await PARTS[part](settings, targets);
process.exitCode = targets.report() ? 0 : 1;
