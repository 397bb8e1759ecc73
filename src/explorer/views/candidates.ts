import { shortNumber } from "../../figures/labels.js";
import { candidateSets, candidateSetsFigure, describeChain } from "../../figures/line/candidates.js";
import { sub, type Range } from "../../figures/line/rows.js";
import { attachedChain } from "../../paper/line/attached-chain.js";
import type { Candidate } from "../../paper/line/candidates.js";
import type { Solved } from "../solved.js";
import { listed, requireBoth, requireLine, type View } from "./view.js";

function describe({ instance, solution }: Solved, winners: Candidate[]): string {
  if (!solution.feasible) return "Add a sensor, shorten a barrier or raise the range.";
  const chain = attachedChain(instance, solution.lambda);
  if (!chain) return "No sensor has to move, so no set needs to hold λ*.";
  const names = listed(winners.map(({ set }) => sub("Λ", set)));
  const where = winners.length > 1 ? `${names}: a tie` : `${names} alone`;
  return `λ* = ${shortNumber(solution.lambda, 7)} is in ${where}. ${describeChain(chain)}.`;
}

export const candidates: View = {
  title: "Candidates",
  panel(solved, held) {
    requireLine(solved, "The three sets of candidates");
    requireBoth(solved);
    const sets = candidateSets(solved.instance);
    // Most candidates are far from λ*, and would crowd the ones that matter into a few pixels.
    const most = Math.max(4 * solved.instance.range, sets.optimum < Infinity ? 2.5 * sets.optimum : 0);
    const x: Range = held?.x ?? [-most / 8, most];
    return { figure: candidateSetsFigure(sets, x), caption: describe(solved, sets.winners), held: { x } };
  },
};
