import { isRecord } from "../../problem/columns.js";
import { describeValue } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { SAMPLE_ROWS, type Table } from "./table.js";

/** What a format knows about a table besides its cells. */
export type Origin = Pick<Table, "name" | "notes" | "warnings" | "instance" | "crs">;
type Fault = (row: number) => string | undefined;

/** A record's own keys, and those of the objects directly in it, as in { position: { x, y } }. */
function findFields(name: string, records: unknown[]): { paths: string[][]; introductions: number[] } {
  const seen = new Map<string, Set<string | undefined>>();
  const paths: string[][] = [];
  const introductions = new Set<number>();
  const add = (index: number, key: string, inner?: string): void => {
    if (seen.get(key)?.has(inner)) return;
    seen.set(key, (seen.get(key) ?? new Set()).add(inner));
    introductions.add(index);
    paths.push(inner === undefined ? [key] : [key, inner]);
    if (paths.length > LIMITS.columns) throw overLimit(name, LIMITS.columns, "different keys", "give plain records");
  };
  records.forEach((record, index) => {
    if (!isRecord(record)) return;
    for (const key in record) {
      const value = record[key];
      if (isRecord(value)) for (const inner in value) add(index, key, inner);
      else add(index, key);
    }
  });
  return { paths, introductions: [...introductions].slice(0, SAMPLE_ROWS) };
}

export const own = (record: unknown, key: string): unknown =>
  isRecord(record) && Object.hasOwn(record, key) ? record[key] : undefined;

/** A table whose cells are fetched one by one, so that unused fields cost nothing. */
export function lookupTable(
  origin: Origin,
  shape: Pick<Table, "headers" | "locate"> & { headers: string[]; length: number; telling?: number[] },
  cell: (row: number, column: number) => unknown,
  fault?: Fault,
): Table {
  const { headers, locate, length, telling = [] } = shape;
  if (headers.length > LIMITS.columns) throw overLimit(origin.name, LIMITS.columns, "columns", "remove some");
  const sampled = new Set([...Array(Math.min(length, SAMPLE_ROWS)).keys(), ...telling]);
  const sample = [...sampled].map((row) => headers.map((_, column) => cell(row, column)));
  const scan: Table["scan"] = ({ numeric, id }, visit) => {
    const columns = id === undefined ? numeric : [...numeric, id];
    const cells = new Array<unknown>(headers.length);
    for (let row = 0; row < length; row++) {
      for (const column of columns) cells[column] = cell(row, column);
      visit(cells, row, fault?.(row));
    }
  };
  return { ...origin, headers, width: headers.length, sample, locate, scan };
}

/** Columns kept beside the records. They replace any fields of the same name. */
type Beside = Record<string, readonly unknown[]>;

export function recordTable(
  origin: Origin,
  records: unknown[],
  locate: Table["locate"],
  beside: Beside = {},
  fault?: Fault,
): Table {
  const fields = findFields(origin.name, records);
  const paths = fields.paths.filter((path) => !Object.hasOwn(beside, path.join(".")));
  const columns = Object.values(beside);
  const headers = [...paths.map((path) => path.join(".")), ...Object.keys(beside)];
  return lookupTable(
    origin,
    { headers, locate, length: records.length, telling: fields.introductions },
    (row, column) =>
      column < paths.length ? paths[column].reduce(own, records[row]) : columns[column - paths.length][row],
    (row) => (isRecord(records[row]) ? fault?.(row) : `it is ${describeValue(records[row])}, not an object`),
  );
}
