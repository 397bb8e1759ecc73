import { describeValue } from "../../problem/input-error.js";
import { fitsDegrees } from "../crs.js";
import { extent } from "../examples.js";
import { looksNumeric, NumberReader } from "../numbers.js";
import { markedAngle } from "../table/positions.js";
import { cellText, columnName, isBlank, listed, SAMPLE_ROWS, type Table } from "../table/table.js";

/** What the content of a table's first rows says about its columns. */

export const allColumns = (table: Table): number[] => [...Array(table.width).keys()];

export const valuesOf = (table: Table, column: number): unknown[] =>
  table.sample.map((row) => row[column]).filter((cell) => !isBlank(cell));

export function mostly(table: Table, column: number, test: (cell: unknown) => unknown): boolean {
  const values = valuesOf(table, column);
  return values.length > 0 && values.filter(test).length >= values.length / 2;
}

export const isNumericColumn = (table: Table, column: number): boolean => mostly(table, column, looksNumeric);

export const startsWithNumber = (cell: unknown): boolean =>
  looksNumeric(cell) ||
  markedAngle(cell) !== undefined ||
  (typeof cell === "string" && /^\s*[+−-]?[\d.,]+\s*[\p{L}°]{0,6}\s*$/u.test(cell.slice(0, 200)));

/** Whole numbers that mostly go up by one, or that are padded with zeros. */
export function numbersRows(table: Table, column: number): boolean {
  const texts = valuesOf(table, column).map(cellText);
  if (!texts.every((text) => /^\d+$/.test(text))) return false;
  const steps = texts.slice(1).map((text, k) => Number(text) - Number(texts[k]));
  const counts =
    steps.length > 0 &&
    new Set(texts).size === texts.length &&
    steps.filter((step) => step === 1).length >= steps.length / 2;
  return counts || texts.some((text) => /^0\d/.test(text));
}

/** Five digits in every row, and not round, beside no other coordinate of that size. */
export function looksLikePostcodes(table: Table, column: number, other?: number): boolean {
  const isPostcode = (cell: unknown): boolean => /^\d{5}$/.test(cellText(cell));
  return (
    valuesOf(table, column).every(isPostcode) &&
    mostly(table, column, (cell) => !cellText(cell).endsWith("0")) &&
    (other === undefined || samplePairs(table, column, other)[1].every((value) => Math.abs(value) < 1000))
  );
}

/** The columns whose cells end in N or S, and in E or W, if there is one of each. */
export function hemisphereColumns(table: Table): { lat: number; lon: number } | undefined {
  const [lat, lon] = ["lat", "lon"].map((axis) =>
    allColumns(table).filter((column) => mostly(table, column, (cell) => markedAngle(cell)?.axis === axis)),
  );
  return lat.length === 1 && lon.length === 1 ? { lat: lat[0], lon: lon[0] } : undefined;
}

/** Two columns as numbers, from the rows that have both. */
export function samplePairs(table: Table, first: number, second: number): [number[], number[]] {
  const numbers = new NumberReader();
  const pairs = table.sample.map((row) => [first, second].map((column) => numbers.read(row[column], 0, column)));
  const whole = pairs.filter((pair) => pair.every(Number.isFinite));
  return [whole.map((pair) => pair[0]), whole.map((pair) => pair[1])];
}

/** Degrees need three decimals to place anything within 100 m. */
export function isFine(values: ArrayLike<number>): boolean {
  const some = Array.from({ length: Math.min(values.length, SAMPLE_ROWS) }, (_, k) => values[k]);
  return some.filter((value) => Number(value.toFixed(2)) !== value).length >= some.length / 2;
}

/**
 * Whether two columns, in either order, look like latitude and longitude: they are within bounds, have many decimals,
 * and huddle far from the origin, as planar coordinates seldom do.
 * @param hinted Something else speaks for degrees, so they need only huddle or have many decimals.
 */
export function looksLikeDegrees(first: ArrayLike<number>, second: ArrayLike<number>, hinted = false): boolean {
  const [a, b] = [extent(first), extent(second)];
  // Sensors along a parallel or a meridian may share one round value.
  const fine = isFine(first) ? isFine(second) || b[0] === b[1] : isFine(second) && a[0] === a[1];
  const fit = (lon: number[], lat: number[]): boolean => fitsDegrees(lon[0], lat[0]) && fitsDegrees(lon[1], lat[1]);
  if (!fit(a, b) && !fit(b, a)) return false;
  const span = Math.max(a[1] - a[0], b[1] - b[0]);
  const away = [a, b].map(([least, most]) => Math.max(0, least, -most));
  const [near, far] = [Math.min(...away), Math.max(...away)];
  const huddled = span > 0 && (far >= 50 * span || (first.length >= 5 && near >= 4 * span));
  if (far <= 2) return false;
  if (hinted) return fine ? far > span : huddled && span < 1;
  // Beside a round value, the other must be far out too: (0.125, 50), (0.375, 50) is a row on a plane.
  return fine && huddled && ((isFine(first) && isFine(second)) || near >= 50 * span);
}

export const couldBeLatitudes = (values: ArrayLike<number>): boolean =>
  extent(values).every((value) => Math.abs(value) <= 90);

/** A line for each column, with its first values, for the user to choose from. */
export function columnSamples(table: Table): string {
  const MOST = 24;
  const show = (cell: unknown): string =>
    looksNumeric(cell) ? cellText(cell).slice(0, 30) : describeValue(cellText(cell).replace(/(?<=^.{30}).+/s, "…"));
  const lines = allColumns(table)
    .slice(0, MOST)
    .map((column) => {
      const values = valuesOf(table, column).slice(0, 3).map(show);
      return `\n  ${columnName(table, column)}: ${listed(values) || "blank"}`;
    });
  return `Its columns begin:${lines.join("")}${table.width > MOST ? `\n  and ${table.width - MOST} more` : ""}`;
}
