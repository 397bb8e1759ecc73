import { COORDINATE, obeys } from "../../problem/columns.js";
import { counted } from "../../problem/format.js";
import { InputError } from "../../problem/input-error.js";
import { fitsDegrees, namesDegrees } from "../crs.js";
import { collect } from "./collect.js";
import { BARRIER_WORDS, hintOf, roleOf } from "../table/headers.js";
import type { DecimalMark } from "../numbers.js";
import { isNumericColumn } from "./evidence.js";
import { cellText, columnName, type Path, type Quest, type Table } from "../table/table.js";

export interface BarrierTable {
  start: Float64Array;
  end: Float64Array;
  notes: string[];
}

/** Barriers as lines on a map. */
export interface Fence {
  name: string;
  paths: Path[];
  geographic: boolean;
  crs?: string;
  notes: string[];
}

export const BARRIERS: Quest = {
  subject: "barriers",
  recognises: (header) => roleOf(header, BARRIER_WORDS) !== undefined,
};

function chooseColumns(table: Table): number[] {
  const { name, headers, width } = table;
  const columns = [...Array(width).keys()];
  const isWktLine = (cell: unknown): boolean => /^(SRID=\d+;)?(MULTI)?LINESTRING/i.test(cellText(cell));
  const refuse = (problem: string): InputError =>
    new InputError(
      name,
      table.sample[0].some(isWktLine)
        ? `${name} has its lines as WKT; convert it with "ogr2ogr fence.geojson FILE", or export it from QGIS as GeoJSON.`
        : `The barriers in ${name} have ${problem}.`,
    );
  if (!headers) {
    const numeric = columns.filter((column) => isNumericColumn(table, column));
    if (numeric.length === 2) return numeric;
    const found = `${counted(numeric.length, "column")} of numbers and no header`;
    throw refuse(`${found}; give two, or call them start and end`);
  }
  return (["start", "end"] as const).map((role) => {
    const [outright, hinted] = [roleOf, hintOf].map((find) =>
      columns.filter((k) => find(headers[k] ?? "", BARRIER_WORDS) === role),
    );
    const exact = outright.filter((k) => headers[k].toLowerCase() === role);
    const found = [exact, outright, hinted].find((some) => some.length > 0) ?? [];
    if (found.length === 1) return found[0];
    if (table.paths) throw new InputError(name, `${name} has points but no line; draw the fence as a line.`);
    const count = found.length === 0 ? "no column" : `${found.length} columns`;
    throw refuse(`${count} for their ${role}; call one start and one end`);
  });
}

/** Nothing, if the table is not a map with lines in it. */
export function readFence({ name, paths = [], crs, notes }: Table): Fence | undefined {
  if (paths.length === 0) return undefined;
  for (const { where, points } of paths) {
    if (points.length > 1 && points.every(([x, y]) => obeys(x, COORDINATE) && obeys(y, COORDINATE))) continue;
    throw new InputError(where, `${name}, ${where}: a line needs two or more positions, each of two numbers.`);
  }
  const geographic =
    (crs === undefined || namesDegrees(crs)) &&
    paths.every(({ points }) => points.every((point) => fitsDegrees(...point)));
  return { name, paths, geographic, crs, notes };
}

/** A bad row is always an error here: to drop it would leave part of the fence uncovered. */
export function readBarrierTable(table: Table, decimal?: DecimalMark): BarrierTable {
  if (table.sample.length === 0) return { start: new Float64Array(), end: new Float64Array(), notes: [] };
  const columns = chooseColumns(table);
  const check = ([start, end]: Float64Array): string | undefined =>
    end < start ? `the end, ${end}, lies before the start, ${start}; swap the two` : undefined;
  const { values, badRows } = collect(
    table,
    columns.map((column) => ({ column, rule: COORDINATE })),
    { decimal, check },
  );
  for (const { where, problem } of badRows) throw new InputError(where, `${table.name}, ${where}: ${problem}.`);
  const [start, end] = columns.map((column) => `column ${columnName(table, column)}`);
  const summary = `Read ${counted(values[0].length, "barrier")} from ${table.name}: start = ${start}, end = ${end}.`;
  return { start: values[0], end: values[1], notes: [summary, ...table.notes] };
}
