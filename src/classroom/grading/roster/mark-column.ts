/** Which column of the roster takes the marks. */
import { InputError } from "../../../problem/input-error.js";
import { headingKey, numberIn } from "../sheet.js";
import { isAboutStudent, type Roster } from "./roster.js";

export interface MarkColumn {
  index: number;
  heading: string;
  /** What the platform takes the marks to be out of, if the roster says. */
  outOf?: number;
  /** The roster has no such column yet. */
  isNew?: boolean;
}

const CANVAS_ITEM = /^(.*) \(\d+\)$/s;
const BLACKBOARD_ITEM = /^(.*?) *\[Total Pts: ([\d.,]+)[^\]]*\]/s;
const MOODLE_ITEM = /^(?!.* total \()(?:[^:]+: )?(.*) \(Real\)$/s;

/** What platforms put beside the marks. */
const NO_MARKS =
  /^(section|groups?|status|institution|department|availability|last(access|modified|downloaded).*|childcourseid|rootaccount|notes|marker|(weighted)?total.*|.*(current|final)(score|points|grade)|.*totalreal|maximumgrade|)$/;

const titleOf = (heading: string) =>
  (BLACKBOARD_ITEM.exec(heading) ?? MOODLE_ITEM.exec(heading) ?? CANVAS_ITEM.exec(heading))?.[1] ?? heading;

function candidatesIn({ sheet, headingRow, platform, students }: Roster): number[] {
  const headings = sheet.rows[headingRow];
  const where = (holds: (heading: string, at: number) => boolean) =>
    [...headings.keys()].filter((at) => holds(headings[at], at));
  const mayHoldMarks = (heading: string) => !isAboutStudent(heading) && !NO_MARKS.test(headingKey(heading));
  if (platform === "Moodle") return where((heading) => headingKey(heading) === "grade");
  const items = where((heading) => titleOf(heading) !== heading && !/^(weighted )?total$/i.test(titleOf(heading)));
  if (items.length > 0 || platform === "Canvas") return items;
  const isMark = (cell = "") => /^-?$/.test(cell) || numberIn(cell) !== undefined;
  return where((heading, at) => mayHoldMarks(heading) && students.every(({ row }) => isMark(sheet.rows[row][at])));
}

function columnAt({ sheet: { rows }, headingRow, pointsRow, students }: Roster, index: number): MarkColumn {
  const heading = rows[headingRow][index];
  const maximum = rows[headingRow].map(headingKey).indexOf("maximumgrade");
  const stated = BLACKBOARD_ITEM.exec(heading)?.[2] ?? rows[pointsRow ?? -1]?.[index] ?? rows[students[0].row][maximum];
  return { index, heading, outOf: numberIn(stated) || undefined };
}

/**
 * @param titles What the assignment is called here and on the platform. A column of that name is taken unasked.
 * @param asked A heading, with or without what the platform adds to it, or enough of one to tell it from the rest.
 */
export function findMarkColumn(roster: Roster, titles: string[], asked?: string): MarkColumn {
  const { name: file, rows } = roster.sheet;
  const headings = rows[roster.headingRow];
  const candidates = candidatesIn(roster);
  const titled = (among: number[], names: string[]) =>
    among.filter((at) =>
      names
        .map(titleOf)
        .map(headingKey)
        .includes(headingKey(titleOf(headings[at]))),
    );
  const choices = (among: number[]) => among.map((at) => `\n  --column ${JSON.stringify(headings[at])}`).join("");

  if (asked !== undefined) {
    const open = [...headings.keys()].filter((at) => headings[at] && !isAboutStudent(headings[at]));
    const found = [
      open.filter((at) => headings[at] === asked.trim()),
      titled(open, [asked]),
      candidates.filter((at) => headings[at].toLowerCase().includes(asked.toLowerCase())),
    ].find(({ length }) => length > 0);
    if (found?.length === 1) return columnAt(roster, found[0]);
    const among = found ?? (candidates.length > 0 ? candidates : open);
    const fault = `${file} has ${found ? "several columns" : "no column"} for marks called "${asked}".`;
    throw new InputError(
      "--column",
      among.length > 0 ? `${fault} Give one of:${choices(among)}` : `${fault} Leave out --column to add one.`,
    );
  }
  if (candidates.length === 0) {
    return { index: Math.max(...rows.map(({ length }) => length)), heading: titles[0], isNew: true };
  }
  // A lone column of numbers under another name may be last week's marks, a year or a seat.
  const isForMarks = (heading: string) => /^(grade|marks?|score|points)$/i.test(heading);
  const isEmpty = (at: number) => roster.students.every(({ row }) => numberIn(rows[row][at] ?? "") === undefined);
  const [first] = candidates;
  const isPlain = candidates.length === 1 && (isForMarks(headings[first]) || isEmpty(first));
  const found = isPlain ? candidates : titled(candidates, titles);
  if (found.length === 1) return columnAt(roster, found[0]);
  throw new InputError("--column", `Which column of ${file} takes the marks? Give one of:${choices(candidates)}`);
}
