import { readAssignment } from "../classroom/handout/assignment.js";
import { allNotes, totalOf, type StudentResult } from "../classroom/grading/results.js";
import { counted } from "../problem/format.js";
import { badValue, InputError } from "../problem/input-error.js";
import { ABOUT_SOURCE, announceReport, LIMIT_FLAGS, loadGrader, readLimits, untilInterrupted } from "./classroom.js";
import { EXIT, type Command } from "./command.js";
import { tell } from "./terminal.js";

function progressLine(result: StudentResult, done: number, students: number): string {
  const { student, marks, status } = result;
  const notes = allNotes(result);
  const remarks = [
    ...(status === "graded" ? [] : [status]),
    ...(notes.length > 0 ? [counted(notes.length, "note")] : []),
  ];
  const score = status === "not-graded" ? "?" : totalOf(marks, "score");
  const line = `[${done}/${students}] ${student.replaceAll("\n", " ")}: ${score} / ${totalOf(marks, "points")}`;
  return remarks.length > 0 ? `${line} (${remarks.join(", ")})` : line;
}

/** In the form of Blackboard's times. A day or a minute lasts to its end. */
function readDue(given?: string): string | undefined {
  if (given === undefined) return undefined;
  const [, day, minute = "23:59", second = ":59"] = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d)?)?$/.exec(given) ?? [];
  if (!day || Number.isNaN(Date.parse(`${day}T${minute}${second}`)))
    throw badValue("--due", given, 'give a day or a time, such as "2026-10-01 17:00"');
  return `${day} ${minute}${second}`;
}

export const command: Command = {
  operands: ["SOURCE", "SUBMISSIONS"],
  flags: {
    out: { value: "FOLDER", help: "A new or empty folder for the gradebook and the pages (default grades)" },
    roster: { value: "FILE", help: "The platform's gradebook export; upload.csv is that file with the marks in it" },
    column: { value: "HEADING", help: "The roster's column for the marks, if several could be" },
    scale: { help: "Convert the marks in upload.csv to what that column is out of" },
    due: { value: "TIME", help: 'Report Blackboard attempts after this as late, such as "2026-10-01 17:00"' },
    regrade: { help: "Grade the whole class again into an earlier folder, keeping its marks by hand and roster" },
    jobs: { value: "N", help: "How many students to grade at a time (default: one for each core)" },
    ...LIMIT_FLAGS,
  },
  epilogue: `${ABOUT_SOURCE}
SUBMISSIONS is a folder or a zip: as Canvas, Moodle or Blackboard gives it, or with ID.ipynb or ID/ for each student.
This runs students' code with your rights; see docs/classroom.md.
Exit status 1 means that some submission could not be run; the gradebook says which.

Example:
  barrier-coverage grade notebooks/assignments/1-greedy.ipynb submissions.zip --roster export.csv --out ../week-1-grades`,
  async run(args) {
    const [source, submissions] = args.operands;
    const [limits, jobs] = [readLimits(args), args.number("jobs")];
    if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
      throw badValue("--jobs", jobs, "give a whole number, 1 or more");
    }
    const [roster, due] = [args.text("roster"), readDue(args.text("due"))];
    const needless = ["column", "scale"].find((flag) => args.has(flag) && roster === undefined);
    if (needless) throw new InputError(`--${needless}`, `--${needless} is about upload.csv, which needs --roster.`);
    const assignment = readAssignment(source);
    const { grade } = await loadGrader();
    return untilInterrupted(async (signal) => {
      const report = await grade(assignment, submissions, args.text("out") ?? "grades", {
        ...limits,
        ...{ jobs, roster, due, column: args.text("column"), scale: args.has("scale"), regrade: args.has("regrade") },
        signal,
        onStart({ students, jobs, strays }) {
          for (const { path, reason } of strays) tell(`Skipping ${path}: ${reason}.`);
          tell(`Grading ${counted(students, "submission")}, ${jobs} at a time…`);
        },
        onResult: (...progress) => tell(progressLine(...progress)),
      });
      await announceReport(report);
      return report.results.some(({ status }) => status === "not-graded") ? EXIT.no : EXIT.yes;
    });
  },
};
