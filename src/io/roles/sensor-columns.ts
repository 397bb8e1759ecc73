import { Ambiguity, type ReadOptions } from "../options.js";
import type { Assignment, SensorRole } from "../table/headers.js";
import { cellText, isBlank, SAMPLE_ROWS, type Table } from "../table/table.js";
import { bareColumns, looksTransposed } from "./bare-columns.js";
import { columnFlag, parseColumnFlag } from "./column-flag.js";
import { allColumns, startsWithNumber, valuesOf } from "./evidence.js";
import { namedColumns } from "./named-columns.js";

export type SensorColumnMap = Partial<Record<SensorRole, number>>;

/** The table with a sample that also shows the first number in each column that has none near the top. */
function withLateNumbers(table: Table): Table {
  const silent = new Set(allColumns(table).filter((column) => valuesOf(table, column).length === 0));
  const sample = [...table.sample];
  if (silent.size === 0) return table;
  table.scan({ numeric: [...silent] }, (cells) => {
    for (const column of silent) {
      if (column >= cells.length) break;
      if (!startsWithNumber(cells[column])) continue;
      silent.delete(column);
      if (sample.length < 2 * SAMPLE_ROWS) sample.push([...cells]);
    }
  });
  return { ...table, sample };
}

/** Under a header that is one cell short, whole numbers in the first column may be row names, and shift all the rest. */
function requireAlignedHeader(table: Table): void {
  const { name, headers, width, sample, delimiter } = table;
  if (!delimiter || headers?.length !== width - 1) return;
  if (!sample.every((row) => /^\d+$/.test(cellText(row[0])) && !isBlank(row[width - 1]))) return;
  const shifted = namedColumns({ ...table, headers: ["", ...headers] }, {});
  const cause = `${name}: the header has ${width - 1} cells and the rows have ${width}`;
  const guess = columnFlag({ ...table, headers: undefined }, shifted);
  throw new Ambiguity("columns", guess, `${cause}; give the columns' numbers with --columns.`);
}

/** Which column holds what. Where the file leaves that in doubt, it asks and does not guess. */
export function chooseSensorColumns(table: Table, { columns: flag, transpose }: ReadOptions): SensorColumnMap {
  if (flag === undefined && !transpose && looksTransposed(table)) {
    const shape = `its ${table.sample.length} rows of ${table.width} cells look transposed, with a column for each sensor`;
    throw new Ambiguity("transpose", true, `${table.name}: ${shape}. If each row is a sensor, give --columns.`);
  }
  if (flag === undefined) requireAlignedHeader(table);
  const given = flag === undefined ? {} : parseColumnFlag(flag, table);
  const assign = (seen: Table): Assignment =>
    seen.headers || flag !== undefined ? namedColumns(seen, given) : bareColumns(seen);
  let assignment = assign(table);
  // To find no y changes the problem, so that is never concluded from the first rows alone.
  const onLine = typeof assignment.x === "number" && typeof assignment.y !== "number";
  if (onLine && given.y === undefined) assignment = assign(withLateNumbers(table));
  return Object.fromEntries(Object.entries(assignment).filter(([, column]) => typeof column === "number"));
}
