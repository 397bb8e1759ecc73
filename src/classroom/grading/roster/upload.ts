/** upload.csv: the roster as it was exported, with the marks filled in. */
import { counted } from "../../../problem/format.js";
import { hasHandedIn, scoreOf, totalOf, type StudentResult } from "../results.js";
import { numberIn, Sheet, type Change } from "../sheet.js";
import type { MarkColumn } from "./mark-column.js";

/** All that it takes to write the upload again. */
export interface UploadPlan {
  name: string;
  /** The roster's bytes, in base 64. */
  roster: string;
  headingRow: number;
  column: MarkColumn;
  /** Whether marks are converted to what the column is out of. */
  scale: boolean;
}

/** What platforms write where there is no mark yet. */
const NO_MARK = /^(-|needs grading.*|in progress.*)?$/i;
/** The platform holds an attempt, whatever the download has. */
const HANDED_IN = /^needs grading/i;

/** Whether there is, or may be, work of theirs that nobody has seen, so that the score could be wrong. */
function hasUnseenWork(result: StudentResult, held: string): boolean {
  const { status, seeds = [], mayBe = [], isMarkedByHand } = result;
  if (isMarkedByHand) return false;
  if (status !== "missing") return status === "unreadable";
  return seeds.length === 0 && (hasHandedIn(result) || mayBe.length > 0 || HANDED_IN.test(held));
}

export function uploadFile(plan: UploadPlan, results: StudentResult[]): { bytes: Uint8Array; warnings: string[] } {
  const { index, heading, outOf, isNew } = plan.column;
  const sheet = new Sheet(plan.name, Buffer.from(plan.roster, "base64"));
  const points = totalOf(results[0].marks, "points");
  const factor = plan.scale && outOf && points > 0 ? outOf / points : undefined;
  const hasDecimalCommas = sheet.rows.some((cells) => cells.some((cell) => /^\d+,\d\d?$/.test(cell)));
  const changes: Change[] = isNew ? [{ row: plan.headingRow, column: index, value: heading }] : [];
  const kept: string[] = [];
  const unseen: string[] = [];
  let [waiting, replaced] = [0, 0];

  for (const result of results) {
    const { student, rosterRow: row, status, override, isMarkedByHand } = result;
    if (row === undefined) continue;
    const held = sheet.rows[row][index] ?? "";
    const isOpen = override === undefined && (status === "needs-marking" || status === "not-graded");
    const score = scoreOf(result) ?? 0;
    const isUnseen = hasUnseenWork(result, held);
    // An excusal, or a mark from another batch, outweighs having nothing to grade in this one.
    const saysMore = !NO_MARK.test(held) || HANDED_IN.test(held);
    const isKept = !isMarkedByHand && status !== "graded" && score === 0 && saysMore;
    if (isOpen) waiting++;
    else if (isUnseen) unseen.push(held ? `${student} (${held})` : student);
    else if (isKept && numberIn(held) !== 0) kept.push(`${student} (${held})`);
    if (isOpen || isUnseen || isKept) continue;
    const mark = factor ? Number((score * factor).toFixed(2)) : score;
    if (!NO_MARK.test(held) && numberIn(held) !== mark) replaced++;
    changes.push({ row, column: index, value: hasDecimalCommas ? String(mark).replace(".", ",") : String(mark) });
  }

  const strangers = results.filter(({ rosterRow }) => rosterRow === undefined).map(({ student }) => student);
  const warnings = [
    sheet.encoding === "windows-1252" &&
      `${plan.name} is not UTF-8, so names were read as Windows-1252. If they look wrong, save it as UTF-8.`,
    isNew && `${plan.name} has no column for marks, so "${heading}" was added.`,
    outOf &&
      outOf !== points &&
      !factor &&
      `"${heading}" is out of ${outOf}, but the marks are out of ${points}. Change that on the platform, or give --scale.`,
    replaced > 0 && `upload.csv replaces ${counted(replaced, "mark")} that "${heading}" already held.`,
    kept.length > 0 && `With nothing to grade, these keep what "${heading}" already held: ${kept.join(", ")}.`,
    unseen.length > 0 &&
      `These may have work that could not be graded, so upload.csv leaves their cells as they were: ${unseen.join(", ")}. Look at it, and give each a total in marks.csv.`,
    waiting > 0 && `upload.csv has no mark yet for ${counted(waiting, "student")} whose marking is unfinished.`,
    strangers.length > 0 &&
      `Not on the roster, so not in upload.csv: ${strangers.join(", ")}. Check that none is on it under another name; index.html says how to match them.`,
  ];
  return { bytes: sheet.edited(changes), warnings: warnings.filter((warning) => typeof warning === "string") };
}
