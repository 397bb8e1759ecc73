import { readResult } from "../io/plan/read-result.js";
import { checkLine, checkPlan } from "../io/plan/result-json.js";
import { formatNumber } from "../problem/format.js";
import type { Verdict } from "../problem/results.js";
import { verify, verifyDecision } from "../verify-aided.js";
import { EXIT, type Command } from "./command.js";
import { ABOUT_FILE, INPUT_FLAGS, readInput, readRules } from "./input.js";
import { emit, progress, say } from "./terminal.js";

function whatHolds({ feasible, lambda }: Record<string, unknown>, isDecision: boolean, lowerBound?: number): string {
  const budget = formatNumber(Number(lambda));
  if (!feasible) return isDecision ? `a budget of ${budget} is proved too small` : "the sensors are proved too few";
  const covered = `the barriers are covered, no move costs more than ${budget}`;
  if (lowerBound === undefined) return covered;
  const open = Number(lambda) - lowerBound;
  // Raised, so that rounding to two digits never claims more than is proved.
  return `${covered}, and no smaller λ is possible${open > 0 ? `, to within ${(1.05 * open).toPrecision(2)}` : ""}`;
}

export const command: Command = {
  operands: ["FILE", "SOLUTION.json"],
  flags: {
    ...INPUT_FLAGS,
    spare: { ...INPUT_FLAGS.spare, help: "Require this rule; by default, the one that the solution records" },
    decision: { help: "Check an answer of decide, which does not claim that its λ is the least" },
    json: { help: "Print only { valid, reasons, lowerBound }" },
  },
  epilogue: `${ABOUT_FILE}
SOLUTION.json is what --json prints or --out writes. Give the input flags that it was made with.

Example:
  barrier-coverage verify sensors.csv plan.json --range 5 --barrier 0:100`,
  async run(args) {
    const { spare } = readRules(args);
    const deployment = await readInput(args);
    progress("Verifying");
    const result = await readResult(args.operands[1]);
    const isDecision = args.has("decision") || (result.feasible === false && "witness" in result);
    const reasons = checkLine(deployment, result);
    if (args.has("spare") && (result.spare ?? "move") !== spare)
      reasons.push(`The solution is not for --spare ${spare}.`);
    const verdict: Partial<Verdict> =
      reasons.length === 0 ? (isDecision ? verifyDecision : verify)(deployment.instance, result) : {};
    reasons.push(...(verdict.reasons ?? []));
    if (reasons.length === 0) reasons.push(...checkPlan(deployment, result));
    const valid = reasons.length === 0;
    const lowerBound = valid ? verdict.lowerBound : undefined;

    if (args.has("json")) await emit([`${JSON.stringify({ valid, reasons, lowerBound })}\n`]);
    else if (valid) await say(`Valid: ${whatHolds(result, isDecision, lowerBound)}.`);
    else {
      const hint = isDecision || "certificate" in result ? [] : ["To check an answer of decide, add --decision."];
      await say(["Not valid:", ...reasons.map((reason) => `  ${reason}`), ...hint].join("\n"));
    }
    return valid ? EXIT.yes : EXIT.no;
  },
};
