import { InputError } from "../../problem/input-error.js";
import { Ambiguity } from "../options.js";
import { COORDINATE_WORDS, roleOf, type Assignment } from "../table/headers.js";
import { parsePoint } from "../table/positions.js";
import { cellText, type Table } from "../table/table.js";
import { columnFlag } from "./column-flag.js";
import {
  allColumns,
  columnSamples,
  couldBeLatitudes,
  hemisphereColumns,
  isNumericColumn,
  looksLikeDegrees,
  looksLikePostcodes,
  numbersRows,
  samplePairs,
  startsWithNumber,
  valuesOf,
} from "./evidence.js";
import { choosePointColumn, pointColumns, readingOf } from "./point-column.js";

/** Two rows of many numbers, as MATLAB saves [x; y]; or rows that start with the names of the axes. */
export function looksTransposed(table: Table): boolean {
  const { headers, sample, width } = table;
  if (headers?.some((header) => roleOf(header, COORDINATE_WORDS))) return false;
  const labels = sample.map((row) => roleOf(cellText(row[0]), COORDINATE_WORDS));
  if (
    sample.length <= 6 &&
    ["x y", "lat lon"].some((axes) => axes.split(" ").every((axis) => labels.some((label) => label === axis)))
  )
    return width > 2 && isNumericColumn(table, 1);
  if (headers || sample.length !== 2 || width < 4) return false;
  return (
    allColumns(table).every((column) => isNumericColumn(table, column)) &&
    !(width < 7 && numbersRows(table, 0) && /^\d+$/.test(cellText(sample[0][0])))
  );
}

/** Roles in the order of the columns, such as "id,-,x,y". */
function inOrder(table: Table, assignment: Assignment): string {
  const roles = new Map(Object.entries(assignment).map(([role, column]) => [column, role]));
  return allColumns(table)
    .map((column) => roles.get(column) ?? "-")
    .join(",")
    .replace(/(?<!,-)(,-)+$/, "");
}

/** The roles in a table without a header, which only its content can tell. */
export function bareColumns(table: Table): Assignment {
  const { name } = table;
  const numeric = allColumns(table).filter((column) => isNumericColumn(table, column));
  const [points, angles] = [pointColumns(table), hemisphereColumns(table)];
  const others = allColumns(table).filter(
    (column) =>
      ![...numeric, ...points, angles?.lat, angles?.lon].includes(column) && valuesOf(table, column).length > 0,
  );
  const id = others[0] ?? null;
  const counter = numeric.length > 0 && numbersRows(table, numeric[0]) ? numeric[0] : null;
  if (angles) return { id: id ?? counter, ...angles };
  // Beside two columns of numbers, a pair such as "(3, 4)" may be anything.
  const telling = (column: number): boolean =>
    readingOf(table, column).sure || parsePoint(valuesOf(table, column)[0])?.wkt === true;
  if (points.length > 0 && (numeric.length !== 2 || points.some(telling)))
    return choosePointColumn(table, points, { id: id ?? counter });
  if (numeric.length === 0)
    throw new InputError(name, `${name} has no column of numbers; give a table with an x column.`);

  // Beside one column of numbers, cells such as "12 m" may be meant as y.
  const almostY = others.find((column) => valuesOf(table, column).some(startsWithNumber) && column > numeric[0]);
  const paddedIds = valuesOf(table, numeric[0]).some((cell) => /^0\d+$/.test(cellText(cell)));
  if (numeric.length === 1) return { id: id === almostY ? null : id, x: numeric[0], y: almostY ?? null };
  if (numeric.length === 2 && !paddedIds) return { id, x: numeric[0], y: numeric[1] };

  const turned = table.sample.length < numeric.length ? ", or give --transpose if each column is a sensor" : "";
  const ask = (guess: string, advice: string): Ambiguity => {
    const cause = `${name} has ${numeric.length} columns of numbers and no header; say what they are with --columns`;
    return new Ambiguity("columns", guess, `${cause}${advice}${turned}. ${columnSamples(table)}`);
  };
  const label = { id: counter ?? id };
  const rest = numeric.filter((column) => column !== counter);
  const inDegrees = rest
    .slice(1, 50)
    .flatMap((column, k) => (looksLikeDegrees(...samplePairs(table, rest[k], column)) ? [[rest[k], column]] : []));
  if (inDegrees.length === 1) {
    const [[a, b]] = inDegrees;
    const [latFirst, lonFirst, planar] = [
      { lat: a, lon: b },
      { lon: a, lat: b },
      { x: a, y: b },
    ].map((roles) => inOrder(table, { ...label, ...roles }));
    const guess = couldBeLatitudes(samplePairs(table, a, b)[0]) ? latFirst : lonFirst;
    throw ask(guess, `. Two look like degrees: ${latFirst} or ${lonFirst}; if they are planar, ${planar}`);
  }
  if (rest.length <= 2 && !rest.some((column, k) => looksLikePostcodes(table, column, rest[1 - k])))
    throw ask(inOrder(table, { ...label, x: rest[0], y: rest[1] }), ", in order, with - for one to ignore");
  throw ask(columnFlag(table, { ...(label.id !== null && label), x: undefined, y: undefined }), ", by their numbers");
}
