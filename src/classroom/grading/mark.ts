/** Runs one student's version of one notebook, and marks it. */
import type { Failure } from "../../workbook/kernel/failure.js";
import type { Notebook } from "../../workbook/notebook/format.js";
import { runNotebook, type CellResult, type NotebookRun } from "../../workbook/notebook/run.js";
import type { Assignment, SourceNotebook } from "../handout/assignment.js";
import { normalId } from "../checks/identity.js";
import { carriesPoints, gradingOf, isWrittenByStudent } from "../handout/roles.js";
import { visibleSource } from "../handout/student-copy.js";
import { restore, sameText, type RestoredCell } from "./restore.js";
import { exercisesOf, type Mark, type Marking, type Status, type Work } from "./results.js";
import { inScratch } from "./scratch.js";

export interface Limits {
  /** For each cell. Default 30, as in nbgrader. */
  timeoutSeconds?: number;
  /** For each kernel. Default 1500. */
  memoryMb?: number;
  /** Stops the grading, which then throws. */
  signal?: AbortSignal;
}

const OUTPUT_LIMIT_BYTES = 5e6;
/** A notebook may take as long as a time-out in every test, and this many more. */
const SPARE_TIMEOUTS = 4;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const LONGEST_REASON = 200;
const OUT_OF_TIME = "Not run: the cells before it used up the notebook's time.";

/** The marks of a notebook that could not be run. If that is no fault of the student's, they are left open. */
export function unmarked(source: SourceNotebook, status: Status, notes: string[]): Marking {
  const score = status === "not-graded" ? undefined : 0;
  const marks = exercisesOf(source).map((exercise) => ({ ...exercise, score, work: [], outputs: [] }));
  return { status, marks, notes };
}

const inBrief = ({ ename, evalue }: Failure) => `${ename}: ${evalue}`.split("\n")[0].slice(0, LONGEST_REASON);

function markTest({ status, failure }: CellResult, run: NotebookRun, index: number, points: number) {
  const outputs = (run.notebook.cells[index].outputs ?? []).map((output) =>
    // A compiler's message quotes the line at fault, which may be a hidden one.
    output.output_type === "error" && output.ename === "TypeScriptError"
      ? { ...output, traceback: [`The test could not use your answer: ${output.evalue}`] }
      : output,
  );
  if (status === "ok") return { score: points, outputs };
  return { score: 0, reason: failure ? inBrief(failure) : OUT_OF_TIME, outputs };
}

function markRun(source: SourceNotebook, cells: RestoredCell[], run: NotebookRun): Omit<Marking, "status"> {
  const exercises = exercisesOf(source);
  const results = new Map(run.results.map((result) => [result.index, result]));
  const marks: Mark[] = [];
  const notes = new Set<string>();
  let work: Work[] = [];

  cells.forEach(({ cell, origin }, index) => {
    const { role, id } = gradingOf(origin ?? cell);
    const result = results.get(index) ?? { index, status: "not-run" };
    const { status, failure } = result;
    const where = id ? `The cell "${id}"` : "An added cell";
    if (failure && (status !== "error" || role === "given")) notes.add(`${where} failed. ${inBrief(failure)}`);
    if (status === "not-run" && cell.cell_type === "code") notes.add("The notebook ran out of time.");
    if (isWrittenByStudent(role) || (role === "free" && failure)) {
      work.push({ source: cell.source, failure: failure?.traceback.join("\n") });
    }
    if (!origin || !carriesPoints(role)) return;

    const exercise = exercises[marks.length];
    const isBlank = role === "manual" && ["", visibleSource(origin)].some((blank) => sameText(blank, cell.source));
    const byHand = isBlank ? { score: 0, reason: "Not answered." } : {};
    const verdict = role === "test" ? markTest(result, run, index, exercise.points) : { ...byHand, outputs: [] };
    marks.push({ ...exercise, work, ...verdict });
    work = [];
  });
  return { marks, notes: [...notes] };
}

/** A copied id cell, or a misnamed file: either way the student worked on other numbers than they are graded on. */
function idNotes(student: string, { cells }: Notebook): string[] {
  const code = cells.filter(({ cell_type }) => cell_type === "code");
  const typed = code.flatMap(({ source }) => [...source.matchAll(/^ *signIn\((["'`])(.{0,100}?)\1\)/gm)]).at(-1)?.[2];
  if (typed === undefined || normalId(typed) === normalId(student)) return [];
  return [
    `The notebook ${typed.trim() ? `signs in as "${typed}"` : "does not sign in"}; it was graded as "${student}".`,
  ];
}

export async function markNotebook(
  { extras }: Assignment,
  source: SourceNotebook,
  { student, notebook: submitted }: { student: string; notebook: Notebook },
  { timeoutSeconds = 30, memoryMb = 1500, signal }: Limits,
): Promise<Marking> {
  const { cells, notes } = restore(source.notebook, submitted);
  const timeoutMs = 1000 * timeoutSeconds;
  const allowedMs = Math.ceil(timeoutMs * (exercisesOf(source).length + SPARE_TIMEOUTS));
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = setTimeout(abort, Math.min(allowedMs, LONGEST_TIMER_MS));
  signal?.addEventListener("abort", abort);
  try {
    signal?.throwIfAborted();
    const notebook = { ...source.notebook, cells: cells.map(({ cell }) => cell) };
    const limits = { timeoutMs, memoryLimitMb: memoryMb, outputLimitBytes: OUTPUT_LIMIT_BYTES, signal: stop.signal };
    const run = await inScratch({ student, notebookPath: source.path, extras }, (place) =>
      runNotebook(notebook, { ...place, ...limits, keepGoing: true }),
    );
    signal?.throwIfAborted();
    const { marks, notes: incidents } = markRun(source, cells, run);
    const status = marks.some(({ score }) => score === undefined) ? "needs-marking" : "graded";
    return { status, marks, notes: [...idNotes(student, submitted), ...notes, ...incidents] };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
