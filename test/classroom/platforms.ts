/** A class's files as each learning platform packs them, and its gradebook export. */
import { strToU8, zipSync } from "fflate";

/** `login` is what they type, and `number` is the platform's own. */
export const CLASS = [
  { login: "s_01", first: "Één", last: "Stüdent", number: 101 },
  { login: "s_02", first: "二", last: "学生", number: 102 },
  { login: "s_03", first: "Three", last: "Student", number: 103 },
];

const bytesOf = (content) =>
  content instanceof Uint8Array ? content : strToU8(typeof content === "string" ? content : JSON.stringify(content));

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, bytesOf(content)])));

const lines = (rows, newline) => rows.map((row) => row + newline).join("");

/** `files` gives one attempt's files. `roster` gives the export, with `marks` in the assignment's column. */
export const PLATFORMS = {
  Canvas: {
    files: ({ first, last, number }, name, content, attempt = 1) => ({
      [`${(last + first).toLowerCase()}_${number}_${9 + attempt}0${number}_${name}`]: content,
    }),
    roster: (marks = [], outOf = 20) =>
      Buffer.from(
        lines(
          [
            "Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (501),Current Score",
            ",,,,,Manual Posting,",
            `    Points Possible,,,,,${outOf}.00,(read only)`,
            ...CLASS.map(
              ({ login, first, last, number }, at) =>
                `"${last}, ${first}",${number},00${number}7,${login},A,${marks[at] ?? ""},91.50`,
            ),
            `"Student, Test",999,,4f2a,A,,`,
          ],
          "\n",
        ),
      ),
  },
  Moodle: {
    files: ({ first, last, number }, name, content) => ({
      [`${first} ${last}_${number}_assignsubmission_file_/${name}`]: content,
    }),
    roster: (marks = [], outOf = 20) =>
      Buffer.from(
        lines(
          [
            '\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Feedback comments"',
            ...CLASS.map(
              ({ login, first, last, number }, at) =>
                `"Participant ${number}","${first} ${last}",${login}@example.org,"Submitted for grading",${marks[at] ?? ""},${outOf}.00,Yes,"One,\n""two"""`,
            ),
          ],
          "\r\n",
        ),
      ),
  },
  Blackboard: {
    files({ login, first, last }, name, content, attempt = 1) {
      const head = `Week 1_${login}_attempt_2026-10-0${attempt}-12-00-00`;
      return {
        [`${head}_${name}`]: content,
        [`${head}.txt`]: `Name: ${first} ${last} (${login})\r\nAssignment: Week 1\r\n`,
      };
    },
    roster(marks = [], outOf = 20) {
      const rows = [
        [
          "Last Name",
          "First Name",
          "Username",
          "Student ID",
          "Total [Total Pts: up to 30 Score] |1",
          "Quiz [Total Pts: 10 Score] |2",
          `Week 1 [Total Pts: ${outOf} Score] |3`,
        ],
        ...CLASS.map(({ login, first, last, number }, at) => [
          last,
          first,
          login,
          `00${number}7`,
          "7.00",
          "7.00",
          marks[at] ?? "Needs Grading",
        ]),
      ];
      return Buffer.from(
        `\ufeff${lines(
          rows.map((row) => `"${row.join('"\t"')}"`),
          "\r\n",
        )}`,
        "utf16le",
      );
    },
  },
};
