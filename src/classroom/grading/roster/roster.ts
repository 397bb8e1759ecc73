/** A platform's gradebook export, or any table of students with a heading that says which column is the id. */
import { InputError } from "../../../problem/input-error.js";
import { idKey, type Person } from "../person.js";
import { headingKey, type Sheet } from "../sheet.js";

export interface Enrolled extends Person {
  /** The id that they are likeliest to know. */
  id: string;
  name?: string;
  /** The number that the platform puts into the names of their files. */
  number?: string;
  /** In the sheet. */
  row: number;
  /** In words, if the roster says that they were late. */
  late?: string;
  /** Canvas's "Test Student", of whom no work is expected. */
  isDummy: boolean;
}

export interface Roster {
  sheet: Sheet;
  headingRow: number;
  /** Set if the roster holds the numbers that this platform puts into file names. */
  platform?: "Canvas" | "Moodle";
  /** Canvas's row of what each column is out of. */
  pointsRow?: number;
  students: Enrolled[];
}

/** The one that best names a student comes first. */
const IDS = [
  "sisloginid",
  "username",
  "loginid",
  "login",
  "netid",
  "studentid",
  "studentnumber",
  "idnumber",
  "sisuserid",
  "userid",
];
const EMAILS = ["emailaddress", "email"];
const LESSER_IDS = ["id", "identifier", "integrationid"];
const NAMES = ["fullname", "student", "studentname", "name"];
const GIVEN_NAMES = ["firstname", "givenname"];
const FAMILY_NAMES = ["lastname", "surname", "familyname"];

export const isAboutStudent = (heading: string): boolean =>
  [IDS, EMAILS, LESSER_IDS, NAMES, GIVEN_NAMES, FAMILY_NAMES].flat().includes(headingKey(heading));

export function readRoster(sheet: Sheet): Roster {
  const { name: file, rows } = sheet;
  const headingRow = rows.findIndex((row) => row.some(isAboutStudent));
  if (headingRow < 0) {
    const fix = 'export it with English headings, or call the column of ids "Username", "Student ID" or "Email"';
    throw new InputError(file, `${file} has no heading that names students; ${fix}.`);
  }
  const keys = rows[headingRow].map(headingKey);
  const has = (key: string) => keys.includes(key);
  const isCanvas = has("id") && ["section", "sisloginid", "sisuserid"].some(has) && (has("student") || has("lastname"));
  const platform = isCanvas ? "Canvas" : has("identifier") ? "Moodle" : undefined;
  const pointsRow = rows.findIndex((row, at) => at > headingRow && row.map(headingKey).includes("pointspossible"));

  const students = rows.flatMap((cells, row): Enrolled[] => {
    if (row <= Math.max(headingRow, pointsRow)) return [];
    const under = (...wanted: string[]) => wanted.flatMap((key) => cells[keys.indexOf(key)] || []);
    const number = platform && /\d+/.exec(under(isCanvas ? "id" : "identifier")[0] ?? "")?.[0];
    const parts = [...under(...GIVEN_NAMES), ...under(...FAMILY_NAMES)].join(" ");
    const names = [...under(...NAMES), ...(parts ? [parts] : [])];
    const ids = under(...IDS, ...EMAILS, ...LESSER_IDS);
    const [id] = [...ids, ...names];
    // A platform numbers every student, so a row without a number is something else, such as a total.
    if (!id || (platform === "Canvas" && ids.length === 0)) return [];
    const mailboxes = ids.flatMap((address) => /^(.+)@/.exec(address)?.[1] ?? []);
    const [, delay] = /([^-]*\d[^-]*) late\b/i.exec(under("status")[0] ?? "") ?? [];
    return [
      {
        id,
        ids: [...(ids.length > 0 ? ids : [id]), ...mailboxes, ...(number ? [number] : [])],
        name: names[0],
        names,
        number,
        row,
        late: delay && `Handed in ${delay.trim()} late.`,
        isDummy: isCanvas && /^(Student, Test|Test Student)$/.test(names[0]),
      },
    ];
  });

  if (students.length === 0) throw new InputError(file, `${file} lists no student under its headings.`);
  const seen = new Map<string, Enrolled>();
  for (const student of students) {
    const twin = seen.get(idKey(student.id));
    if (twin) {
      const where = `rows ${twin.row + 1} and ${student.row + 1}`;
      throw new InputError(
        file,
        `${file} has "${student.id}" in ${where}; give each student one row and an id of their own.`,
      );
    }
    seen.set(idKey(student.id), student);
  }
  return { sheet, headingRow, platform, pointsRow: pointsRow < 0 ? undefined : pointsRow, students };
}
