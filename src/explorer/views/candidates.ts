import { shortNumber } from "../../figures/labels.js";
import { candidateSets, candidateSetsFigure } from "../../figures/line/candidates.js";
import { sub, type Range } from "../../figures/line/rows.js";
import type { Candidate } from "../../paper/line/candidates.js";
import { listed, requireBoth, requireLine, type View } from "./view.js";

function describe({ set, i, j, k }: Candidate): string {
  const chain = i === j ? sub("s", i) : `${sub("s", i)} to ${sub("s", j)}`;
  const pin = k === null ? "" : ` ${set === 1 ? "at the start" : "at the end"} of barrier ${k}`;
  return `In ${sub("Λ", set)} it is the value of ${chain}${pin}.`;
}

export const candidates: View = {
  title: "Candidates",
  panel(solved, held) {
    requireLine(solved, "The three sets of candidates");
    requireBoth(solved);
    const sets = candidateSets(solved.instance);
    const { optimum, winners } = sets;
    // Most candidates are far from λ*, and would crowd the ones that matter into a few pixels.
    const most = Math.max(4 * solved.instance.range, optimum < Infinity ? 2.5 * optimum : 0);
    const x: Range = held?.x ?? [-most / 8, most];
    const names = listed(winners.map(({ set }) => sub("Λ", set)));
    const where = winners.length > 1 ? `${names}: a tie` : `${names} alone`;
    const caption =
      optimum === Infinity
        ? "Add a sensor, shorten a barrier or raise the range."
        : optimum === 0
          ? "No sensor has to move, so no set needs to hold λ*."
          : `λ* = ${shortNumber(optimum, 7)} is in ${where}. ${winners.map(describe).join(" ")}`;
    return { figure: candidateSetsFigure(sets, x), caption, held: { x } };
  },
};
