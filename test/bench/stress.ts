/** npm run stress -- [--count 100000] [--from 1]: every method and every certificate, on seeded instances heavy in ties. */
import { parseArgs } from "node:util";
import { awkwardCase } from "../support/awkward-instances.js";
import { checkEverything, otherMethods } from "../support/invariants.js";

const { values } = parseArgs({
  options: { count: { type: "string", default: "100000" }, from: { type: "string", default: "1" } },
});
const [count, from] = [values.count, values.from].map(Number);
if (!Number.isInteger(count) || !Number.isInteger(from) || count < 1) {
  console.error("Give whole numbers for --count and --from.");
  process.exit(2);
}

const tally = {};
const note = (label) => (tally[label] = (tally[label] ?? 0) + 1);
let failed = 0;
let mostPasses = 0;
for (let seed = from; seed < from + count; seed++) {
  // Parts are solved apart only from about a hundred sensors on, and shadows from a thousand.
  const example = awkwardCase(seed, seed % 5000 === 0 ? 1500 : seed % 200 === 0 ? 300 : seed % 10 === 0 ? 40 : 8);
  try {
    const solution = checkEverything(example);
    note(`certificate: ${solution.certificate.kind}`);
    if (solution.feasible) for (const method of otherMethods(example.instance)) note(`${method}: ${example.kind}`);
    mostPasses = Math.max(mostPasses, solution.counts?.tests ?? 0);
  } catch (error) {
    if (failed++ < 10)
      console.error(`Seed ${seed}, spare ${example.spare}: ${error.message}\n${JSON.stringify(example.instance)}\n`);
  }
  if ((seed - from + 1) % 50_000 === 0) console.log(`${seed - from + 1} of ${count}`);
}
for (const label of Object.keys(tally).sort()) console.log(`${String(tally[label]).padStart(8)}  ${label}`);
console.log(`Most passes by the default method: ${mostPasses}\n${count - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
