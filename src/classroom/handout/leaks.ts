/** Refuses a handout that would give an answer away by accident. */
import { InputError } from "../../problem/input-error.js";
import type { Notebook } from "../../workbook/notebook/format.js";
import type { Assignment } from "./assignment.js";
import { REGIONS } from "./regions.js";
import { gradingOf, isWrittenByStudent } from "./roles.js";
import { visibleSource } from "./student-copy.js";

/** Shorter lines, such as a loop's head, turn up by chance. */
const TELLING_LENGTH = 24;

/** The least number of letters to add, drop, change or swap. */
function slips(a: string, b: string): number {
  const table = [[...Array(b.length + 1).keys()]];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [(table[i] = [i]), table[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (table[i - 2]?.[j - 2] ?? Infinity) : Infinity;
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]), swap + 1);
    }
  }
  return table[a.length][b.length];
}

function isNearDelimiter(words: string[]): boolean {
  const letters = words.join("").toUpperCase();
  return REGIONS.some((region) => {
    const name = region.replace(" ", "");
    const isNear = (side: string) =>
      [-1, 0, 1].some((shift) => {
        const [head, tail] = [letters.slice(0, side.length + shift), letters.slice(side.length + shift)];
        return Math.abs(tail.length - name.length) <= 2 && slips(head, side) <= 1 && slips(tail, name) <= 2;
      });
    return (
      ["BEGIN", "START", "END"].some(isNear) || (words.length > 1 && [`${name}BEGIN`, `${name}END`].includes(letters))
    );
  });
}

/** A line that is little but a delimiter with a slip in it, or that has one in capitals. */
function looksLikeDelimiter(line: string): boolean {
  const words = line.match(/[a-z]+/gi) ?? [];
  const isBare = /^\s*[/#*=<%-][^\w(]*[a-z][a-z\s_-]*[^\w(]*$/i.test(line) && /^(?!an?d?$)/i.test(words[0] ?? "");
  const shouted = (line.match(/[A-Z]{3,}(?:[ _-]+[A-Z]{2,})*/g) ?? []).map((run) => run.split(/[ _-]+/));
  const windows = shouted.flatMap((run) =>
    run.flatMap((_, at) => [1, 2, 3].map((length) => run.slice(at, at + length))),
  );
  return [...(isBare ? [words] : []), ...windows.filter(([first]) => first !== "AND")].some(isNearDelimiter);
}

/** Letters, digits and operators only, so that a line is found again in JSON or in highlighted HTML. */
const gist = (text: string) =>
  text.replace(/<\/?(?:span|code|pre|div)\b[^>]*>|&#?\w+;|\\[nrt]/g, "").replace(/[^\p{L}\p{N}+*=()[\]{}.;-]/gu, "");

/** For each cell that hides something, the lines that would give it away. */
function secretsOf({ notebooks }: Assignment): { where: string; lines: string[] }[] {
  return notebooks.flatMap(({ path, notebook }) => {
    const shown = gist(
      notebook.cells
        .filter((cell) => gradingOf(cell).role !== "free")
        .map(visibleSource)
        .join("\n"),
    );
    return notebook.cells.flatMap((cell) => {
      const lines = cell.source
        .split("\n")
        .map(gist)
        .filter((line) => line.length >= TELLING_LENGTH && !shown.includes(line));
      const { role, id } = gradingOf(cell);
      const what = isWrittenByStudent(role) ? "solution" : "hidden part";
      return role !== "free" && lines.length > 0 ? [{ where: `the ${what} of "${id}" in ${path}`, lines }] : [];
    });
  });
}

function notebookFault({ cells }: Notebook): string | undefined {
  for (const [index, cell] of cells.entries()) {
    // A slip inside an answer makes all of the cell a stub, which hides the function's first line as well.
    const isWhole = isWrittenByStudent(gradingOf(cell).role) && !cell.source.includes("BEGIN SOLUTION");
    const line = (isWhole ? cell.source : visibleSource(cell)).split("\n").find(looksLikeDelimiter);
    if (line) return `has "${line.trim()}" in cell ${index + 1}, which is not spelled as nbgrader spells it`;
  }
  return undefined;
}

function fileFault(path: string, text: string): string | undefined {
  if (/\.ipynb[^/]+$/i.test(path) || /"nbgrader"\s*:/.test(text))
    return "is a copy of a notebook, and would go out as it is";
  if (text.startsWith("PK") && /\.ipynb/i.test(text)) return "is an archive with a notebook in it";
  if (/(~|\.(bak|orig|old|swp))$/i.test(path)) return "is a backup";
  if (REGIONS.some((region) => gist(text).includes(gist(`BEGIN ${region}`))))
    return "holds a region that is meant to be hidden";
  const isOpaque = /\.(pdf|docx?|odt|zip|gz|tgz|7z|rar)$/i.test(path);
  return isOpaque && /solution|answer|mark.?scheme/i.test(path)
    ? "is named like a solution, and cannot be looked into"
    : undefined;
}

/**
 * @param borrowed Whatever else goes out with it, such as lessons, by path.
 * @throws InputError that names each file at fault.
 */
export function refuseLeaks(assignment: Assignment, borrowed: Iterable<[string, string | Buffer]> = []): void {
  const secrets = secretsOf(assignment);
  function quoted(text: string): string | undefined {
    const held = gist(text);
    const secret = secrets.find(({ lines }) => 2 * lines.filter((line) => held.includes(line)).length > lines.length);
    return secret && `holds ${secret.where}`;
  }
  const faults = [
    ...assignment.notebooks.map(({ path, notebook }) => {
      return [path, notebookFault(notebook) ?? quoted(notebook.cells.map(visibleSource).join("\n"))];
    }),
    ...[...assignment.extras, ...borrowed].map(([path, content]) => {
      // Without its zero bytes, UTF-16 reads as well as UTF-8.
      const text = content.toString().replaceAll("\0", "");
      return [path, fileFault(path, text) ?? quoted(text)];
    }),
  ].filter(([, fault]) => fault);
  if (faults.length === 0) return;
  const lines = faults.map(([path, fault]) => `  ${path} ${fault}.`);
  const heading = `Nothing was released, since students might get an answer. Mend these, or move them out of ${assignment.source}:`;
  throw new InputError(assignment.source, [heading, ...lines].join("\n"));
}
