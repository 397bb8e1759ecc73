import { setMaxListeners } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { basename, join, resolve } from "node:path";
import pLimit from "p-limit";
import { InputError } from "../../problem/input-error.js";
import { claimFolder, requireOutside, withPath } from "../folders.js";
import { isGraded, titleOf, type Assignment, type SourceNotebook } from "../handout/assignment.js";
import { digestOf, requireEarlierWork } from "./regrade.js";
import { Easel } from "./run/easel.js";
import { markNotebook, unmarked, type Helpers, type Limits } from "./run/mark.js";
import { TypeScreen } from "./run/type-screen.js";
import { placeOf, readHandMarks } from "./report/hand-marks.js";
import { pageNames } from "./report/page-names.js";
import { FILES, readRecord, readSheet, type ClassRecord } from "./report/record.js";
import { writeReport, type Report } from "./report/write.js";
import { combine, exercisesOf, totalOf, type Marking, type StudentResult } from "./results.js";
import { findMarkColumn } from "./roster/mark-column.js";
import { readRoster, type Roster } from "./roster/roster.js";
import type { UploadPlan } from "./roster/upload.js";
import { Sheet } from "./sheet.js";
import type { Unused } from "./submissions/hand-ins.js";
import { readSubmissions, type Found, type Submission } from "./submissions/submissions.js";

export interface GradeOptions extends Limits {
  /** How many students at a time. By default, one for each core, as far as memory allows. */
  jobs?: number;
  /** The path of the platform's gradebook export. */
  roster?: string;
  /** The heading of the roster's column for the marks. */
  column?: string;
  /** Converts the marks in the upload to what that column is out of. */
  scale?: boolean;
  /** As "2026-10-01 12:00:00". */
  due?: string;
  /** Writes over an earlier run in the folder, and keeps its marks by hand, and its roster and due time if none is given. */
  regrade?: boolean;
  onStart?: (plan: { students: number; jobs: number; strays: Unused[] }) => void;
  onResult?: (result: StudentResult, done: number, students: number) => void;
}

/** What a kernel takes when it draws figures, with room to spare. */
const KERNEL_BYTES = 2 ** 30;

const defaultJobs = () => Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / KERNEL_BYTES)));

/** Marks the source notebooks themselves, as if a student had handed them in. */
export async function markModelSolution(assignment: Assignment, limits: Limits = {}): Promise<Marking> {
  const mark = (source: SourceNotebook) =>
    markNotebook(assignment, source, { seed: "model-solution", notebook: source.notebook }, limits);
  return combine(await pLimit(defaultJobs()).map(assignment.notebooks.filter(isGraded), mark));
}

/** The export that is given, or else the one that the folder was last graded with. */
function rosterSheet(file?: string, earlier?: UploadPlan): Sheet | undefined {
  if (file === undefined) return earlier && new Sheet(earlier.name, Buffer.from(earlier.roster, "base64"));
  const bytes = withPath("read", file, () => readFileSync(file));
  return new Sheet(file, bytes);
}

function planUpload(roster: Roster, titles: string[], submissions: Submission[], options: GradeOptions): UploadPlan {
  const platformTitles = submissions.flatMap(({ handIns, student }) =>
    handIns.flatMap(({ label }) => label.titleAndUser?.slice(0, -student.length - 1) ?? []),
  );
  const column = findMarkColumn(roster, [...titles, ...new Set(platformTitles)], options.column);
  const { name, bytes } = roster.sheet;
  if (options.scale && !column.outOf) {
    throw new InputError("--scale", `${name} does not say what "${column.heading}" is out of; leave out --scale.`);
  }
  const stored = Buffer.from(bytes).toString("base64");
  return { name: basename(name), roster: stored, headingRow: roster.headingRow, column, scale: options.scale ?? false };
}

/** Makes sure, before anything is run, that the results will have somewhere to go. */
function claimOut(out: string, inputs: string[], { regrade, roster }: GradeOptions): void {
  const isGradedBefore = [FILES.gradebook, FILES.record, FILES.handMarks].some((name) => existsSync(join(out, name)));
  if (!isGradedBefore) return claimFolder(out, inputs);
  requireOutside(out, inputs);
  if (!regrade) {
    const fix = "give --regrade to grade into it again and keep its marks by hand, or give --out a new folder";
    throw new InputError(out, `${out} is in use by an earlier run; ${fix}.`);
  }
  if (roster && Object.values(FILES).some((name) => resolve(out, name) === resolve(roster))) {
    throw new InputError("--roster", `${roster} would be written over; give the platform's own export.`);
  }
}

async function markFound(assignment: Assignment, found: Found, limits: Limits, helpers: Helpers): Promise<Marking> {
  const { source, notes } = found;
  if ("status" in found) return unmarked(source, found.status, notes);
  const { version, seed, strangeId } = found;
  try {
    const marking = await markNotebook(assignment, source, { ...version, seed }, limits, helpers);
    const cautions = [...(marking.cautions ?? [])];
    // A slip in typing one's id should not cost marks unnoticed.
    if (strangeId !== undefined && marking.marks.some(({ score, points }) => score !== undefined && score < points)) {
      const { marks } = await markNotebook(
        assignment,
        source,
        { notebook: version.notebook, seed: strangeId },
        limits,
        { typeScreen: helpers.typeScreen },
      );
      const [score, asTyped] = [totalOf(marking.marks, "score"), totalOf(marks, "score")];
      if (asTyped > score) cautions.push(`As "${strangeId}", ${source.path} would score ${asTyped} and not ${score}.`);
    }
    return { ...marking, cautions, notes: [...notes, ...marking.notes] };
  } catch (error) {
    return unmarked(source, "not-graded", [`${source.path} could not be run: ${String(error).slice(0, 500)}`]);
  }
}

/** An id that names the file stays the page's name. Otherwise the student's own name goes with it. */
function pageTitle({ student, name, handIns }: Submission): string {
  const isNamedById = handIns.some(({ label }) => label.layout === "plain");
  return isNamedById || !name || student.includes(name) ? student : `${name} ${student}`;
}

function resultOf(submission: Submission, marking: Marking, feedback: string): StudentResult {
  const { student, name, ids, late, unused, enrolled, mayBe } = submission;
  const seeds = submission.work.flatMap((found) => ("version" in found ? [found.seed] : []));
  return {
    ...marking,
    ...{ student, name, ids, late, unused, mayBe, feedback, rosterRow: enrolled?.row },
    cautions: [...submission.cautions, ...(marking.cautions ?? [])],
    seeds: [...new Set(seeds)],
    digest: digestOf(submission),
  };
}

/**
 * Grades every submission in a folder or zip, and writes the gradebook, the pages and any upload into `out`.
 * A run that is stopped writes nothing.
 */
export async function grade(
  assignment: Assignment,
  handedIn: string,
  out: string,
  options: GradeOptions = {},
): Promise<Report & { jobs: number }> {
  const { signal, onStart, onResult } = options;
  const title = titleOf(assignment);
  const earlier = options.regrade ? readRecord(out) : undefined;
  const due = options.due ?? earlier?.due;
  const sheet = rosterSheet(options.roster, earlier?.upload);
  const roster = sheet && readRoster(sheet);
  const { submissions, strays } = await readSubmissions(assignment, handedIn, { roster, due });
  const titles = [title, ...(earlier?.upload ? [earlier.upload.column.heading] : [])];
  const upload = roster && options.roster ? planUpload(roster, titles, submissions, options) : earlier?.upload;
  claimOut(out, [assignment.source, handedIn], options);
  requireEarlierWork(out, earlier, handedIn, submissions);
  const handMarks = readSheet(out, FILES.handMarks);
  const before = (earlier?.results ?? []).map((result) => ({ result, place: placeOf(result.student, submissions) }));
  const given = handMarks ? readHandMarks(handMarks, submissions, assignment.notebooks.flatMap(exercisesOf)) : [];

  if (signal) setMaxListeners(0, signal);
  const students = submissions.filter(({ handIns }) => handIns.length > 0).length;
  const jobs = Math.min(options.jobs ?? defaultJobs(), students);
  onStart?.({ students, jobs, strays });

  let done = 0;
  const helpers = { easel: new Easel(), typeScreen: new TypeScreen() };
  const pages = pageNames(submissions.map(pageTitle));
  async function gradeStudent(submission: Submission, place: number): Promise<StudentResult> {
    const markings: Marking[] = [];
    for (const found of submission.work) markings.push(await markFound(assignment, found, options, helpers));
    const result = resultOf(submission, combine(markings), pages[place]);
    if (!signal?.aborted && submission.handIns.length > 0) onResult?.(result, ++done, students);
    const last = before.find((each) => each.place === place)?.result;
    const wasMarked = given.some((each) => each.place === place && each.mark !== undefined);
    return { ...result, isResubmitted: wasMarked && last && (last.isResubmitted || last.digest !== result.digest) };
  }

  const results = await pLimit(jobs)
    .map(submissions, gradeStudent)
    .finally(() => Promise.all([helpers.easel.close(), helpers.typeScreen.close()]));
  signal?.throwIfAborted();
  const record: ClassRecord = { format: 1, title, results, strays, upload, due };
  return { ...(await writeReport(out, record, earlier)), jobs };
}
