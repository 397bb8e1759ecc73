import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../problem/input-error.js";
import type { Site } from "../../workbook/browser/site.js";
import { allNotebooks } from "../../workbook/notebook/find.js";
import { formatNotebook, readNotebook } from "../../workbook/notebook/format.js";
import { filesUnder } from "../folders.js";
import { isGraded, readAssignment } from "./assignment.js";
import { refuseLeaks } from "./leaks.js";
import { studentCopy } from "./student-copy.js";

/**
 * What the browser edition of a notebooks folder holds: the lessons at its top, students' copies of the notebooks in
 * assignments/, and data/. Anything else may be someone's own work, and stays out.
 * @throws InputError if a file might give an answer away.
 */
export function wholeSite(folder: string): Pick<Site, "files" | "handIn"> {
  const data = existsSync(join(folder, "data")) ? filesUnder(join(folder, "data")).map((path) => `data/${path}`) : [];
  const chapters = allNotebooks(folder).filter((path) => /^(assignments\/.*|[^/]*)$/.test(path));
  if (chapters.length === 0) throw new InputError(folder, `There are no notebooks in ${folder}.`);

  // Wherever it lies, a graded notebook goes out only as the student's copy.
  const handIn = chapters.filter((path) => isGraded({ path, notebook: readNotebook(join(folder, path)) }));
  const stray = chapters.find((path) => path.startsWith("assignments/") && !handIn.includes(path));
  if (stray)
    throw new InputError(stray, `${stray} has no graded cell, and may hold answers. Move it out of assignments/.`);
  const notebooks = handIn.map((path) => ({
    path,
    notebook: readAssignment(join(folder, path)).notebooks[0].notebook,
  }));
  const asTheyAre = [...chapters, ...data].filter((path) => !handIn.includes(path));
  const extras = new Map(asTheyAre.map((path) => [path, readFileSync(join(folder, path))]));
  refuseLeaks({ source: folder, notebooks, extras });

  const copies = notebooks.map(({ path, notebook }) => [path, formatNotebook(studentCopy(notebook))] as const);
  return { files: [...extras, ...copies], handIn };
}
