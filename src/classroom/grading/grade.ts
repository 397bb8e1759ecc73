import { createHash } from "node:crypto";
import { setMaxListeners } from "node:events";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import pLimit from "p-limit";
import { isGraded, type Assignment, type SourceNotebook } from "../handout/assignment.js";
import { claimFolder, writeNewFile } from "../folders.js";
import { Easel } from "./easel.js";
import { feedbackPage } from "./feedback.js";
import { gradebookCsv } from "./gradebook.js";
import { markNotebook, unmarked, type Limits } from "./mark.js";
import { STATUSES, type Marking, type StudentResult } from "./results.js";
import { findWork, listSubmissions, type Submission } from "./submissions.js";

export interface GradeOptions extends Limits {
  /** How many students at a time. By default, one for each core, as far as memory allows. */
  jobs?: number;
  onStart?: (plan: { students: number; jobs: number; skipped: string[] }) => void;
  onResult?: (result: StudentResult, done: number, students: number) => void;
}

/** What a kernel takes when it draws figures, with room to spare. */
const KERNEL_BYTES = 2 ** 30;

const defaultJobs = () => Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / KERNEL_BYTES)));

/** An id that is unfit for a file name or a link is cut down, and a digest keeps such names apart. */
function pageOf(student: string, isAmbiguous: boolean): string {
  const plain = student.replace(/[^\w.@-]/g, "_").slice(0, 100);
  const digest = createHash("sha256").update(student).digest("hex").slice(0, 8);
  return `feedback/${plain === student && !isAmbiguous ? plain : `${plain}~${digest}`}.html`;
}

function combine(student: string, markings: Marking[]): StudentResult {
  const status = STATUSES[Math.max(...markings.map((marking) => STATUSES.indexOf(marking.status)))];
  const notes = [...new Set(markings.flatMap((marking) => marking.notes))];
  return { student, status, notes, marks: markings.flatMap(({ marks }) => marks) };
}

/** Marks the source notebooks themselves, as if a student had handed them in. */
export async function markModelSolution(assignment: Assignment, limits: Limits = {}): Promise<StudentResult> {
  const student = "model-solution";
  const mark = (source: SourceNotebook) => markNotebook(assignment, source, { student, ...source }, limits);
  return combine(student, await pLimit(defaultJobs()).map(assignment.notebooks.filter(isGraded), mark));
}

/**
 * Grades every submission in `folder`, and writes gradebook.csv and feedback/ into `out`, which must be new or empty.
 * A run that is stopped writes nothing.
 */
export async function grade(
  assignment: Assignment,
  folder: string,
  out: string,
  { jobs = defaultJobs(), onStart, onResult, ...limits }: GradeOptions = {},
) {
  const { submissions, skipped } = listSubmissions(folder);
  claimFolder(out, [assignment.source, folder]);
  if (limits.signal) setMaxListeners(0, limits.signal);
  jobs = Math.min(jobs, submissions.length);
  onStart?.({ students: submissions.length, jobs, skipped });

  async function markOne(submission: Submission, source: SourceNotebook): Promise<Marking> {
    try {
      const others = assignment.notebooks.filter((other) => other !== source).map(({ path }) => path);
      const found = findWork(folder, submission, source, others);
      if ("status" in found) return unmarked(source, found.status, found.notes);
      const marking = await markNotebook(assignment, source, { ...submission, ...found }, limits);
      return { ...marking, notes: [...found.notes, ...marking.notes] };
    } catch (error) {
      return unmarked(source, "not-graded", [`${source.path} could not be run: ${String(error).slice(0, 500)}`]);
    }
  }

  let done = 0;
  const easel = new Easel();
  async function gradeStudent(submission: Submission) {
    const markings: Marking[] = [];
    for (const source of assignment.notebooks.filter(isGraded)) markings.push(await markOne(submission, source));
    const result = combine(submission.student, markings);
    if (!limits.signal?.aborted) {
      await easel.illustrate(result.marks);
      onResult?.(result, ++done, submissions.length);
    }
    const namesakes = submissions.filter(({ student }) => student.toLowerCase() === result.student.toLowerCase());
    // Outputs can be large, and only the page needs them.
    const marks = result.marks.map((mark) => ({ ...mark, work: [], outputs: [] }));
    return { ...result, marks, feedback: pageOf(result.student, namesakes.length > 1), page: feedbackPage(result) };
  }

  const rows = await pLimit(jobs)
    .map(submissions, gradeStudent)
    .finally(() => easel.close());
  limits.signal?.throwIfAborted();

  const gradebook = join(out, "gradebook.csv");
  writeNewFile(gradebook, gradebookCsv(rows));
  for (const { feedback, page } of rows) writeNewFile(join(out, feedback), page);
  return { gradebook, results: rows as StudentResult[], jobs };
}
