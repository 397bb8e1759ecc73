/** Finds whose work is where: ID.ipynb, or notebooks at any depth in a folder ID/. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../../problem/input-error.js";
import { parseNotebook, type Notebook } from "../../workbook/notebook/format.js";
import { isNotebook, withoutExtension, type SourceNotebook } from "../handout/assignment.js";
import { entriesOf, filesUnder, statOf, withPath } from "../folders.js";
import { originFinder } from "./restore.js";

export interface Submission {
  student: string;
  /** The student's files and folders, by name. */
  entries: { name: string; isFolder: boolean }[];
}

export type Found = { notebook: Notebook; notes: string[] } | { status: "missing" | "unreadable"; notes: string[] };

const LARGEST_NOTEBOOK_MB = 50;

/** `skipped` names whatever is neither a notebook nor a folder. */
export function listSubmissions(folder: string): { submissions: Submission[]; skipped: string[] } {
  if (!statOf(folder).isDirectory()) {
    throw new InputError(folder, `${folder} is not a folder; give the folder that holds the submissions.`);
  }
  const byStudent = new Map<string, Submission["entries"]>();
  const skipped: string[] = [];
  for (const entry of entriesOf(folder)) {
    const [name, isFolder] = [entry.name, entry.isDirectory()];
    const student = isFolder ? name : withoutExtension(name);
    if (!isFolder && !(entry.isFile() && isNotebook(name))) skipped.push(name);
    else byStudent.set(student, [...(byStudent.get(student) ?? []), { name, isFolder }]);
  }
  if (byStudent.size === 0) {
    throw new InputError(folder, `${folder} holds no submission; put ID.ipynb or a folder ID/ there for each student.`);
  }
  return { submissions: [...byStudent].map(([student, entries]) => ({ student, entries })), skipped };
}

/** The result, or the reason that there is none. */
function orReason<Result>(body: () => Result): Result | string {
  try {
    return body();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function readSubmitted(folder: string, path: string): Notebook {
  const file = join(folder, path);
  if (statOf(file).size > LARGEST_NOTEBOOK_MB * 2 ** 20) {
    throw new InputError(path, `${path} is larger than ${LARGEST_NOTEBOOK_MB} MB; clear its outputs.`);
  }
  const text = withPath("read", path, () => readFileSync(file, "utf8"));
  return parseNotebook(text, path);
}

/**
 * The student's version of a source notebook: the file of the same name, or else, since downloads get renamed, one
 * that has its cells.
 * @param others The assignment's other notebooks, whose files are not considered.
 */
export function findWork(folder: string, { entries }: Submission, source: SourceNotebook, others: string[]): Found {
  const listing = orReason(() =>
    entries.flatMap(({ name, isFolder }) =>
      isFolder ? filesUnder(join(folder, name)).map((path) => `${name}/${path}`) : [name],
    ),
  );
  if (typeof listing === "string") return { status: "unreadable", notes: [listing] };
  const isNamed = (path: string) => basename(path) === basename(source.path);
  const rank = (path: string) => (path.endsWith(`/${source.path}`) ? 0 : isNamed(path) ? 1 : 2);
  const paths = listing
    .filter(isNotebook)
    .filter((path) => !others.some((other) => path.endsWith(`/${other}`) && other.length >= matchLength(path, source)))
    .sort((a, b) => rank(a) - rank(b) || a.length - b.length);

  const originOf = originFinder(source.notebook);
  const damage: string[] = [];
  const versions: string[] = [];
  let chosen: Notebook | undefined;
  for (const path of paths) {
    const notebook = orReason(() => readSubmitted(folder, path));
    if (typeof notebook === "string") damage.push(notebook);
    else if (isNamed(path) || notebook.cells.some((cell) => originOf(cell))) {
      chosen ??= notebook;
      versions.push(path);
    }
  }
  if (chosen) {
    const [graded, ...rest] = versions;
    const choice = rest.length > 0 ? [`Graded ${graded}, and not ${rest.join(", ")}.`] : [];
    return { notebook: chosen, notes: [...damage, ...choice] };
  }
  if (damage.length > 0) return { status: "unreadable", notes: damage };
  return { status: "missing", notes: [`No notebook with the cells of ${source.path} was handed in.`] };
}

/** How much of the end of a submitted path is this source's path. */
const matchLength = (path: string, source: SourceNotebook) =>
  path.endsWith(`/${source.path}`) ? source.path.length : 0;
