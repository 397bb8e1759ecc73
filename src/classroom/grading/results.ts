import { withoutExtension, type SourceNotebook } from "../handout/assignment.js";
import { carriesPoints, gradingOf } from "../handout/roles.js";
import type { Shown } from "./shown.js";
import type { Unused } from "./submissions/hand-ins.js";

/** A cell that carries points. */
export interface Exercise {
  /** NOTEBOOK/GRADE_ID: its column in the gradebook. */
  key: string;
  /** The heading above it, or else its grade_id. */
  title: string;
  points: number;
  /** Whether a person marks it. */
  isManual: boolean;
}

/** A cell of the student's, and why it failed if it did. */
export interface Work {
  source: string;
  failure?: string;
  /** It is no answer cell, though it may hold the answer or a helper. */
  isAdded?: boolean;
}

export interface Mark extends Exercise {
  /** Undefined while a person has yet to mark it. */
  score?: number;
  /** In a line, why it did not score. */
  reason?: string;
  /** The answers since the exercise before, and the cells that the student added there. */
  work: Work[];
  /** What the test showed. */
  shown: Shown[];
  /** From the person who marked it. */
  comment?: string;
}

/** In rising order of how much they need the instructor's attention. These words are stored in gradebooks. */
export const STATUSES = ["graded", "needs-marking", "missing", "unreadable", "not-graded"] as const;
export type Status = (typeof STATUSES)[number];

export interface Marking {
  status: Status;
  marks: Mark[];
  /** For the student and the instructor. */
  notes: string[];
  /** For the instructor alone. */
  cautions?: string[];
}

export interface StudentResult extends Marking {
  student: string;
  name?: string;
  /** All that they are known by. */
  ids: string[];
  /** The ids that their notebooks were run under. */
  seeds?: string[];
  /** In words, if they were. */
  late?: string;
  /** The path of their page. */
  feedback: string;
  rosterRow?: number;
  /** If they seem to have sent nothing: the senders who are not on the roster, and could be them. */
  mayBe?: string[];
  unused?: Unused[];
  /** Of the cells that were graded. */
  digest?: string;
  /** Whether those have changed since a person gave marks. */
  isResubmitted?: boolean;
  /** By hand: the whole mark, an amount added to it, and what the student is told of such changes. */
  override?: number;
  adjustment?: number;
  remarks?: string[];
  /** Whether a person gave the total or an exercise's mark, which shows that they have looked at the work. */
  isMarkedByHand?: boolean;
}

export function combine(markings: Marking[]): Marking {
  return {
    status: STATUSES[Math.max(...markings.map((marking) => STATUSES.indexOf(marking.status)))],
    marks: markings.flatMap(({ marks }) => marks),
    notes: [...new Set(markings.flatMap(({ notes }) => notes))],
    cautions: markings.flatMap(({ cautions = [] }) => cautions),
  };
}

export function exercisesOf({ path, notebook }: SourceNotebook): Exercise[] {
  let heading: string | undefined;
  return notebook.cells.flatMap((cell) => {
    const { role, id, points = 0 } = gradingOf(cell);
    // A heading in a model answer is not the student's to see.
    if (cell.cell_type === "markdown" && (role === "free" || role === "given")) {
      heading = [...cell.source.matchAll(/^#{2,} +(.+)/gm)].at(-1)?.[1] ?? heading;
    }
    return carriesPoints(role)
      ? [{ key: `${withoutExtension(path)}/${id}`, title: heading ?? String(id), points, isManual: role !== "test" }]
      : [];
  });
}

/** So that tenths of a point add up as they do on paper. */
const rounded = (sum: number) => Number(sum.toPrecision(12));

export function totalOf(marks: Mark[], field: "score" | "points"): number {
  return rounded(marks.reduce((sum, mark) => sum + (mark[field] ?? 0), 0));
}

/** The whole mark so far. There is none if the work could not be run. */
export function scoreOf({ status, marks, override, adjustment = 0 }: StudentResult): number | undefined {
  if (status === "not-graded") return undefined;
  return Math.max(0, rounded((override ?? totalOf(marks, "score")) + adjustment));
}

export function allNotes({ late, notes, remarks = [], cautions = [] }: StudentResult): string[] {
  return [...(late ? [late] : []), ...notes, ...remarks, ...cautions];
}

/** Whether any file of theirs was found, even one that could not be graded. */
export const hasHandedIn = ({ status, seeds = [], unused = [] }: StudentResult): boolean =>
  status !== "missing" || seeds.length > 0 || unused.length > 0;

/** In words, if the mark is more than all the points there are: extra credit, or a slip of the hand. */
export function excessOf(result: StudentResult): string | undefined {
  const [score = 0, points] = [scoreOf(result), totalOf(result.marks, "points")];
  return score > points ? `${score} out of ${points}` : undefined;
}
