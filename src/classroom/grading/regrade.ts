/** A regrade writes the whole class again, so it must be given all the work that the folder has results for. */
import { createHash } from "node:crypto";
import { counted } from "../../problem/format.js";
import { InputError } from "../../problem/input-error.js";
import { gradebookRows } from "./report/gradebook.js";
import { placeOf } from "./report/hand-marks.js";
import { FILES, readSheet, type ClassRecord } from "./report/record.js";
import { exercisesOf, hasHandedIn } from "./results.js";
import { numberIn } from "./sheet.js";
import { answersIn } from "./submissions/answers.js";
import type { Submission } from "./submissions/submissions.js";

/** A student whose work the folder has results for. */
interface EarlierWork {
  student: string;
  digest?: string;
  /** The exercises that scored, or that wait for a person. */
  answered: string[];
}

/** Of the cells that are graded. */
export function digestOf({ work }: Submission): string {
  const sources = work.flatMap((found) =>
    "version" in found ? [found.version.notebook.cells.map(({ source }) => source)] : [],
  );
  return createHash("sha256").update(JSON.stringify(sources)).digest("hex");
}

function earlierWork(out: string, record?: ClassRecord): EarlierWork[] {
  if (record) {
    return record.results.filter(hasHandedIn).map(({ student, digest, seeds = [], marks }) => ({
      student,
      digest: seeds.length > 0 ? digest : undefined,
      answered: marks.filter(({ score }) => score !== 0).map(({ key }) => key),
    }));
  }
  const gradebook = readSheet(out, FILES.gradebook);
  return (gradebook ? gradebookRows(gradebook) : []).flatMap(({ student, cells }) => {
    const answered = [...cells].flatMap(([key, cell]) => (key.includes("/") && numberIn(cell) ? [key] : []));
    return student && (cells.get("status") !== "missing" || answered.length > 0) ? [{ student, answered }] : [];
  });
}

function isLost({ student, digest, answered }: EarlierWork, submissions: Submission[], digests: Set<string>): boolean {
  // The same cells under another name: a file that was renamed to match it to the roster.
  if (digest && digests.has(digest)) return false;
  const now: Submission | undefined = submissions[placeOf(student, submissions)];
  if (!now || now.handIns.length === 0) return true;
  if (digest && !now.work.some((found) => "version" in found)) return true;
  return now.work.some(
    (found) =>
      exercisesOf(found.source).some(({ key }) => answered.includes(key)) &&
      !("version" in found && answersIn(found.version.notebook, found.source.notebook)),
  );
}

/** Old results are not carried over in place of the work, since the tests or the roster may have changed since. */
export function requireEarlierWork(
  out: string,
  record: ClassRecord | undefined,
  handedIn: string,
  submissions: Submission[],
): void {
  const digests = new Set(submissions.map(digestOf));
  const lost = earlierWork(out, record).filter((work) => isLost(work, submissions, digests));
  if (lost.length === 0) return;
  const lines = [
    `${handedIn} lacks work that ${out} has results for, from ${counted(lost.length, "student")}: ${lost.map(({ student }) => student).join(", ")}. Nothing was changed.`,
    "  To add a late batch, unzip it and the earlier download into one folder, and regrade that.",
    `  To leave their work out, copy ${FILES.handMarks} into a new folder, and give that as --out, with --regrade and any --roster.`,
  ];
  throw new InputError(handedIn, lines.join("\n"));
}
