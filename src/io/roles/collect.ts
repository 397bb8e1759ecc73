import { obeys, type Rule } from "../../problem/columns.js";
import { describeValue } from "../../problem/input-error.js";
import { NumberReader, type DecimalMark } from "../numbers.js";
import { Ambiguity } from "../options.js";
import { filledWidth } from "../table/layout.js";
import { cellText, columnName, isBlank, type Row, type Table } from "../table/table.js";

/** A column of numbers to read. */
export interface Field {
  column: number;
  rule: Rule;
  /** Reads a cell that is no plain number; NaN if it cannot. */
  parse?: (cell: unknown) => number;
  /** What a cell must be, if a plain number will not do. */
  kind?: string;
  /** The value of a cell that is left out, and of one that is blank; without it, either is a fault. */
  absent?: number;
  blank?: number;
}

/** A row that cannot be used. */
export interface BadRow {
  /** Such as "row 7" or "items[318]". */
  where: string;
  problem: string;
}

export interface Collected {
  values: Float64Array[];
  ids?: (string | number)[];
  /** The first bad rows, and how many there are. */
  badRows: BadRow[];
  badCount: number;
  /** The first bad row that may hold a sensor's position all the same. */
  mendable?: BadRow;
  /** How many blank cells took their default. */
  defaulted: number;
}

const MOST_BAD_ROWS = 1000;

function describeFault(table: Table, { column, rule, kind = "a number" }: Field, cell: unknown, value: number): string {
  const subject = `column ${columnName(table, column)} is`;
  if (isBlank(cell)) return `${subject} blank`;
  if (cell instanceof Date) return `${subject} a date, not a number`;
  return `${subject} ${describeValue(cell)}${Number.isNaN(value) ? `, not ${kind}` : `; ${rule.fix}`}`;
}

/** Blank, or a placeholder such as "n/a". Any digit may be part of a position. */
const holdsNothing = (cell: unknown): boolean => !/\p{Nd}/u.test(cellText(cell).replace("#DIV/0!", ""));

function idOf(cell: unknown, index: number): string | number {
  if (typeof cell === "number") return cell;
  const text = cellText(cell);
  // V8 keeps a long substring as a view, which would hold the whole file in memory. Joining makes a copy.
  return text.length > 12 ? ` ${text}`.slice(1) : text || `#${index}`;
}

/** False if a value breaks the field's rule. */
function copyColumn(
  block: number[],
  width: number,
  { column, rule }: Field,
  target: Float64Array,
  at: number,
): boolean {
  const { least, most } = rule;
  for (let k = column; k < block.length; k += width) {
    if (!(block[k] >= least && block[k] <= most)) return false;
    target[at++] = block[k];
  }
  return true;
}

/**
 * Streams a table's good rows into typed columns.
 * @param check A last test of the values of a row; it returns the fault, if any.
 */
export function collect(
  table: Table,
  fields: Field[],
  options: { id?: number; decimal?: DecimalMark; check?: (row: Float64Array) => string | undefined },
): Collected {
  const { id, decimal, check } = options;
  const numbers = new NumberReader(decimal);
  const current = new Float64Array(fields.length);
  const ids: (string | number)[] = [];
  const badRows: BadRow[] = [];
  let mendable: BadRow | undefined;
  let values = fields.map(() => new Float64Array(1024));
  let [count, badCount, defaulted] = [0, 0, 0];

  function reserve(size: number): void {
    if (size <= values[0].length) return;
    values = values.map((full) => {
      const larger = new Float64Array(2 * size);
      larger.set(full);
      return larger;
    });
  }

  function takeBlock(block: number[], width: number): boolean {
    const rows = block.length / width;
    reserve(count + rows);
    if (!fields.every((field, k) => copyColumn(block, width, field, values[k], count))) return false;
    count += rows;
    return true;
  }

  const coordinates = fields.filter(({ absent }) => absent === undefined);
  const lacksPosition = (cells: Row): boolean =>
    filledWidth(cells) <= table.width && coordinates.some(({ column }) => holdsNothing(cells[column]));

  function takeRow(cells: Row, row: number, fault?: string): void {
    for (let k = 0; k < fields.length && fault === undefined; k++) {
      const field = fields[k];
      const cell = cells[field.column];
      let value = field.kind ? NaN : numbers.read(cell, row, field.column);
      if (field.parse && Number.isNaN(value)) value = field.parse(cell);
      if (obeys(value, field.rule)) current[k] = value;
      else if (cell === undefined && field.absent !== undefined) current[k] = field.absent;
      else if (isBlank(cell) && field.blank !== undefined) [current[k], defaulted] = [field.blank, defaulted + 1];
      else
        fault =
          badCount < MOST_BAD_ROWS || (!mendable && !lacksPosition(cells))
            ? describeFault(table, field, cell, value)
            : "";
    }
    fault ??= check?.(current);
    if (fault !== undefined) {
      if (!mendable && !lacksPosition(cells)) mendable = { where: table.locate(row), problem: fault };
      if (badCount++ < MOST_BAD_ROWS) badRows.push({ where: table.locate(row), problem: fault });
      return;
    }
    reserve(count + 1);
    for (let k = 0; k < fields.length; k++) values[k][count] = current[k];
    if (id !== undefined) ids.push(idOf(cells[id], count));
    count++;
  }

  // An id must keep its digits as they are written, so a table with ids goes row by row.
  const inBlocks = id === undefined && !check && !fields.some(({ kind }) => kind);
  table.scan({ numeric: fields.map(({ column }) => column), id }, takeRow, inBlocks ? takeBlock : undefined);

  const doubt = numbers.doubt(table.delimiter);
  if (doubt) {
    const place = `${table.name}, ${table.locate(doubt.row)}, column ${columnName(table, doubt.column)}`;
    const question = `the mark in ${describeValue(doubt.cell)} could be for decimals or for thousands`;
    throw new Ambiguity("decimal", doubt.likely, `${place}: ${question}; give --decimal point or --decimal comma.`);
  }
  values = values.map((column) => column.slice(0, count));
  return { values, ids: id === undefined ? undefined : ids, badRows, badCount, mendable, defaulted };
}
