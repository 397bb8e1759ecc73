import { counted } from "../../problem/format.js";
import { LIMITS, overLimit } from "../limits.js";
import { looksNumeric } from "../numbers.js";
import { filledWidth, isComment, type Layout } from "./layout.js";
import { cellText, isBlank, listed, type BlockVisitor, type Row, type RowVisitor, type Table } from "./table.js";

/** Rows of cells as a text file or a sheet has them, titles and all. */
export interface Grid {
  name: string;
  layout: Layout;
  /** The first rows, in which the layout was found. */
  head: Row[];
  notes: string[];
  delimiter?: string;
  /** Between spaces a blank cell leaves no trace, so a short row has slipped. */
  needsFullRows?: boolean;
  /** In a sheet, a stray comma cannot push cells along. */
  cellsStayPut?: boolean;
  forEachRow(visit: (cells: Row) => void, visitBlock?: BlockVisitor): void;
}

const TOTALS = /^(grand |sub)?(totals?|sum|average|mean):?$/i;

/** Whether a column counts the rows from 0 or 1. */
export function countsRows(sample: Row[], column: number): boolean {
  const first = cellText(sample[0]?.[column]);
  return /^[01]$/.test(first) && sample.every((row, k) => cellText(row[column]) === String(Number(first) + k));
}

/** R and pandas can leave the header without a cell for their row names. */
function hasRowNames({ headers, width, sample }: Layout): boolean {
  if (headers?.length !== width - 1 || sample.some((row) => filledWidth(row) !== width)) return false;
  return countsRows(sample, 0) || !sample.some((row) => looksNumeric(row[0]));
}

/** Rows that were passed over, or kept in spite of a doubt, by kind. */
class Remarks {
  private readonly kinds = new Map<string, { first: number[]; total: number }>();

  add(kind: string, row: number): void {
    const rows = this.kinds.get(kind) ?? { first: [], total: 0 };
    if (rows.total++ < 8) rows.first.push(row);
    this.kinds.set(kind, rows);
  }

  sentences(): string[] {
    return [...this.kinds].map(
      ([kind, { first, total }]) => `${kind}: row${total > 1 ? "s" : ""} ${listed(first, total)}.`,
    );
  }
}

/** The first few runs of rows that nothing interrupts. */
class Runs {
  private readonly runs: { from: number; length: number }[] = [];

  add(from: number, length: number): void {
    const last = this.runs[this.runs.length - 1];
    if (last && last.from + last.length === from) last.length += length;
    else if (this.runs.length < 4) this.runs.push({ from, length });
  }

  /** Two or three equal runs in a single column may be x, y and z. */
  stacking(name: string): string[] {
    const { runs } = this;
    if (runs.length < 2 || runs.length > 3 || runs.some(({ length }) => length < 2 || length !== runs[0].length))
      return [];
    const blocks = `${runs.length} blocks of ${runs[0].length} numbers, from rows ${listed(runs.map(({ from }) => from))}`;
    return [`${name} has ${blocks}, and all were read as x. If they are x and y, put them side by side.`];
  }
}

export function gridTable(grid: Grid): Table {
  const { name, layout, head, delimiter } = grid;
  const { headerAt, bodyAt, sample } = layout;
  const headers = layout.headers && hasRowNames(layout) ? ["", ...layout.headers] : layout.headers;
  // Without a header, the rows say how wide the table is. Under one, rows that are all wider are its nameless columns.
  const width = Math.max(headers?.length ?? 0, headers && delimiter === "," ? 0 : layout.width);
  if (width > LIMITS.columns) throw overLimit(name, LIMITS.columns, "columns", "give each sensor a row of its own");
  const notes = [...grid.notes];
  const headerRow = headerAt === undefined ? undefined : head[headerAt].map(cellText);
  const repeatsHeader = (cells: Row): boolean => headerRow?.every((text, k) => cellText(cells[k]) === text) ?? false;
  const hashedIds = sample.every((row) => cellText(row[0]).startsWith("#"));

  const warnings: string[] = [];
  const endsInNumbers = sample.filter((row) => looksNumeric(row[width - 1])).length > sample.length / 2;

  /** Had a stray separator pushed the cells along, the number at the table's edge would lie beyond it. */
  function hasSideNote(cells: Row): boolean {
    const beyond = cells.slice(width).map(cellText);
    const note = beyond.find((text) => text !== "");
    if (note === undefined) return false;
    if (grid.cellsStayPut) return !looksNumeric(beyond[0]);
    return endsInNumbers && looksNumeric(cells[width - 1]) && /^[^\d.+−-]/.test(note);
  }

  function shapeFault(cells: Row): string | undefined {
    if (cells.length === width) return undefined;
    const filled = filledWidth(cells);
    if (filled <= width && !grid.needsFullRows) return undefined;
    const hint = filled > width && delimiter === "," ? "; a cell with a comma in it needs quotes" : "";
    return `it has ${counted(filled, "cell")} where the table has ${counted(width, "column")}${hint}`;
  }

  function scan({ numeric }: { numeric: number[] }, visit: RowVisitor, visitBlock?: BlockVisitor): void {
    const remarks = new Remarks();
    const startsWithNumber = numeric.includes(0);
    // Each row waits for the next, because only the last can be a row of totals.
    let waiting: Row | undefined;
    let waitingRow = 0;
    let row = 0;
    const runs = new Runs();

    function release(): void {
      if (waiting) visit(waiting, waitingRow, shapeFault(waiting));
      waiting = undefined;
    }

    function takeRow(cells: Row): void {
      if (++row > LIMITS.textRows) throw tooManyRows(name);
      const first = cells[0];
      if (cells.length > width && row > bodyAt && !isComment(cells) && hasSideNote(cells)) {
        remarks.add("Passed over, a note beside the table", row);
        cells = cells.slice(0, width);
      }
      if (isBlank(first) && filledWidth(cells) === 0) return;
      if (row <= bodyAt) {
        if (row - 1 !== headerAt) remarks.add("Passed over, above the data", row);
      } else if (isComment(cells, startsWithNumber)) remarks.add("Passed over as comments", row);
      else if (first === headerRow?.[0] && repeatsHeader(cells)) remarks.add("Passed over, the header again", row);
      else {
        if (!hashedIds && typeof first === "string" && first.startsWith("#") && !startsWithNumber) {
          remarks.add('Read as data, since no space follows the "#"', row);
        }
        release();
        waiting = cells;
        waitingRow = row;
        runs.add(row, 1);
      }
    }

    function takeBlock(numbers: number[], blockWidth: number): boolean {
      const next = row + numbers.length / width;
      if (row < bodyAt || blockWidth !== width || next > LIMITS.textRows) return false;
      release();
      if (!visitBlock?.(numbers, width)) return false;
      runs.add(row + 1, next - row);
      row = next;
      return true;
    }

    grid.forEachRow(takeRow, visitBlock && takeBlock);
    if (waiting && TOTALS.test(cellText(waiting.find((cell) => !isBlank(cell))))) {
      remarks.add("Passed over as totals", waitingRow);
    } else release();
    notes.splice(grid.notes.length, Infinity, ...remarks.sentences());
    warnings.splice(0, Infinity, ...(width === 1 ? runs.stacking(name) : []));
  }

  return { name, headers, width, sample, notes, warnings, delimiter, locate: (row) => `row ${row}`, scan };
}

export const tooManyRows = (name: string): Error => overLimit(name, LIMITS.textRows, "rows", "split the deployment");
