/** What students get, in either form: their copies, the assignment's files, and the lessons that it links to. */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { InputError } from "../../problem/input-error.js";
import { formatNotebook, parseNotebook, type Notebook } from "../../workbook/notebook/format.js";
import { PACKAGE_ROOT } from "../../workbook/package-root.js";
import { statOf, withPath } from "../folders.js";
import { isGraded, type Assignment } from "./assignment.js";
import { refuseLeaks } from "./leaks.js";
import { studentCopy } from "./student-copy.js";

export interface Contents {
  /** By their paths, the assignment first. */
  files: Map<string, string | Buffer>;
  /** The notebooks to hand in. */
  handIn: string[];
  lessons: string[];
  /** Links to notebooks that were not found, which are left as plain words. */
  deadLinks: string[];
}

const LESSONS = "lessons";
const NOTEBOOK_LINK = /\[([^\]\n]*)\]\((?![a-z]+:|\/)([^)#\s]+\.ipynb)(#[^)\s]*)?\)/gi;
const DATA_FILE = /(?<=["'`])data\/[\w./-]+(?=["'`])/g;

const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
const read = (file: string) => withPath("read", file, () => readFileSync(file));
const decoded = (address: string) =>
  address.replace(/(%[\da-f]{2})+/gi, (codes) => Buffer.from(codes.replaceAll("%", ""), "hex").toString());

/** @param target Gives the path that a link should lead to, or nothing to leave only its words. */
function relinked(notebook: Notebook, target: (path: string) => string | undefined): Notebook {
  const relink = (_: string, words: string, address: string, anchor = "") => {
    const path = target(decoded(address));
    return path ? `[${words}](${encodeURI(path)}${anchor})` : words;
  };
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "markdown" ? { ...cell, source: cell.source.replace(NOTEBOOK_LINK, relink) } : cell,
  );
  return { ...notebook, cells };
}

/** @throws InputError if anything in it would give an answer away. */
export function handoutContents(assignment: Assignment): Contents {
  const { source, notebooks, extras } = assignment;
  const root = statOf(source).isDirectory() ? source : dirname(source);
  const own = new Set(notebooks.map(({ path }) => path));
  const lessonFiles = new Map<string, string>();
  const deadLinks = new Set<string>();

  const copies = notebooks.map(({ path, notebook }): [string, string] => {
    const folder = posix.dirname(path);
    const copy = relinked(studentCopy(notebook), (address) => {
      if (own.has(posix.join(folder, address))) return address;
      // An assignment that was copied out of the workbook still means the workbook's lessons.
      const file = [resolve(root, folder, address), join(PACKAGE_ROOT, "notebooks", basename(address))].find(isFile);
      if (!file) return void deadLinks.add(address);
      const lesson = `${LESSONS}/${basename(file)}`;
      if (own.has(lesson) || (lessonFiles.get(lesson) ?? file) !== file) {
        throw new InputError(
          path,
          `${path} links to ${address}, but another notebook goes out as ${lesson}; rename one.`,
        );
      }
      lessonFiles.set(lesson, file);
      return posix.relative(`/${folder}`, `/${lesson}`);
    });
    return [path, formatNotebook(copy)];
  });

  const borrowed = new Map<string, string | Buffer>();
  const lessons = [...lessonFiles.keys()].sort();
  for (const lesson of lessons) {
    const file = String(lessonFiles.get(lesson));
    const notebook = parseNotebook(read(file).toString(), file);
    const among = (address: string) =>
      lessonFiles.has(`${LESSONS}/${basename(address)}`) ? basename(address) : undefined;
    borrowed.set(lesson, formatNotebook(relinked(notebook, among)));
    for (const data of notebook.cells.flatMap((cell) => cell.source.match(DATA_FILE) ?? [])) {
      const dataFile = join(dirname(file), data);
      if (!data.includes("..") && isFile(dataFile)) borrowed.set(`${LESSONS}/${data}`, read(dataFile));
    }
  }
  refuseLeaks(assignment, borrowed);
  const handIn = notebooks.filter(isGraded).map(({ path }) => path);
  return { files: new Map([...copies, ...borrowed, ...extras]), handIn, lessons, deadLinks: [...deadLinks] };
}
