import { readAssignment } from "../classroom/handout/assignment.js";
import { totalOf, type StudentResult } from "../classroom/grading/results.js";
import { counted } from "../problem/format.js";
import { badValue } from "../problem/input-error.js";
import { ABOUT_SOURCE, LIMIT_FLAGS, loadGrader, readLimits, untilInterrupted } from "./classroom.js";
import { EXIT, type Command } from "./command.js";
import { say, tell } from "./terminal.js";

function progressLine({ student, marks, status, notes }: StudentResult, done: number, students: number): string {
  const remarks = [
    ...(status === "graded" ? [] : [status]),
    ...(notes.length > 0 ? [counted(notes.length, "note")] : []),
  ];
  const score = status === "not-graded" ? "?" : totalOf(marks, "score");
  const line = `[${done}/${students}] ${student.replaceAll("\n", " ")}: ${score} / ${totalOf(marks, "points")}`;
  return remarks.length > 0 ? `${line} (${remarks.join(", ")})` : line;
}

export const command: Command = {
  operands: ["SOURCE", "SUBMISSIONS"],
  flags: {
    out: { value: "FOLDER", help: "A new or empty folder for gradebook.csv and feedback/ (default grades)" },
    jobs: { value: "N", help: "How many students to grade at a time (default: one for each core)" },
    ...LIMIT_FLAGS,
  },
  epilogue: `${ABOUT_SOURCE}
SUBMISSIONS holds ID.ipynb, or a folder ID/, for each student. That id is the seed of their instances.
This runs students' code with your rights; see docs/classroom.md.
Exit status 1 means that some submission could not be run; the gradebook says which.

Example:
  barrier-coverage grade notebooks/assignments/1-greedy.ipynb ../submitted --out ../week-1-grades`,
  async run(args) {
    const [source, submissions] = args.operands;
    const [limits, jobs] = [readLimits(args), args.number("jobs")];
    if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
      throw badValue("--jobs", jobs, "give a whole number, 1 or more");
    }
    const assignment = readAssignment(source);
    const { grade } = await loadGrader();
    return untilInterrupted(async (signal) => {
      const { gradebook, results } = await grade(assignment, submissions, args.text("out") ?? "grades", {
        ...limits,
        jobs,
        signal,
        onStart({ students, jobs, skipped }) {
          for (const name of skipped)
            tell(`Skipping ${name}: it is not a notebook or a folder (links are not followed).`);
          tell(`Grading ${counted(students, "submission")}, ${jobs} at a time…`);
        },
        onResult: (...progress) => tell(progressLine(...progress)),
      });
      await say(`Wrote ${gradebook}, and ${counted(results.length, "feedback page")} beside it.`);
      return results.some(({ status }) => status === "not-graded") ? EXIT.no : EXIT.yes;
    });
  },
};
