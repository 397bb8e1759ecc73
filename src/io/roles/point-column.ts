import { fitsDegrees, namesDegrees } from "../crs.js";
import { Ambiguity } from "../options.js";
import { words, type Assignment } from "../table/headers.js";
import { parsePoint, type PointCell } from "../table/positions.js";
import { columnName, listed, type Table } from "../table/table.js";
import { BLANK, columnFlag } from "./column-flag.js";
import { allColumns, couldBeLatitudes, looksLikeDegrees, mostly, valuesOf } from "./evidence.js";

/** A column that holds both coordinates has both roles, in the order in which its cells give them. */

const pointsOf = (table: Table, column: number): PointCell[] =>
  valuesOf(table, column).flatMap((cell) => parsePoint(cell) ?? []);

export const pointColumns = (table: Table): number[] =>
  allColumns(table).filter((column) => mostly(table, column, parsePoint));

/** The coordinate system that extended WKT names, as in SRID=3857;POINT(1 2). */
export function crsOfColumn(table: Table, column: number): string | undefined {
  const srid = pointsOf(table, column)[0]?.srid;
  return srid ? `EPSG:${srid}` : undefined;
}

/** The likeliest reading of a column, and whether its content or name bears that out. */
export function readingOf(table: Table, column: number): { roles: Assignment; sure: boolean } {
  const points = pointsOf(table, column);
  const pairs = points.flatMap(({ values }) => (values ? [values] : []));
  const [first, second] = [pairs.map((pair) => pair[0]), pairs.map((pair) => pair[1])];
  const [planar, lonFirst, latFirst] = [
    { x: column, y: column },
    { lon: column, lat: column },
    { lat: column, lon: column },
  ];
  const fit = pairs.every(([lon, lat]) => fitsDegrees(lon, lat));
  const degrees = looksLikeDegrees(first, second, true);
  const crs = crsOfColumn(table, column);
  if (crs) return { roles: namesDegrees(crs) && fit ? lonFirst : planar, sure: true };
  if (points[0].wkt) {
    if (degrees)
      return { roles: fit ? lonFirst : planar, sure: fit && (pairs.length === 1 || looksLikeDegrees(first, second)) };
    return { roles: planar, sure: !fit || pairs.length === 0 };
  }
  const header = words(table.headers?.[column] ?? "").join("");
  if (/lat.*(lon|lng)/.test(header)) return { roles: latFirst, sure: true };
  if (/(lon|lng).*lat/.test(header)) return { roles: lonFirst, sure: true };
  if (!degrees) return { roles: planar, sure: header === "xy" };
  const huddled = looksLikeDegrees(first, second);
  if (!couldBeLatitudes(first)) return { roles: lonFirst, sure: huddled };
  // People write latitude first. Programs, which write square brackets, differ.
  const bracketed = valuesOf(table, column).some((cell) => typeof cell !== "string" || cell.includes("["));
  return { roles: latFirst, sure: huddled && (!bracketed || !couldBeLatitudes(second)) };
}

/** @param columns At least one of `pointColumns`. */
export function choosePointColumn(table: Table, columns: number[], given: Assignment): Assignment {
  const [column] = columns;
  const { roles, sure } = readingOf(table, column);
  if (sure && columns.length === 1) return { ...given, ...roles };
  const [planar, lonFirst, latFirst] = [
    { x: column, y: column },
    { lon: column, lat: column },
    { lat: column, lon: column },
  ].map((reading) => columnFlag(table, reading));
  const doubt =
    columns.length > 1
      ? `the columns ${listed(columns.map((k) => columnName(table, k)))} could each hold the positions. Choose with --columns`
      : `the points in column ${columnName(table, column)} may be planar (--columns ${planar}) or in degrees (${lonFirst}${pointsOf(table, column)[0].wkt ? "" : `, or with latitude first ${latFirst}`})`;
  // Whole numbers are no degrees, and WKT fixes the order. Otherwise only the user can tell.
  const points = pointsOf(table, column);
  const likely =
    sure ||
    ("x" in roles
      ? points.every(
          ({ values = [0, 0] }) => values.every(Number.isInteger) || values.some((value) => Math.abs(value) > 360),
        )
      : points[0].wkt);
  throw new Ambiguity(
    "columns",
    likely ? columnFlag(table, { ...given, ...roles }) : BLANK,
    `${table.name}: ${doubt}.`,
  );
}
