import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../problem/input-error.js";
import type { Site } from "../../workbook/browser/site.js";
import { allNotebooks } from "../../workbook/notebook/find.js";
import { formatNotebook, readNotebook } from "../../workbook/notebook/format.js";
import { filesUnder } from "../folders.js";
import { isGraded, readAssignment } from "./assignment.js";
import { studentCopy } from "./student-copy.js";

const HOLDS_ANSWERS = /(BEGIN|END)[\s_-]*(SOLUT|HIDDEN[\s_-]*TEST|MARK[\s_-]*SCHEME)/;

/**
 * What the browser edition of a notebooks folder holds: the lessons at its top, students' copies of the notebooks in
 * assignments/, and data/. Anything else may be someone's own work, and stays out.
 */
export function wholeSite(folder: string): Pick<Site, "files" | "handIn"> {
  const files = new Map<string, string | Uint8Array>();
  const handIn: string[] = [];
  const data = existsSync(join(folder, "data")) ? filesUnder(join(folder, "data")).map((path) => `data/${path}`) : [];
  const notebooks = allNotebooks(folder).filter((path) => /^(assignments\/.*|[^/]*)$/.test(path));
  if (notebooks.length === 0) throw new InputError(folder, `There are no notebooks in ${folder}.`);

  for (const path of [...notebooks, ...data]) {
    const file = join(folder, path);
    // Wherever it lies, a graded notebook goes out only as the student's copy.
    if (path.endsWith(".ipynb") && isGraded({ path, notebook: readNotebook(file) })) {
      files.set(path, formatNotebook(studentCopy(readAssignment(file).notebooks[0].notebook)));
      handIn.push(path);
      continue;
    }
    const content = readFileSync(file);
    if (path.startsWith("assignments/") || HOLDS_ANSWERS.test(content.toString())) {
      throw new InputError(file, `${file} may hold answers, and is not a graded notebook. Move it out of ${folder}.`);
    }
    files.set(path, content);
  }
  return { files, handIn };
}
