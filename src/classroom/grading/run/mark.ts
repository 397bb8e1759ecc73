/** Runs one student's version of one notebook, and marks it. */
import type { Failure } from "../../../workbook/cells/failure.js";
import type { Notebook, Output } from "../../../workbook/notebook/format.js";
import { runNotebook, type CellResult, type NotebookRun } from "../../../workbook/notebook/run.js";
import type { Assignment, SourceNotebook } from "../../handout/assignment.js";
import { UNWRITTEN } from "../../checks/notices.js";
import { carriesPoints, gradingOf, isWrittenByStudent } from "../../handout/roles.js";
import { visibleSource } from "../../handout/student-copy.js";
import type { Easel } from "./easel.js";
import { isNewCode, restore, sameText, type RestoredCell } from "../restore.js";
import { exercisesOf, type Mark, type Marking, type Status, type Work } from "../results.js";
import { inScratch } from "./scratch.js";
import type { TypeScreen } from "./type-screen.js";
import { MOST_SHOWN, shortened, shownOfTest } from "../shown.js";
import { ticksIn } from "../submissions/hand-ins.js";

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
  const marks = exercisesOf(source).map((exercise) => ({ ...exercise, score, work: [], shown: [] }));
  return { status, marks, notes };
}

const inBrief = ({ ename, evalue }: Failure) => `${ename}: ${evalue}`.split("\n")[0].slice(0, LONGEST_REASON);

/** @param cause An answer above that did not compile, which says more than the test's finding nothing to call. */
function markTest({ status, failure }: CellResult, outputs: Output[], points: number, cause?: Failure) {
  const shown = shownOfTest(outputs);
  if (status === "ok") return { score: points, shown };
  return { score: 0, reason: failure ? inBrief(cause ?? failure) : OUT_OF_TIME, shown };
}

function markRun(source: SourceNotebook, cells: RestoredCell[], run: NotebookRun): Omit<Marking, "status"> {
  const exercises = exercisesOf(source);
  const results = new Map(run.results.map((result) => [result.index, result]));
  const marks: Mark[] = [];
  const notes = new Set<string>();
  let work: Work[] = [];
  let cause: Failure | undefined;
  let strayFailures: string[] = [];

  cells.forEach(({ cell, origin }, index) => {
    const { role, id } = gradingOf(origin ?? cell);
    const result = results.get(index) ?? { index, status: "not-run" };
    const { status, failure } = result;
    if (failure && failure.evalue !== UNWRITTEN && (role !== "test" || status !== "error")) {
      const note = `${id ? `The cell "${id}"` : "An added cell"} failed. ${inBrief(failure)}`;
      if (role === "free" && status === "error") strayFailures.push(note);
      else notes.add(note);
      if (isWrittenByStudent(role) && failure.ename === "TypeScriptError") cause = failure;
    }
    if (status === "not-run" && cell.cell_type === "code") notes.add("The notebook ran out of time.");
    const isAdded = role === "free" && (failure !== undefined || isNewCode(cell, source.notebook));
    if (isWrittenByStudent(role) || isAdded) {
      const traceback = failure && shortened(failure.traceback.join("\n"));
      work.push({ source: shortened(cell.source), failure: traceback, isAdded });
    }
    if (!origin || !carriesPoints(role)) return;

    const exercise = exercises[marks.length];
    const isBlank = role === "manual" && ["", visibleSource(origin)].some((blank) => sameText(blank, cell.source));
    const byHand = { ...(isBlank && { score: 0, reason: "Not answered." }), shown: [] };
    const { outputs = [] } = run.notebook.cells[index];
    const verdict = role === "test" ? markTest(result, outputs, exercise.points, cause) : byHand;
    const kept = work.filter((each, at) => !each.isAdded || at >= work.length - MOST_SHOWN);
    marks.push({ ...exercise, work: kept, ...verdict });
    // A scratch cell that fails is worth a note only where it may have cost the marks.
    if (verdict.score === 0) for (const note of strayFailures) notes.add(note);
    [work, cause, strayFailures] = [[], undefined, []];
  });
  return { marks, notes: [...notes] };
}

/** The student saw a check pass that does not pass here: they ran cells out of order, say, or used a file of their own. */
function lostTicks(seen: string[], marks: Mark[], run: NotebookRun): string[] {
  const earned = new Set(ticksIn(run.notebook));
  const lost = seen.filter((tick) => !earned.has(tick));
  if (lost.length === 0 || marks.every(({ score }) => score !== 0)) return [];
  return [`Their own copy shows a check as passed that did not pass here: ${lost[0].slice(0, LONGEST_REASON)}`];
}

export interface Attempt {
  notebook: Notebook;
  /** The id that its instances come from. */
  seed: string;
  /** The checks that the student's copy shows as passed. */
  ticks?: string[];
}

/** What a whole class shares. */
export interface Helpers {
  /** Without it, failing cases have only their titles. */
  easel?: Easel;
  typeScreen?: TypeScreen;
}

export async function markNotebook(
  { extras }: Assignment,
  source: SourceNotebook,
  { seed, notebook: submitted, ticks = [] }: Attempt,
  { timeoutSeconds = 30, memoryMb = 1500, signal }: Limits,
  { easel, typeScreen }: Helpers = {},
): Promise<Marking> {
  const { cells, notes } = restore(source.notebook, submitted);
  // A student's signature may suit the visible tests and not a hidden one. Only the model is held to the tests' types.
  const isInstructors = ({ origin }: RestoredCell) =>
    origin !== undefined && !isWrittenByStudent(gradingOf(origin).role);
  const unchecked = (index: number) => submitted !== source.notebook && isInstructors(cells[index]);
  const code = cells.flatMap(({ cell }, index) =>
    cell.cell_type === "code" ? [{ source: cell.source, typeCheck: !unchecked(index) }] : [],
  );
  signal?.throwIfAborted();
  const typeCheck = !(await typeScreen?.ask(code));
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
    const run = await inScratch({ student: seed, notebookPath: source.path, extras }, (place) =>
      runNotebook(notebook, { ...place, ...limits, typeCheck, unchecked, keepGoing: true, pictures: false }),
    );
    signal?.throwIfAborted();
    for (const [index, { origin }] of cells.entries()) {
      const isTest = origin && gradingOf(origin).role === "test";
      if (isTest) await easel?.illustrate(run.notebook.cells[index].outputs ?? []);
    }
    const { marks, notes: incidents } = markRun(source, cells, run);
    const status = marks.some(({ score }) => score === undefined) ? "needs-marking" : "graded";
    return { status, marks, notes: [...notes, ...incidents], cautions: lostTicks(ticks, marks, run) };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
