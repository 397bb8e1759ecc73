import type { Output } from "../../workbook/notebook/format.js";
import { withoutExtension, type SourceNotebook } from "../handout/assignment.js";
import { carriesPoints, gradingOf } from "../handout/roles.js";

/** A cell that carries points. */
export interface Exercise {
  /** NOTEBOOK/GRADE_ID: its column in the gradebook. */
  key: string;
  /** The heading above it, or else its grade_id. */
  title: string;
  points: number;
}

/** A cell of the student's, and why it failed if it did. */
export interface Work {
  source: string;
  failure?: string;
}

export interface Mark extends Exercise {
  /** Undefined while a person has yet to mark it. */
  score?: number;
  /** In a line, why it did not score. */
  reason?: string;
  /** The answers since the exercise before, and any other cell there that failed. */
  work: Work[];
  /** What the test showed. */
  outputs: Output[];
}

/** In rising order of how much they need the instructor's attention. These words are stored in gradebooks. */
export const STATUSES = ["graded", "needs-marking", "missing", "unreadable", "not-graded"] as const;
export type Status = (typeof STATUSES)[number];

export interface Marking {
  status: Status;
  marks: Mark[];
  notes: string[];
}

export interface StudentResult extends Marking {
  student: string;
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
      ? [{ key: `${withoutExtension(path)}/${id}`, title: heading ?? String(id), points }]
      : [];
  });
}

/** Rounded, so that tenths of a point add up as they do on paper. */
export function totalOf(marks: Mark[], field: "score" | "points"): number {
  return Number(marks.reduce((sum, mark) => sum + (mark[field] ?? 0), 0).toPrecision(12));
}
