import { InputError } from "../../problem/input-error.js";
import { columnFlag, parseColumnFlag, type Assignment } from "./column-flag.js";
import { COORDINATE_WORDS, hintOf, idRank, namesWeight, roleOf, unitOf, type SensorRole } from "../table/headers.js";
import { looksNumeric } from "../numbers.js";
import { Ambiguity } from "../options.js";
import { countsRows } from "../table/grid.js";
import { cellText, columnName, isBlank, listed, SAMPLE_ROWS, type Table } from "../table/table.js";

export type SensorColumnMap = Partial<Record<SensorRole, number>>;
type Axis = keyof typeof COORDINATE_WORDS;

const allColumns = (table: Table): number[] => [...Array(table.width).keys()];
const valuesOf = (table: Table, column: number): unknown[] =>
  table.sample.map((row) => row[column]).filter((cell) => !isBlank(cell));

export function isNumericColumn(table: Table, column: number): boolean {
  const values = valuesOf(table, column);
  return values.length > 0 && values.filter(looksNumeric).length >= values.length / 2;
}

/** The row labels that pandas and R add: nameless, "Unnamed: 0", "index", or "X" once R has read its own file back. */
function isIndex(table: Table, column: number): boolean {
  const header = table.headers?.[column] ?? "?";
  if (/^(X(\.\d+)?|\.\.\.\d+)$/.test(header)) {
    const anotherX = table.headers?.slice(column + 1).some((other) => roleOf(other, COORDINATE_WORDS) === "x");
    return column < 2 && anotherX === true && countsRows(table.sample, column);
  }
  const labels = valuesOf(table, column).every((cell) => /^\d+$/.test(cellText(cell)) || !looksNumeric(cell));
  return (
    labels && (/^(unnamed: \d+(\.\d+)?|index|level_0|row|#|no\.?)$/i.test(header) || (header === "" && column === 0))
  );
}

/** The first column of text in which no value repeats. */
function findLabels(table: Table, free: number[]): number | undefined {
  return free.find((column) => {
    const values = valuesOf(table, column);
    const distinct = new Set(values).size === table.sample.length && values.every((cell) => typeof cell === "string");
    return distinct && !isNumericColumn(table, column);
  });
}

function bareColumns(table: Table): Assignment {
  const numeric = allColumns(table).filter((column) => isNumericColumn(table, column));
  const others = allColumns(table).filter((column) => !numeric.includes(column) && valuesOf(table, column).length > 0);
  const id = others[0] ?? null;
  if (numeric.length === 0) {
    throw new InputError(table.name, `${table.name} has no column of numbers; give a table with an x column.`);
  }
  // Beside one column of numbers, cells such as "12 m" may be meant as y.
  const almostY = others.find((column) => valuesOf(table, column).some(startsWithNumber) && column > numeric[0]);
  const paddedIds = valuesOf(table, numeric[0]).some((cell) => /^0\d+$/.test(cellText(cell)));
  if (numeric.length === 1) return { id: id === almostY ? null : id, x: numeric[0], y: almostY ?? null };
  if (numeric.length === 2 && !paddedIds) return { id, x: numeric[0], y: numeric[1] };

  const firstIsId = id === null && valuesOf(table, numeric[0]).every((cell) => /^\d+$/.test(cellText(cell)));
  const [x, y] = numeric.slice(firstIsId ? 1 : 0);
  const roles = new Map([
    [firstIsId ? numeric[0] : id, "id"],
    [x, "x"],
    [y, "y"],
  ]);
  const guess = allColumns(table)
    .map((column) => roles.get(column) ?? "-")
    .join(",")
    .replace(/(,-)+$/, "");
  const cause = `${table.name} has ${numeric.length} columns of numbers and no header`;
  throw new Ambiguity(
    "columns",
    guess,
    `${cause}; say what they are with --columns, in order, with - for one to ignore.`,
  );
}

const startsWithNumber = (cell: unknown): boolean =>
  looksNumeric(cell) || (typeof cell === "string" && /^\s*[+−-]?[\d.,]+\s*[\p{L}°]{0,6}\s*$/u.test(cell));

function namedColumns(table: Table, given: Assignment): Assignment {
  const header = (column: number): string => table.headers?.[column] ?? "";
  const names = (columns: number[]): string => listed(columns.map((column) => columnName(table, column)));
  const chosen = { ...given };
  const doubts: string[] = [];
  const unused = (): number[] => allColumns(table).filter((column) => !Object.values(chosen).includes(column));
  const indices = allColumns(table).filter((column) => isIndex(table, column));
  const free = (): number[] => unused().filter((column) => !indices.includes(column));
  const named = (axis: Axis): number[] => free().filter((column) => roleOf(header(column), COORDINATE_WORDS) === axis);
  const hinted = (axis: Axis): number[] => free().filter((column) => hintOf(header(column), COORDINATE_WORDS) === axis);
  const isGiven = (...roles: SensorRole[]): boolean => roles.some((role) => typeof given[role] === "number");

  let geographic = isGiven("lat", "lon");
  if (!geographic && !isGiven("x", "y")) {
    const degrees = hinted("lat").length > 0 && hinted("lon").length > 0;
    geographic = named("x").length === 0 && (degrees || named("lat").length + named("lon").length > 0);
    if (degrees && !geographic && named("lat").length > 0) doubts.push("it has both x and latitude and longitude");
  }
  const axes: Axis[] = geographic ? ["lat", "lon"] : ["x", "y"];
  const open = axes.filter((axis) => chosen[axis] === undefined);
  // map_x and map_y are as good as x and y. Alone, x_error is not.
  const paired = open.length === 2 && open.every((axis) => named(axis).length === 0 && hinted(axis).length === 1);
  for (const axis of open) {
    const outright = named(axis);
    const candidates = outright.length > 0 ? outright : hinted(axis);
    if (candidates.length > 1) doubts.push(`the columns ${names(candidates)} could each be ${axis}`);
    else if (candidates.length > outright.length && !paired)
      doubts.push(`the column ${names(candidates)} may be ${axis}`);
    if (candidates.length > 0) chosen[axis] = candidates[0];
  }

  const rank = (column: number): number => idRank(header(column));
  if (chosen.weight === undefined) {
    const weights = free().filter((column) => namesWeight(header(column)));
    if (weights.length > 1) doubts.push(`the columns ${names(weights)} could each be the weight`);
    if (weights.length > 0) chosen.weight = weights[0];
  }
  for (const axis of axes.filter((axis) => chosen[axis] === undefined)) {
    const numeric = free().filter(
      (column) => rank(column) === Infinity && valuesOf(table, column).some(startsWithNumber),
    );
    if (numeric.length === 0 && axis === "y") continue;
    if (numeric.length === 0) {
      const columns = `its columns are ${names(allColumns(table)) || "none"}`;
      throw new InputError(table.name, `${table.name} has no ${axis} column; ${columns}. Name them with --columns.`);
    }
    const onLine = axis === "y" ? " (y=none puts every sensor on the line)" : "";
    doubts.push(`no column is called ${axis}, and ${names(numeric)} could be it${onLine}`);
    chosen[axis] = numeric[0];
  }

  const [first, second] = open.map((axis) => unitOf(header(chosen[axis] ?? -1)));
  if (first && second && first !== second) {
    doubts.push(`${axes[0]} is in ${first} and ${axes[1]} in ${second}, and neither is converted`);
  }
  if (doubts.length > 0) {
    throw new Ambiguity(
      "columns",
      columnFlag(table, chosen),
      `${table.name}: ${doubts.join("; ")}. Choose with --columns.`,
    );
  }
  if (chosen.id === undefined) {
    const ids = unused().filter((column) => rank(column) < Infinity && valuesOf(table, column).length > 0);
    chosen.id =
      ids.sort((a, b) => rank(a) - rank(b))[0] ?? (table.instance ? null : findLabels(table, unused().slice(0, 1)));
  }
  return chosen;
}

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
export function chooseSensorColumns(table: Table, flag: string | undefined): SensorColumnMap {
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
