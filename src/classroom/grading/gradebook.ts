import Papa from "papaparse";
import { FORMULA } from "../../io/plan/write-plan.js";
import { totalOf, type StudentResult } from "./results.js";

/** A stored format: these keep their names, meanings and places. One column for each exercise follows them. */
const COLUMNS = ["student", "score", "max_score", "status", "notes", "feedback"];

/** @param rows Each student's result, with the path of their feedback page. */
export function gradebookCsv(rows: (StudentResult & { feedback: string })[]): string {
  const data = rows.map(({ student, marks, status, notes, feedback }) => [
    student,
    status === "not-graded" ? null : totalOf(marks, "score"),
    totalOf(marks, "points"),
    status,
    notes.join(" ").replace(/\s+/g, " "),
    feedback,
    ...marks.map(({ score }) => score),
  ]);
  const header = [...COLUMNS, ...rows[0].marks.map(({ key }) => key)];
  // Some spreadsheets also split at semicolons and tabs.
  const quotes = (value: unknown) => /[;\t]/.test(String(value));
  const csv = Papa.unparse([header, ...data], { newline: "\n", escapeFormulae: FORMULA, quotes });
  // Excel needs a byte-order mark to read UTF-8, and other programs are better off without one.
  return `${/\P{ASCII}/u.test(csv) ? "\ufeff" : ""}${csv}\n`;
}
