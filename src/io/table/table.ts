import type { ReadOptions } from "../options.js";
import type { Assignment } from "./headers.js";

/** How many rows a reader looks at to tell what the columns are. */
export const SAMPLE_ROWS = 200;

export type Row = readonly unknown[];

/** @param fault Why the row as a whole cannot be trusted, if it cannot. */
export type RowVisitor = (cells: Row, row: number, fault?: string) => void;

/** Takes many rows of numbers at once, one row after another. It may decline, and they then come one by one. */
export type BlockVisitor = (numbers: number[], width: number) => boolean;

export type Point = readonly [x: number, y: number];

/** A line on a map. */
export interface Path {
  /** Such as "features[2]". */
  where: string;
  points: Point[];
}

/** What every format yields. */
export interface Table {
  name: string;
  /** Absent if the columns are bare. */
  headers?: string[];
  width: number;
  sample: Row[];
  /** What was guessed or passed over; complete after `scan`. */
  notes: string[];
  /** What looks wrong; complete after `scan`. */
  warnings?: string[];
  /** Maps only: the columns that hold the geometry, which come before any that are merely called x or latitude. */
  position?: Assignment;
  /** Maps only: the name of their coordinate system, if they state one. */
  crs?: string;
  /** Maps only: their lines. */
  paths?: Path[];
  /** Text only. */
  delimiter?: string;
  /** JSON only: the fields that stand beside the sensors of an instance. */
  instance?: { range?: unknown; barriers?: unknown };
  /** A row in the file's own terms, such as "row 7" or "sensors[3]". */
  locate(row: number): string;
  /** Visits each data row. Only the cells in the columns named need be filled, and only during the visit. */
  scan(columns: { numeric: number[]; id?: number }, visit: RowVisitor, visitBlock?: BlockVisitor): void;
}

/** What a reader is looking for. */
export interface Quest {
  /** The key that holds the table in a JSON instance. */
  subject: "sensors" | "barriers";
  /** Whether a cell is the header of a column that the reader wants. */
  recognises(header: string): boolean;
}

/** A file that has been loaded once, and can be read as a table under one set of options after another. */
export type TableFile = (quest: Quest, options: ReadOptions) => Table;

export const isBlank = (cell: unknown): boolean =>
  cell === undefined || cell === null || (typeof cell === "string" && cell.trim() === "");

export function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? "";
  if (typeof cell === "object" && cell !== null) return JSON.stringify(cell);
  return String(cell ?? "").trim();
}

export const columnName = ({ headers }: Table, column: number): string =>
  headers?.[column] ? JSON.stringify(headers[column].slice(0, 60)) : String(column + 1);

/** "a, b, c and 4 more". */
export function listed(first: readonly (string | number)[], total = first.length, most = 8): string {
  const shown = first.slice(0, most);
  return shown.join(", ") + (total > shown.length ? ` and ${total - shown.length} more` : "");
}
