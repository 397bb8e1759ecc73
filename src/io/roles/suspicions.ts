import { formatNumber } from "../../problem/format.js";
import { describeValue, InputError } from "../../problem/input-error.js";
import { extent } from "../examples.js";
import { NumberReader } from "../numbers.js";
import { flagText, type ReadOptions } from "../options.js";
import { namesRange, namesTime, unitOf, type Assignment } from "../table/headers.js";
import { cellText, columnName, listed, type Row, type Table } from "../table/table.js";
import { columnFlag } from "./column-flag.js";
import {
  allColumns,
  couldBeLatitudes,
  isNumericColumn,
  looksLikeDegrees,
  looksLikePostcodes,
  valuesOf,
} from "./evidence.js";
import { findRepeats } from "./repeats.js";
import type { SensorColumnMap } from "./sensor-columns.js";

/** Signs that a table which could be read does not mean what it was read as. */

/** A table, and what was made of it. */
export interface Reading {
  table: Table;
  columns: SensorColumnMap;
  options: ReadOptions;
  sensors: { x: Float64Array; y?: Float64Array; weight?: Float64Array; id?: (string | number)[] };
}

const GIS_HEADER = /^(objectid|o?fid|ogc_fid|globalid|point_x|shape)$/i;

const findColumn = ({ table }: Reading, test: (header: string) => boolean): number | undefined =>
  allColumns(table).find((column) => test(table.headers?.[column] ?? "") && valuesOf(table, column).length > 0);

/** Goes over the same rows again, with one more column. */
function rescan(
  { table, columns }: Reading,
  extra: number | undefined,
  visit: (cells: Row, row: number) => void,
): void {
  const { id, ...others } = columns;
  table.scan({ numeric: [...Object.values(others), ...(extra === undefined ? [] : [extra])], id }, visit);
}

/** If x and y look like degrees: the value of `--columns` that reads them so, and a sentence that offers it. */
export function degreesInPlane(
  { table, columns, options, sensors: { x, y } }: Reading,
  hinted = false,
): { flag: string; doubt: string } | undefined {
  const { x: first, y: second, ...rest } = columns;
  if (!y || first === undefined || second === undefined || table.instance || table.crs?.startsWith("LOCAL_CS"))
    return undefined;
  const header = table.headers?.[first] ?? "";
  const unit = unitOf(header);
  if (unit !== undefined && unit !== "deg") return undefined;
  const fromGis = unit === "deg" || table.headers?.some((other) => GIS_HEADER.test(other));
  if (!looksLikeDegrees(x, y, hinted || fromGis)) return undefined;
  // A column called x is longitude. Without names, people put latitude first.
  const latFirst = couldBeLatitudes(x) && (!couldBeLatitudes(y) || !table.headers);
  const roles: Assignment = latFirst ? { lat: first, lon: second } : { lon: first, lat: second };
  const flag = columnFlag(table, { ...(!table.headers || options.columns !== undefined ? rest : {}), ...roles });
  const order =
    !table.headers && couldBeLatitudes(x) && couldBeLatitudes(y) ? " (swap the two if longitude comes first)" : "";
  const doubt = `x and y in ${table.name} look like degrees, such as (${x[0]}, ${y[0]}). If they are, give ${flagText("columns", flag)}${order}`;
  return { flag, doubt };
}

/** Without a header, any one or two columns of numbers are read. This says if one of them looks like no coordinate. */
export function labelsAsCoordinates({ table, columns, options, sensors: { x, y } }: Reading): string | undefined {
  if (table.headers || table.instance || options.columns !== undefined || columns.x === undefined) return undefined;
  const doubt = (column: number, kind: string): string =>
    `Column ${column + 1} of ${table.name} looks like ${kind}, not like a coordinate. Name x and y with --columns (y=none puts every sensor on the line).`;
  if (columns.y === columns.x || x.length < 2) return undefined;
  if (looksLikePostcodes(table, columns.x, columns.y)) return doubt(columns.x, "postcodes");
  if (!y || columns.y === undefined) return undefined;
  if (looksLikePostcodes(table, columns.y, columns.x)) return doubt(columns.y, "postcodes");
  // Sensors may well stand at 1, 2, 3, but then they are not much farther from the line than from each other.
  const counts = columns.id === undefined && (x[0] === 0 || x[0] === 1) && x.every((value, k) => value === x[0] + k);
  const far = (x.length < 5 ? 20 : 2) * x.length;
  return counts && y.some((value) => Math.abs(value) > far && value !== y[0])
    ? doubt(columns.x, "row numbers")
    : undefined;
}

/**
 * Repeated ids, and times without ids.
 * @throws InputError if most rows repeat an id at another time: the file is then a trace of movement.
 */
export function traceWarnings(reading: Reading): string[] {
  const { table, columns, options, sensors } = reading;
  const time = findColumn(reading, namesTime);
  const varies = time !== undefined && new Set(valuesOf(table, time).map(cellText)).size > 1;
  const timeName = time === undefined ? "" : `the time column ${columnName(table, time)}`;
  if (!sensors.id || columns.id === time) {
    return varies
      ? [
          `${table.name} has ${timeName} and no ids, so each row is taken as a sensor of its own. If it is a trace, keep the rows of one time.`,
        ]
      : [];
  }
  const { count, first } = findRepeats(sensors.id);
  if (count === 0) return [];
  const rows: string[] = [];
  const times = new Set<string>();
  let total = 0;
  rescan(reading, time, (cells, row) => {
    if (cellText(cells[columns.id as number]) !== first || total++ >= 5) return;
    rows.push(table.locate(row));
    times.add(cellText(cells[time ?? -1]));
  });
  const repeat = `${table.name} repeats the id ${describeValue(first)} (${listed(rows, total)})`;
  // A name may be a kind, such as "camera", and the time that of its installation.
  const identifies = !/name|label/i.test(table.headers?.[columns.id ?? -1] ?? "");
  if (identifies && times.size > 1 && count >= sensors.id.length / 2 && options.columns === undefined) {
    const fix = "Keep the rows of one time, or give --columns id=none if each row is a sensor of its own";
    throw new InputError(table.name, `${repeat} and has ${timeName}, so it looks like a trace of movement. ${fix}.`);
  }
  const more = count >= total ? `, and ${count} rows in all repeat an id` : "";
  return [
    `${repeat}${more}${time === undefined ? "" : `, and has ${timeName}`}. Each row is taken as a sensor of its own.`,
  ];
}

/** Latitude 33.9 beside a column that says S. */
export function hemisphereWarnings({ table, columns }: Reading): string[] {
  return [columns.lat, columns.lon].flatMap((column, k) => {
    if (column === undefined) return [];
    const letters = valuesOf(table, column + 1).map(cellText);
    const [positive, negative] = k === 0 ? "NS" : "EW";
    if (!letters.includes(negative) || !letters.every((letter) => letter === positive || letter === negative))
      return [];
    if (valuesOf(table, column).some((cell) => /[-−SW]/.test(cellText(cell)))) return [];
    return [
      `Column ${columnName(table, column + 1)} of ${table.name} says ${negative}, and is ignored. Give those degrees a minus sign.`,
    ];
  });
}

/** The least and the greatest value in a column that is called range or radius. */
export function ownRanges(reading: Reading): { column: string; least: number; most: number } | undefined {
  const { table, columns, options } = reading;
  const isRed = (header: string): boolean =>
    header.length === 1 && findColumn(reading, (other) => /^g$/i.test(other)) !== undefined;
  const column = findColumn(reading, (header) => namesRange(header) && !isRed(header));
  if (column === undefined || Object.values(columns).includes(column) || !isNumericColumn(table, column))
    return undefined;
  const numbers = new NumberReader(options.decimal);
  let [least, most] = [Infinity, -Infinity];
  rescan(reading, column, (cells, row) => {
    const value = numbers.read(cells[column], row, column);
    if (value < least) least = value;
    if (value > most) most = value;
  });
  return least <= most ? { column: columnName(table, column), least, most } : undefined;
}

/** What depends on the range, if that is known. */
export function rangeWarnings(reading: Reading, range?: number): string[] {
  const { table, sensors } = reading;
  const warnings: string[] = [];
  // In degrees, a range in metres dwarfs the whole deployment.
  const dwarfs =
    range !== undefined &&
    range >= 20 &&
    sensors.x.length > 1 &&
    [sensors.x, sensors.y ?? []].map(extent).every(([least, most]) => range > 10 * (most - least));
  const degrees = degreesInPlane(reading, dwarfs);
  if (degrees) warnings.push(`${degrees.doubt}; as it is, they are taken as a plane, and λ is not in metres.`);
  const own = ownRanges(reading);
  if (own && (own.least < own.most || (range !== undefined && own.least !== range))) {
    const values = own.least < own.most ? `differ, from ${own.least} to ${own.most}` : `are ${own.least}`;
    const taken =
      range === undefined ? "the solver takes one range for all" : `all are taken as ${formatNumber(range)}`;
    warnings.push(`The ranges in column ${own.column} of ${table.name} ${values}; ${taken}.`);
  }
  return warnings;
}
