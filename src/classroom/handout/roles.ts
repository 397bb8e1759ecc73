/** What nbgrader's metadata makes of a cell. */
import type { Cell } from "../../workbook/notebook/format.js";

/**
 * `answer`: the student writes it. `test`: it scores its points by running without error. `manual`: an answer that
 * a person marks. `task`: instructions for work that a person marks. `given`: read-only. `free`: no metadata.
 */
export type Role = "answer" | "test" | "manual" | "task" | "given" | "free";

export interface Grading {
  role: Role;
  id?: string;
  points?: number;
}

export function gradingOf({ metadata }: Cell): Grading {
  const { grade, solution, locked, task, grade_id, points } = (metadata.nbgrader ?? {}) as Record<string, unknown>;
  const graded = solution ? "manual" : "test";
  const role = task ? "task" : grade ? graded : solution ? "answer" : locked ? "given" : "free";
  return {
    role,
    id: typeof grade_id === "string" && role !== "free" ? grade_id : undefined,
    points: typeof points === "number" ? points : undefined,
  };
}

export const carriesPoints = (role: Role): boolean => ["test", "manual", "task"].includes(role);
export const isWrittenByStudent = (role: Role): boolean => role === "answer" || role === "manual";
