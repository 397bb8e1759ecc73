/** Marks that were typed straight into gradebook.csv, which is about to be written again. */
import { InputError } from "../../../problem/input-error.js";
import type { StudentResult } from "../results.js";
import { numberIn, type Sheet } from "../sheet.js";
import { placeOf, TOTAL, type HandMark } from "./hand-marks.js";

function marksIn(
  { name, rows: [headings = [], ...rows] }: Sheet,
  results: StudentResult[],
): Required<Omit<HandMark, "comment">>[] {
  if (!headings.includes("student")) throw new InputError(name, `${name} has no column "student"; move it away.`);
  const keys = [...results[0].marks.map(({ key }) => key), TOTAL];
  return rows.flatMap((cells) => {
    const place = placeOf(cells[headings.indexOf("student")] ?? "", results);
    return keys.flatMap((key) => {
      const mark = numberIn(cells[headings.indexOf(key === TOTAL ? "score" : key)]);
      return place >= 0 && mark !== undefined ? [{ place, key, mark }] : [];
    });
  });
}

function withinPoints(marks: HandMark[], { name }: Sheet, results: StudentResult[]): HandMark[] {
  for (const { place, key, mark = 0 } of marks) {
    const points = results[place].marks.find((exercise) => exercise.key === key)?.points ?? Infinity;
    if (mark >= 0 && mark <= points) continue;
    const fault = `${name} gives ${results[place].student} ${mark} for ${key}, which is ${mark < 0 ? "below 0" : `out of ${points}`}`;
    throw new InputError(name, `${fault}; mend that, or give an adjustment in marks.csv. Nothing was changed.`);
  }
  return marks;
}

/**
 * @param written The gradebook as it was written. One from before results.json has no such record, so only its marks
 *   for answers that wait for a person are known to be a person's; other differences are reported.
 */
export function typedMarks(gradebook: Sheet, written: Sheet | undefined, results: StudentResult[]) {
  const now = marksIn(gradebook, results);
  if (written) {
    const before = new Map(marksIn(written, results).map(({ place, key, mark }) => [`${place} ${key}`, mark]));
    const changed = now.filter(({ place, key, mark }) => before.get(`${place} ${key}`) !== mark);
    // A total that was changed along with its exercises has only been added up again.
    const isSum = ({ place, mark }: HandMark) => {
      const parts = now.filter((other) => other.place === place && other.key !== TOTAL);
      return Math.abs(parts.reduce((sum, part) => sum + part.mark, 0) - Number(mark)) < 1e-9;
    };
    const marks = changed.filter((mark) => mark.key !== TOTAL || !isSum(mark));
    return { marks: withinPoints(marks, gradebook, results), warnings: [] };
  }
  const automatic = ({ place, key }: HandMark) => results[place].marks.find((mark) => mark.key === key)?.score;
  const exercises = now.filter(({ key }) => key !== TOTAL);
  const warnings = exercises
    .filter((typed) => ![undefined, typed.mark].includes(automatic(typed)))
    .map(
      (typed) =>
        `The earlier gradebook gave ${results[typed.place].student} ${typed.mark} for ${typed.key}, and this run gives ${automatic(typed)}. To keep it, put it into marks.csv.`,
    );
  return {
    marks: withinPoints(
      exercises.filter((typed) => automatic(typed) === undefined),
      gradebook,
      results,
    ),
    warnings,
  };
}
