/** Marks that were typed straight into gradebook.csv, which is about to be written again. */
import { InputError } from "../../../problem/input-error.js";
import { scoreOf, type StudentResult } from "../results.js";
import { numberIn, type Sheet } from "../sheet.js";
import { gradebookRows, SCORE } from "./gradebook.js";
import {
  ADJUSTMENT,
  applyHandMarks,
  placeOf,
  readHandMarks,
  TOTAL,
  withHandMarks,
  type HandMark,
} from "./hand-marks.js";

interface Typed {
  marks: (HandMark & { mark: number })[];
  warnings: string[];
}

const refusal = ({ name }: Sheet, fault: string) => new InputError(name, `${name} ${fault}. Nothing was changed.`);

/** The cells that differ from what was written. One that cannot be taken is refused, since it would be lost. */
function changedMarks(gradebook: Sheet, written: Sheet, results: StudentResult[]): Typed {
  const before = gradebookRows(written);
  const known = before.map(({ student }) => ({ student, ids: [student] }));
  const typed: Typed = { marks: [], warnings: [] };
  for (const { student, cells } of gradebookRows(gradebook)) {
    const place = placeOf(student, results);
    const old =
      before[placeOf(student, known)] ?? before.find((row) => place >= 0 && placeOf(row.student, results) === place);
    for (const column of [...results[0].marks.map(({ key }) => key), SCORE]) {
      const [cell, held] = [cells.get(column), old?.cells.get(column) ?? ""];
      const mark = numberIn(cell);
      // A row with no student is a spreadsheet's own, such as the class's mean.
      if (!student || cell === undefined || cell === held || (mark !== undefined && mark === numberIn(held))) continue;
      if (cell === "") {
        typed.warnings.push(`An emptied cell changes no mark: ${column} of ${student}.`);
        continue;
      }
      if (place < 0)
        throw refusal(
          gradebook,
          `has a mark for "${student}", who is not one student of this class; mend or delete that row`,
        );
      if (mark === undefined)
        throw refusal(gradebook, `gives ${student} "${cell}" for ${column}, which is not a number; mend that`);
      const key = column === SCORE ? TOTAL : column;
      if (typed.marks.some((other) => other.place === place && other.key === key && other.mark !== mark)) {
        throw refusal(gradebook, `gives ${student} two marks for ${column}; leave them one row`);
      }
      typed.marks.push({ place, key, mark });
    }
  }
  return typed;
}

/** With no record of what was written, only marks for answers that wait for a person are known to be a person's. */
function writtenAnswerMarks(gradebook: Sheet, results: StudentResult[]): Typed {
  const typed: Typed = { marks: [], warnings: [] };
  for (const { student, cells } of gradebookRows(gradebook)) {
    const place = placeOf(student, results);
    if (place < 0) continue;
    const report = (what: string) =>
      typed.warnings.push(
        `The earlier gradebook gave ${results[place].student} ${what}. To keep it, put it into marks.csv.`,
      );
    let [tested, all] = [0, 0];
    for (const { key, score } of results[place].marks) {
      const mark = numberIn(cells.get(key));
      if (mark === undefined) continue;
      all += mark;
      if (score === undefined) typed.marks.push({ place, key, mark });
      else tested += mark;
      if (score !== undefined && score !== mark) report(`${mark} for ${key}, and this run gives ${score}`);
    }
    const total = numberIn(cells.get(SCORE));
    if (total !== undefined && [tested, all].every((sum) => Math.abs(sum - total) > 1e-9)) {
      report(`a score of ${total}, which is not the sum of their exercises`);
    }
  }
  return typed;
}

function requireWithinPoints({ marks }: Typed, gradebook: Sheet, results: StudentResult[]): void {
  for (const { place, key, mark } of marks) {
    const points = results[place].marks.find((exercise) => exercise.key === key)?.points ?? Infinity;
    if (mark >= 0 && mark <= points) continue;
    const fault = `gives ${results[place].student} ${mark} for ${key}, which is ${mark < 0 ? "below 0" : `out of ${points}`}`;
    throw refusal(gradebook, `${fault}; mend that, or give an adjustment in marks.csv`);
  }
}

/**
 * marks.csv with what was typed into the gradebook, set so that a typed score is the mark that comes out.
 * @param written The gradebook as it was written, unless the folder has no results.json.
 */
export function moveTypedMarks(
  handMarks: Sheet,
  gradebook: Sheet,
  written: Sheet | undefined,
  results: StudentResult[],
) {
  const typed = written ? changedMarks(gradebook, written, results) : writtenAnswerMarks(gradebook, results);
  requireWithinPoints(typed, gradebook, results);
  const { marks, warnings } = typed;
  const exercises = marks.filter(({ key }) => key !== TOTAL);
  const sheet = withHandMarks(handMarks, results, exercises);
  const given = readHandMarks(sheet, results, results[0].marks);
  const totals: HandMark[] = [];

  for (const place of new Set(marks.map((mark) => mark.place))) {
    const own = given.filter((each) => each.place === place);
    const result = applyHandMarks(results[place], own);
    const { student, status, override, adjustment } = result;
    const score = marks.find((each) => each.place === place && each.key === TOTAL)?.mark;
    if (score === undefined) {
      if (override !== undefined)
        warnings.push(`The total of ${override} in marks.csv outweighs the exercise marks typed for ${student}.`);
      continue;
    }
    // A score that was only added up again is left free to follow the exercises.
    const isSum = exercises.some((each) => each.place === place) && scoreOf(result) === score;
    if (isSum && status === "needs-marking") {
      warnings.push(
        `The score of ${score} typed for ${student} is a sum so far, since some of their answers have no mark yet.`,
      );
    }
    if (isSum && (status === "graded" || status === "needs-marking")) continue;
    totals.push({ place, key: TOTAL, mark: score });
    if (adjustment) totals.push({ place, key: ADJUSTMENT, mark: 0 });
    const replaced = [
      ...(override !== undefined && override !== score ? [`total of ${override}`] : []),
      ...(adjustment ? [`adjustment of ${adjustment}`] : []),
    ];
    if (replaced.length === 0) continue;
    const isExplained = own.some(({ key, comment }) => comment && [TOTAL, ADJUSTMENT].includes(key));
    warnings.push(
      `The score of ${score} typed for ${student} replaces their ${replaced.join(" and ")} in marks.csv.${isExplained ? " See that the comment there still holds." : ""}`,
    );
  }
  return { sheet: withHandMarks(sheet, results, totals), isMoved: marks.length > 0, warnings };
}
