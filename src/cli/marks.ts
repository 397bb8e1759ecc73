import { FILES, readRecord } from "../classroom/grading/report/record.js";
import { writeReport } from "../classroom/grading/report/write.js";
import { InputError } from "../problem/input-error.js";
import { announceReport } from "./classroom.js";
import { EXIT, type Command } from "./command.js";

export const command: Command = {
  operands: ["FOLDER"],
  flags: {},
  epilogue: `FOLDER is what grade wrote. Fill in its marks.csv, then run this to bring the gradebook, the pages and the upload
up to date. Each row has a student, an exercise, a mark and, if you like, a comment for the student.
In place of an exercise, "total" sets the whole mark, and "adjustment" adds to it.

Example:
  barrier-coverage marks ../week-1-grades`,
  async run({ operands: [folder] }) {
    const record = readRecord(folder);
    if (!record) {
      const fix = "give a folder that grade wrote; if it holds a gradebook already, first run grade with --regrade";
      throw new InputError(folder, `${folder} has no ${FILES.record}; ${fix}.`);
    }
    await announceReport(await writeReport(folder, record, record));
    return EXIT.yes;
  },
};
