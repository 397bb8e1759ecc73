import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../problem/input-error.js";
import { parseNotebook, type Cell, type Notebook } from "../../workbook/notebook/format.js";
import { UNWRITTEN } from "../checks/notices.js";
import { filesUnder, statOf, withPath } from "../folders.js";
import { hasRegion, regionFault } from "./regions.js";
import { carriesPoints, gradingOf, isWrittenByStudent } from "./roles.js";

export interface SourceNotebook {
  /** From the assignment's folder, with forward slashes. */
  path: string;
  notebook: Notebook;
}

/** The instructor's version of what is handed out together. */
export interface Assignment {
  source: string;
  notebooks: SourceNotebook[];
  /** The other files of the source folder, such as data, by their paths. Students get them as they are. */
  extras: Map<string, Buffer>;
}

export const isNotebook = (path: string): boolean => /\.ipynb$/i.test(path);
export const withoutExtension = (path: string): string => path.replace(/\.ipynb$/i, "");

export const titleOf = ({ source }: Assignment): string => withoutExtension(basename(resolve(source)));

export const isGraded = ({ notebook }: SourceNotebook): boolean =>
  notebook.cells.some((cell) => carriesPoints(gradingOf(cell).role));

function cellFault(cell: Cell, earlierIds: Set<string | undefined>): string | undefined {
  const { role, id, points } = gradingOf(cell);
  const holds = hasRegion.bind(undefined, cell.source);
  if (holds("SOLUTION") && !isWrittenByStudent(role)) return 'holds a solution, but lacks "solution": true';
  if (holds("HIDDEN TESTS") && role !== "test") return "holds hidden tests, but is not a test cell";
  if (holds("MARK SCHEME") && role !== "task") return 'holds a mark scheme, but lacks "task": true';
  if (role !== "free" && !id) return "has no grade_id";
  if (id && earlierIds.has(id)) return `repeats the grade_id "${id}"`;
  if (carriesPoints(role) && !(Number(points) >= 0)) return "needs its points: a number, 0 or more";
  if (role === "test" && cell.cell_type !== "code") return "is a test, but not a code cell";
  return regionFault(cell.source);
}

function readSource(file: string): Notebook {
  const text = withPath("read", file, () => readFileSync(file, "utf8"));
  const notebook = parseNotebook(text, file);
  const { language = "typescript" } = (notebook.metadata.kernelspec ?? {}) as { language?: string };
  if (!/^(type|java)script$/i.test(language)) {
    throw new InputError(file, `${file} is a ${language} notebook; only TypeScript can be run here.`);
  }
  const ids = new Set<string | undefined>();
  notebook.cells.forEach((cell, index) => {
    const fault = cellFault(cell, ids);
    if (fault) throw new InputError(file, `Cell ${index + 1} of ${file} ${fault}.`);
    ids.add(gradingOf(cell).id);
  });
  // Grading against a hand-out would quietly skip the hidden tests.
  const hasStubs = notebook.cells.some((cell) => gradingOf(cell).role === "answer" && cell.source.includes(UNWRITTEN));
  if (notebook.metadata.barrier_coverage_released || hasStubs) {
    const sign = hasStubs ? "it has unanswered stubs" : "its metadata has barrier_coverage_released";
    throw new InputError(file, `${file} is a student's copy (${sign}); give the source, which holds the solutions.`);
  }
  return notebook;
}

/** @param source A notebook, or a folder of notebooks and the files that they need. */
export function readAssignment(source: string): Assignment {
  const isFolder = statOf(source).isDirectory();
  const paths = isFolder ? filesUnder(source) : [basename(source)];
  const fileAt = (path: string) => (isFolder ? join(source, path) : source);
  const notebooks = paths
    .filter((path) => !isFolder || isNotebook(path))
    .map((path) => ({ path, notebook: readSource(fileAt(path)) }));
  if (!notebooks.some(isGraded)) {
    throw new InputError(source, `${source} has no graded cell; mark tests with nbgrader's metadata ("grade": true).`);
  }
  const extras = paths
    .filter((path) => isFolder && !isNotebook(path) && path !== "nbgrader_config.py")
    .map((path) => [path, withPath("read", fileAt(path), () => readFileSync(fileAt(path)))] as const);
  return { source, notebooks, extras: new Map(extras) };
}
