import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readAssignment } from "../../src/classroom/handout/assignment.js";
import { writeNewFile } from "../../src/classroom/folders.js";
import { grade } from "../../src/classroom/grading/grade.js";
import { exercisesOf, totalOf } from "../../src/classroom/grading/results.js";
import { formatNotebook } from "../../src/workbook/notebook/format.js";
import { ASSIGNMENTS, RIGHT, submissionOf, WRONG } from "../classroom/answers.js";
import { figure, startTable } from "./measure.js";

const STUDENTS = 30;

/** By the student's number. Each spoils the second exercise; the loop runs to the default time-out. */
const ACCIDENTS = { 4: "for (;;);", 14: "process.exit(1);" };

/** Each student has a different set of right answers; the rest are wrong, or for every fifth student, blank. */
function answerOf(number: number, id: string, place: number) {
  if (place === 1 && number in ACCIDENTS)
    return (model: string) => model.replace("// BEGIN SOLUTION", ACCIDENTS[number]);
  if (((number >> place) & 1) === 0) return RIGHT;
  return number % 5 === 0 ? undefined : WRONG[id];
}

/**
 * Grades a class of 30 on the first assignment with the default settings, from reading the source to the last page.
 * @throws If any mark is not the one that the submission was built to get.
 */
export async function benchGrading(_settings, targets) {
  const file = join(ASSIGNMENTS, "1-greedy.ipynb");
  const [source] = readAssignment(file).notebooks;
  const folder = mkdtempSync(join(tmpdir(), "barrier-coverage-class-"));
  try {
    const due = Array.from({ length: STUDENTS }, (_, number) => {
      const student = `student-${String(number + 1).padStart(2, "0")}`;
      const work = submissionOf(source.notebook, student, (id, place) => answerOf(number, id, place));
      writeNewFile(join(folder, "in", `${student}.ipynb`), formatNotebook(work));
      const earned = exercisesOf(source).filter((_, place) => answerOf(number, "", place) === RIGHT);
      return totalOf(earned, "points");
    });

    const began = performance.now();
    const { results, jobs } = await grade(readAssignment(file), join(folder, "in"), join(folder, "out"));
    const seconds = (performance.now() - began) / 1000;

    const scores = results.map(({ marks }) => totalOf(marks, "score"));
    if (String(scores) !== String(due)) throw new Error(`The class scored ${scores}, and should have scored ${due}.`);
    startTable("Grading", ["submissions", "cores", "seconds"])([STUDENTS, jobs, figure(seconds)]);
    targets.atMost("grading 30 submissions, seconds", seconds, 60);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
