import Papa from "papaparse";
import { FORMULA } from "../../../io/plan/write-plan.js";
import { InputError } from "../../../problem/input-error.js";
import { allNotes, scoreOf, totalOf, type StudentResult } from "../results.js";
import type { Sheet } from "../sheet.js";

export const SCORE = "score";

/** A stored format: these keep their names, meanings and places. One column for each exercise follows them. */
const COLUMNS = ["student", SCORE, "max_score", "status", "notes", "feedback"];

/** After the exercises, when a platform or a roster has told more than each student's id. */
const MORE_COLUMNS = ["name", "late", "graded_as"];

export function csvOf(rows: unknown[][]): string {
  // Some spreadsheets also split at semicolons and tabs.
  const quotes = (value: unknown) => /[;\t]/.test(String(value));
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: FORMULA, quotes })}\n`;
}

export function gradebookCsv(results: StudentResult[]): string {
  const hasMore = results.some(
    ({ student, name, late, seeds = [] }) => name || late || seeds.some((id) => id !== student),
  );
  const data = results.map((result) => [
    result.student,
    scoreOf(result),
    totalOf(result.marks, "points"),
    result.status,
    allNotes(result).join(" ").replace(/\s+/g, " "),
    result.feedback,
    ...result.marks.map(({ score }) => score),
    ...(hasMore ? [result.name, result.late && "late", result.seeds?.join(" ")] : []),
  ]);
  const csv = csvOf([
    [...COLUMNS, ...results[0].marks.map(({ key }) => key), ...(hasMore ? MORE_COLUMNS : [])],
    ...data,
  ]);
  // Excel needs a byte-order mark to read UTF-8, and other programs are better off without one.
  return /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv;
}

/** A gradebook as it is found, with each row's cells by their heading. */
export function gradebookRows({ name, rows: [headings = [], ...rows] }: Sheet) {
  if (!headings.includes("student")) throw new InputError(name, `${name} has no column "student"; move it away.`);
  // Without the apostrophe that keeps a heading from being taken for a formula.
  const keys = headings.map((heading) =>
    heading.startsWith("'") && FORMULA.test(heading.slice(1)) ? heading.slice(1) : heading,
  );
  return rows.map((row) => {
    const cells = new Map(keys.map((key, at) => [key, row[at] ?? ""]));
    return { student: cells.get("student") ?? "", cells };
  });
}
