/** `grade` names the student to the kernel in this environment variable. */
export const STUDENT_VARIABLE = "BARRIER_COVERAGE_STUDENT";

/** An id is typed by the student and spelled by a file system, and the two must give the same seed. */
export const normalId = (id: string): string => id.normalize("NFC").trim().toLowerCase();

/** All that the checks ask of where they run. A browser has none of it, and nothing is graded there. */
interface Host {
  process?: { env?: Record<string, string | undefined>; cwd(): string };
}

/** The id that the work is being graded under, if it is. nbgrader runs it in …/STUDENT/ASSIGNMENT. */
export function idInGrading(): string | undefined {
  const host = (globalThis as Host).process;
  const byNbgrader = host?.env?.NBGRADER_EXECUTION === "autograde";
  return host?.env?.[STUDENT_VARIABLE] ?? (byNbgrader ? host.cwd().split(/[\\/]/).at(-2) : undefined);
}
