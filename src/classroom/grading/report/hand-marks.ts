/** marks.csv: what a person gives. It is the instructor's file, so rows are added to it and none is taken away. */
import { FORMULA } from "../../../io/plan/write-plan.js";
import { InputError } from "../../../problem/input-error.js";
import { hasId } from "../person.js";
import { excessOf, totalOf, type Exercise, type StudentResult } from "../results.js";
import { headingKey, numberIn, Sheet, type Change } from "../sheet.js";

const COLUMNS = ["student", "exercise", "mark", "comment"] as const;

/** In place of an exercise: the whole mark, and an amount added to it. */
export const TOTAL = "total";
export const ADJUSTMENT = "adjustment";

export interface HandMark {
  /** The student's place in the class. */
  place: number;
  /** An exercise's key, TOTAL or ADJUSTMENT. */
  key: string;
  mark?: number;
  comment?: string;
}

type Known = { student: string; ids: string[] };

/** With a byte-order mark, so that Excel keeps the names that are added later. */
export const noHandMarks = (name: string): Sheet => new Sheet(name, Buffer.from(`\ufeff${COLUMNS.join(",")}\n`));

const inert = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

/** By any of their ids, so that marks outlast adding a roster. -1 if that is nobody, or several. */
export function placeOf(cell: string, students: Known[]): number {
  const id = cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
  const exact = students.findIndex(({ student }) => student.trim() === id);
  const others = [...students.keys()].filter((at) => hasId({ ids: students[at].ids, names: [] }, id));
  return exact < 0 && others.length === 1 ? others[0] : exact;
}

function layoutOf({ name, rows }: Sheet) {
  const headingRow = rows.findIndex((row) => row.map(headingKey).includes("exercise"));
  const [student, exercise, mark, comment] = COLUMNS.map((key) => rows[headingRow]?.map(headingKey).indexOf(key) ?? -1);
  if (Math.min(student, exercise, mark) >= 0) return { headingRow, student, exercise, mark, comment };
  throw new InputError(name, `${name} has lost its headings; its first row must be ${COLUMNS.join(",")}.`);
}

/** @throws InputError that names every faulty row, since passing one over would lose a mark. */
export function readHandMarks(sheet: Sheet, students: Known[], exercises: Exercise[]): (HandMark & { row: number })[] {
  const columns = layoutOf(sheet);
  const keys = [...exercises.map(({ key }) => key), TOTAL, ADJUSTMENT];
  const found: (HandMark & { row: number })[] = [];
  const faults: string[] = [];
  sheet.rows.forEach((cells, row) => {
    const [who, what, given, comment] = COLUMNS.map((column) => cells[columns[column]] ?? "");
    if (row <= columns.headingRow) return;
    const place = placeOf(who, students);
    const short = keys.filter((key) => key.endsWith(`/${what}`));
    const key =
      keys.find((each) => inert(each) === what || each === what.toLowerCase()) ??
      (short.length === 1 ? short[0] : undefined);
    const mark = numberIn(given);
    const most = exercises.find((exercise) => exercise.key === key)?.points ?? Infinity;
    const twin = found.find((other) => other.place === place && other.key === key && other.mark !== undefined);
    const isSplit = cells.slice(sheet.rows[columns.headingRow].length).some(Boolean);
    const fault = [
      isSplit && "it has more cells than headings; put a comment that holds commas between quotes",
      place < 0 && `"${who}" is not one student of this class`,
      !key && `"${what}" is not an exercise; give one of ${keys.join(", ")}`,
      given !== "" && mark === undefined && `the mark "${given}" is not a number`,
      mark !== undefined &&
        mark < 0 &&
        key !== ADJUSTMENT &&
        `the mark ${mark} is below 0; for a penalty, give "${ADJUSTMENT}" as the exercise`,
      mark !== undefined && mark > most && `the mark ${mark} is more than the exercise's ${most}`,
      mark !== undefined && twin && `row ${twin.row + 1} gives that mark already`,
    ].find(Boolean);
    if (!fault && key) found.push({ place, key, mark, comment, row });
    else if (given || comment) faults.push(`  Row ${row + 1}: ${fault}.`);
  });
  if (faults.length > 0)
    throw new InputError(sheet.name, [`Mend ${sheet.name}; nothing was changed.`, ...faults].join("\n"));
  return found;
}

/** The sheet with these marks set, and a row added for each that it lacks, even if that has no mark yet. */
export function withHandMarks(sheet: Sheet, results: StudentResult[], wanted: HandMark[]): Sheet {
  const columns = layoutOf(sheet);
  const present = readHandMarks(sheet, results, results[0].marks);
  const changes: Change[] = [];
  const added: string[][] = [];
  for (const { place, key, mark } of wanted) {
    const rows = present.filter((other) => other.place === place && other.key === key);
    const row = (rows.find((other) => other.mark !== undefined) ?? rows[0])?.row;
    if (row !== undefined && mark !== undefined) changes.push({ row, column: columns.mark, value: String(mark) });
    if (row !== undefined) continue;
    const cells = {
      [columns.student]: inert(results[place].student),
      [columns.exercise]: inert(key),
      [columns.mark]: String(mark ?? ""),
    };
    added.push(sheet.rows[columns.headingRow].map((_, column) => cells[column] ?? ""));
  }
  return new Sheet(sheet.name, sheet.edited(changes, added));
}

/** The result once a person has had their say. */
export function applyHandMarks(result: StudentResult, given: HandMark[]): StudentResult {
  const markFor = (key: string) => given.find((each) => each.key === key && each.mark !== undefined)?.mark;
  const commentOn = (key: string) => given.flatMap((each) => (each.key === key && each.comment) || []);
  const remarks: string[] = [];
  const marks = result.marks.map((mark) => {
    const score = markFor(mark.key) ?? mark.score;
    if (mark.score !== undefined && score !== mark.score)
      remarks.push(`${mark.key} was changed by hand from ${mark.score} to ${score}.`);
    return { ...mark, score, comment: commentOn(mark.key).join("\n") };
  });
  const [override, adjustment] = [markFor(TOTAL), markFor(ADJUSTMENT)];
  if (override !== undefined)
    remarks.push(`The total was set by hand to ${override}; the exercises add up to ${totalOf(marks, "score")}.`);
  remarks.push(...commentOn(TOTAL));
  if (adjustment) remarks.push(`The total was adjusted by ${adjustment > 0 ? "+" : ""}${adjustment}.`);
  remarks.push(...commentOn(ADJUSTMENT));

  const isSettled = override !== undefined || marks.every(({ score }) => score !== undefined);
  const wasOpen = result.status === "needs-marking" || result.status === "not-graded";
  const isStale = result.isResubmitted && given.some(({ mark }) => mark !== undefined);
  const stale = isStale
    ? ["Their notebook has changed since it was marked by hand; see that marks.csv still holds."]
    : [];
  const marked: StudentResult = {
    ...result,
    marks,
    override,
    adjustment,
    remarks,
    isMarkedByHand: given.some(({ key, mark }) => key !== ADJUSTMENT && mark !== undefined),
    status: wasOpen && isSettled ? "graded" : result.status,
  };
  const excess = excessOf(marked);
  const above = excess ? [`Above full marks: ${excess}. Unless that is extra credit, mend marks.csv.`] : [];
  return { ...marked, cautions: [...(result.cautions ?? []), ...stale, ...above] };
}
