import { InputError } from "../../problem/input-error.js";
import { Ambiguity } from "../options.js";
import { countsRows } from "../table/grid.js";
import {
  COORDINATE_WORDS,
  hintOf,
  idRank,
  namesMeasure,
  namesWeight,
  roleOf,
  unitOf,
  type Assignment,
} from "../table/headers.js";
import { looksNumeric } from "../numbers.js";
import { parseAngle } from "../table/positions.js";
import { cellText, columnName, listed, type Table } from "../table/table.js";
import { columnFlag } from "./column-flag.js";
import {
  allColumns,
  columnSamples,
  hemisphereColumns,
  isNumericColumn,
  looksLikeDegrees,
  samplePairs,
  startsWithNumber,
  valuesOf,
} from "./evidence.js";
import { choosePointColumn, pointColumns } from "./point-column.js";

type Axis = keyof typeof COORDINATE_WORDS;

const headerOf = (table: Table, column: number): string => table.headers?.[column] ?? "";
const names = (table: Table, columns: number[]): string => listed(columns.map((column) => columnName(table, column)));
const unused = (table: Table, chosen: Assignment): number[] =>
  allColumns(table).filter((column) => !Object.values(chosen).includes(column));
const hasAny = (chosen: Assignment, ...axes: Axis[]): boolean => axes.some((axis) => typeof chosen[axis] === "number");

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

/** The roles of the coordinates, added to those given. A column gets one only by its name or its content. */
function withCoordinates(table: Table, given: Assignment): Assignment {
  const open = !hasAny(given, "x", "y", "lat", "lon");
  if (open && table.position) return { ...table.position, ...given };
  const points = pointColumns(table).filter((column) => !Object.values(given).includes(column));
  const free = unused(table, given).filter((column) => !isIndex(table, column) && !points.includes(column));
  const holdsNumbers = (column: number): boolean =>
    valuesOf(table, column).some((cell) => startsWithNumber(cell) || parseAngle(cell));
  const named = (axis: Axis): number[] =>
    free.filter((column) => roleOf(headerOf(table, column), COORDINATE_WORDS) === axis);
  const hinted = (axis: Axis): number[] =>
    free.filter((column) => {
      const header = headerOf(table, column);
      return (
        hintOf(header, COORDINATE_WORDS) === axis &&
        !namesMeasure(header) &&
        (holdsNumbers(column) || valuesOf(table, column).length === 0)
      );
    });
  const candidates = (axis: Axis): number[] => (named(axis).length > 0 ? named(axis) : hinted(axis));
  const hasBoth = (...axes: Axis[]): boolean => axes.every((axis) => candidates(axis).length > 0);
  const doubts: string[] = [];

  let geographic = hasAny(given, "lat", "lon");
  if (open) {
    const angles = hemisphereColumns(table);
    const planar =
      hasBoth("x", "y") && [candidates("x")[0], candidates("y")[0]].every((k) => isNumericColumn(table, k));
    if (angles && !planar && !hasBoth("lat", "lon")) return { ...given, ...angles };
    if (points.length > 0 && named("x").length === 0 && !planar && !hasBoth("lat", "lon"))
      return choosePointColumn(table, points, given);
    geographic = named("x").length === 0 && (hasBoth("lat", "lon") || named("lat").length + named("lon").length > 0);
    if (!geographic && hasBoth("lat", "lon") && named("lat").length > 0) {
      doubts.push("it has both x and latitude and longitude");
      geographic = !planar || looksLikeDegrees(...samplePairs(table, candidates("x")[0], candidates("y")[0]), true);
    }
  }

  const chosen = { ...given };
  const axes: Axis[] = geographic ? ["lat", "lon"] : ["x", "y"];
  const sought = axes.filter((axis) => given[axis] === undefined);
  const missing: Axis[] = [];
  // map_x and map_y are as good as x and y. Alone, north_gate is no evidence.
  const paired = sought.length === 2 && sought.every((axis) => named(axis).length === 0 && hinted(axis).length === 1);
  const partnered = axes.every((axis) => hasAny(given, axis) || candidates(axis).length > 0);
  const numeric = free.filter(
    (column) =>
      idRank(headerOf(table, column)) === Infinity && !namesWeight(headerOf(table, column)) && holdsNumbers(column),
  );
  for (const axis of sought) {
    const found = partnered ? candidates(axis) : named(axis);
    if (found.length > 1) doubts.push(`the columns ${names(table, found)} could each be ${axis}`);
    else if (found.length > named(axis).length && !paired)
      doubts.push(`the column ${names(table, found)} may be ${axis}`);
    if (found.length > 0) chosen[axis] = found[0];
    // With x and no other numbers, the sensors are on the line.
    else if (axis !== "y" || numeric.some((column) => column !== chosen.x)) missing.push(axis);
  }
  if (missing.length > 0) {
    const onLine = missing.includes("y") ? " (y=none puts every sensor on the line)" : "";
    const message = `${table.name} has no ${missing[0]} column; name it with --columns${onLine}. ${columnSamples(table)}`;
    if (numeric.length === 0) throw new InputError(table.name, message);
    const inDegrees =
      missing.length === 2 &&
      numeric.slice(1, 50).some((column, k) => looksLikeDegrees(...samplePairs(table, numeric[k], column)));
    const blanks = Object.fromEntries((inDegrees ? ["lat", "lon"] : missing).map((axis) => [axis, undefined]));
    throw new Ambiguity("columns", columnFlag(table, { ...chosen, ...blanks }), message);
  }

  const [first, second] = sought.map((axis) => unitOf(headerOf(table, chosen[axis] ?? -1)));
  if (first && second && first !== second)
    doubts.push(`${axes[0]} is in ${first} and ${axes[1]} in ${second}, and neither is converted`);
  if (doubts.length > 0) throw ask(table, chosen, doubts.join("; "));
  return chosen;
}

const ask = (table: Table, guess: Assignment, doubt: string): Ambiguity =>
  new Ambiguity("columns", columnFlag(table, guess), `${table.name}: ${doubt}. Choose with --columns.`);

/** The roles that `given` leaves open, from the headers. */
export function namedColumns(table: Table, given: Assignment): Assignment {
  const chosen = withCoordinates(table, given);
  if (chosen.weight === undefined) {
    const weights = unused(table, chosen).filter((column) => namesWeight(headerOf(table, column)));
    if (weights.length > 0) chosen.weight = weights[0];
    if (weights.length > 1) throw ask(table, chosen, `the columns ${names(table, weights)} could each be the weight`);
  }
  if (chosen.id === undefined) {
    const rank = (column: number): number => idRank(headerOf(table, column));
    const others = unused(table, chosen);
    const ids = others.filter((column) => rank(column) < Infinity && valuesOf(table, column).length > 0);
    chosen.id =
      ids.sort((a, b) => rank(a) - rank(b))[0] ?? (table.instance ? null : findLabels(table, others.slice(0, 1)));
  }
  return chosen;
}
