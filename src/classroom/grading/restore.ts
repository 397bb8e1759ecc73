/** Puts a student's answers into the instructor's notebook. Nothing else of their copy decides what is tested. */
import type { Cell, Notebook } from "../../workbook/notebook/format.js";
import { gradingOf, isWrittenByStudent } from "../handout/roles.js";
import { releasedSource, visibleSource } from "../handout/student-copy.js";

export interface RestoredCell {
  /** What is run, or marked by a person. */
  cell: Cell;
  /** The instructor's cell that it stands for; none for a cell that the student was free to write. */
  origin?: Cell;
}

/** Each cell may hold the output limit, so their number bounds what one student can cost in memory. */
const MOST_FREE_CELLS = 100;

/** Finds the instructor's cell that a submitted one came from. Some editors drop metadata, so the cell's id also counts. */
export function originFinder(source: Notebook): (cell: Cell) => Cell | undefined {
  const marked = source.cells.filter((cell) => gradingOf(cell).id);
  const byGradeId = new Map(marked.map((cell) => [gradingOf(cell).id, cell]));
  const byCellId = new Map(marked.filter(({ id }) => id).map((cell) => [cell.id, cell]));
  return (cell) => byGradeId.get(gradingOf(cell).id) ?? byCellId.get(cell.id);
}

export const sameText = (a: string, b: string): boolean => a.replace(/\s+/g, "") === b.replace(/\s+/g, "");

const unsigned = ({ source }: Cell) => source.replace(/\/\/.*|\bsignIn\(.*\);?/g, "");

/** Whether an unmarked cell holds code that the source lacks, other than the student's id. */
export const isNewCode = (cell: Cell, source: Notebook): boolean =>
  cell.cell_type === "code" && !["", ...source.cells.map(unsigned)].some((text) => sameText(text, unsigned(cell)));

const bare = ({ cell_type }: Cell, source: string): Cell => ({ cell_type, metadata: {}, source });

/** The marked cells come in the instructor's order, and each other cell follows the marked one that it followed. */
export function restore(source: Notebook, submitted: Notebook): { cells: RestoredCell[]; notes: string[] } {
  const originOf = originFinder(source);
  const illustrations = new Set(
    source.cells.filter(({ metadata }) => [metadata.tags].flat().includes("illustration")).map((cell) => cell.source),
  );
  const notes = new Set<string>();
  const versions = new Map<Cell, Cell>();
  const followers = new Map<Cell | undefined, RestoredCell[]>([[undefined, []]]);
  let anchor: Cell | undefined;
  let freeCells = 0;

  for (const cell of submitted.cells) {
    const origin = originOf(cell);
    if (origin && !versions.has(origin)) {
      versions.set(origin, cell);
      followers.set((anchor = origin), []);
      continue;
    }
    if (origin) {
      const { role, id } = gradingOf(origin);
      const fate = isWrittenByStudent(role) ? "each copy was run in turn" : "the copies were ignored";
      notes.add(`The cell "${id}" was copied; ${fate}.`);
      if (!isWrittenByStudent(role)) continue;
    }
    if (cell.cell_type !== "code" || cell.source.trim() === "" || illustrations.has(cell.source)) continue;
    if (++freeCells <= MOST_FREE_CELLS) followers.get(anchor)?.push({ cell: bare(cell, cell.source) });
    else notes.add(`Only the first ${MOST_FREE_CELLS} added cells were run.`);
  }

  function restoreCell(origin: Cell): RestoredCell[] {
    const { role, id } = gradingOf(origin);
    const version = versions.get(origin);
    if (role === "free") return [];
    if (isWrittenByStudent(role)) {
      if (!version) notes.add(`The answer cell "${id}" was deleted.`);
      return [{ cell: bare(origin, version?.source ?? ""), origin }];
    }
    const handedOut = [releasedSource(origin), visibleSource(origin), origin.source];
    const isIntact =
      version?.cell_type === origin.cell_type && handedOut.some((text) => sameText(text, version.source));
    if (!isIntact && origin.cell_type === "code") {
      const change = version ? "edited, here or in the source" : "deleted";
      notes.add(
        `The cell "${id}" was ${change}; the instructor's was run${role === "given" && version ? " after it" : " instead"}.`,
      );
    }
    // An import or a helper that the student added to a read-only cell is kept, by running their version first.
    const isExtended = role === "given" && !isIntact && version?.cell_type === "code";
    return [
      ...(isExtended ? [{ cell: bare(version, version.source) }] : []),
      { cell: bare(origin, origin.source), origin },
    ];
  }

  const rest = source.cells.flatMap((origin) => [...restoreCell(origin), ...(followers.get(origin) ?? [])]);
  return { cells: [...(followers.get(undefined) ?? []), ...rest], notes: [...notes] };
}
