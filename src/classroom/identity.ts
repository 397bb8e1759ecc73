/** `grade` names the student to the kernel in this environment variable. */
export const STUDENT_VARIABLE = "BARRIER_COVERAGE_STUDENT";

export const HIDDEN_TESTS_NOTICE = "Hidden tests are still to come: passing here does not yet earn the points.";

/** An id is typed by the student and spelled by a file system, and the two must give the same seed. */
export const normalId = (id: string): string => id.normalize("NFC").trim().toLowerCase();
