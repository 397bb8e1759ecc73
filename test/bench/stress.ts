/**
 * npm run stress -- [--count 100000] [--from 1]: every method and every certificate, on seeded instances heavy in ties;
 * and for every twentieth seed, a decimal instance against exact arithmetic and forged proofs.
 */
import { parseArgs } from "node:util";
import { awkwardCase } from "../support/awkward-instances.js";
import { DECIMAL_FAMILIES, decimalCase, inMetres } from "../support/decimal-instances.js";
import { checkAgainstForgers } from "../support/forgeries.js";
import { checkEverything, otherMethods } from "../support/invariants.js";

const SEEDS_PER_DECIMAL_CASE = 20;

const { values } = parseArgs({
  options: { count: { type: "string", default: "100000" }, from: { type: "string", default: "1" } },
});
const [count, from] = [values.count, values.from].map(Number);
if (!Number.isInteger(count) || !Number.isInteger(from) || count < 1) {
  console.error("Give whole numbers for --count and --from.");
  process.exit(2);
}

const tally = {};
const note = (label, times = 1) => (tally[label] = (tally[label] ?? 0) + times);
let [passed, failed, mostPasses] = [0, 0, 0];

function attempt(label, instance, check) {
  try {
    check();
    passed++;
  } catch (error) {
    if (failed++ < 10) console.error(`${label}: ${error.message}\n${JSON.stringify(instance)}\n`);
  }
}

function tryTies(seed) {
  // Parts and shadows are solved only from 500 sensors on.
  const example = awkwardCase(seed, seed % 1000 === 0 ? 1500 : seed % 200 === 0 ? 300 : seed % 10 === 0 ? 40 : 8);
  attempt(`Seed ${seed}, spare ${example.spare}`, example.instance, () => {
    const solution = checkEverything(example);
    note(`certificate: ${solution.certificate.kind}`);
    if (solution.feasible) for (const method of otherMethods(example.instance)) note(`${method}: ${example.kind}`);
    mostPasses = Math.max(mostPasses, solution.counts?.tests ?? 0);
  });
}

function tryDecimals(turn) {
  const family = DECIMAL_FAMILIES[turn % DECIMAL_FAMILIES.length];
  const seed = Math.floor(turn / DECIMAL_FAMILIES.length);
  const example = decimalCase(family, seed);
  attempt(`Family ${family}, its seed ${seed}, spare ${example.spare}`, inMetres(example.meant), () => {
    note("false claims refused", checkAgainstForgers(example));
    note(`exact reference: ${family}`);
  });
}

for (let seed = from; seed < from + count; seed++) {
  tryTies(seed);
  if (seed % SEEDS_PER_DECIMAL_CASE === 0) tryDecimals(seed / SEEDS_PER_DECIMAL_CASE);
  if ((seed - from + 1) % 50_000 === 0) console.log(`${seed - from + 1} of ${count}`);
}
for (const label of Object.keys(tally).sort()) console.log(`${String(tally[label]).padStart(8)}  ${label}`);
console.log(`Most passes by the default method: ${mostPasses}\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
