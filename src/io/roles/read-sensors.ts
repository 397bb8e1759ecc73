import { COORDINATE, WEIGHT, type Rule } from "../../problem/columns.js";
import { counted } from "../../problem/format.js";
import { badValue, InputError, oneOf } from "../../problem/input-error.js";
import { collect, type BadRow, type Field } from "./collect.js";
import { headersInFlag } from "./column-flag.js";
import { COORDINATE_WORDS, roleOf, SENSOR_ROLES, type SensorRole } from "../table/headers.js";
import { Needs } from "../needs.js";
import { Ambiguity, type ReadOptions, type Source } from "../options.js";
import { chooseSensorColumns, type SensorColumnMap } from "./sensor-columns.js";
import { openTable } from "../formats/open.js";
import { columnName, isBlank, listed, type Table, type TableFile } from "../table/table.js";

/** Sensors in the file's own coordinates. */
export interface SensorTable {
  /** If true, `x` holds longitudes and `y` latitudes, in degrees. */
  geographic: boolean;
  sensors: { x: Float64Array; y?: Float64Array; weight?: Float64Array; id?: (string | number)[] };
  /** The rows that `skipIncomplete` dropped: how many, and the first thousand. */
  skipped: { count: number; rows: BadRow[] };
  /** Sentences for the user: the columns used, and all that was guessed, passed over or dropped. */
  notes: string[];
}

export const LATITUDE: Rule = { least: -90, most: 90, fix: "a latitude lies between -90 and 90" };
export const LONGITUDE: Rule = { least: -180, most: 360, fix: "a longitude lies between -180 and 360" };
const RULES = { x: COORDINATE, y: COORDINATE, lat: LATITUDE, lon: LONGITUDE, weight: WEIGHT };

function describeColumns(table: Table, columns: SensorColumnMap, count: number): string {
  const used = SENSOR_ROLES.flatMap((role) => {
    const column = columns[role];
    return column === undefined
      ? []
      : [`${role} = ${table.headers?.[column] ? "" : "column "}${columnName(table, column)}`];
  });
  const isFilled = (column: number): boolean => table.sample.some((row) => !isBlank(row[column]));
  const ignored = [...Array(table.width).keys()].filter((k) => !Object.values(columns).includes(k) && isFilled(k));
  return (
    `Read ${counted(count, "sensor")} from ${table.name}: ${used.join(", ")}` +
    (columns.x !== undefined && columns.y === undefined ? "; no y, so all lie on the x-axis" : "") +
    (ignored.length > 0 ? `; columns ignored: ${listed(ignored.map((k) => columnName(table, k)))}.` : ".")
  );
}

function readTable(table: Table, options: ReadOptions, needs: Needs): SensorTable {
  if (table.sample.length === 0) {
    if (!table.instance) throw new InputError(table.name, `${table.name} has no rows of sensors.`);
    return { geographic: false, sensors: { x: new Float64Array() }, skipped: { count: 0, rows: [] }, notes: [] };
  }
  const columns = chooseSensorColumns(table, options.columns);
  const roles = (["x", "y", "lat", "lon", "weight"] as const).filter((role) => columns[role] !== undefined);
  const fields = roles.map((role): Field => {
    const field = { column: columns[role] as number, rule: RULES[role] };
    if (role === "weight") return { ...field, absent: 1, blank: table.instance ? undefined : 1 };
    return role === "y" && table.instance ? { ...field, absent: 0 } : field;
  });
  const { values, ids, badRows, badCount, defaulted } = collect(table, fields, {
    id: columns.id,
    decimal: options.decimal,
  });
  const column = (role: SensorRole): Float64Array | undefined => values[roles.findIndex((other) => other === role)];
  const [x, y, weight] = [column("x") ?? values[1], column("y") ?? column("lat"), column("weight")];

  const notes = [describeColumns(table, columns, x.length), ...table.notes];
  if (defaulted > 0) notes.push(`Took ${counted(defaulted, "blank weight")} as 1.`);
  if (badCount > 0) {
    const [{ where, problem }] = badRows;
    const fault = `${table.name}, ${where}: ${problem}.`;
    if (x.length === 0) throw new InputError(where, `${fault} No row can be used.`);
    const places = listed(
      badRows.map((row) => row.where),
      badCount,
      options.skipIncomplete ? 50 : 8,
    );
    const fix = badCount === 1 ? "Mend it, or drop it" : `Mend the ${badCount} such rows (${places}), or drop them`;
    if (options.skipIncomplete)
      notes.push(`Dropped ${counted(badCount, "incomplete row")}: ${places}. In ${where}, ${problem}.`);
    else needs.add(`${fault} ${fix} with --skip-incomplete.`, "skip-incomplete");
  }
  return {
    geographic: columns.lat !== undefined,
    sensors: { x, ...(y && { y }), ...(weight && { weight }), ...(ids && { id: ids }) },
    skipped: { count: badCount, rows: badRows },
    notes,
  };
}

/** Reads on past each doubt with a guess, and records it in `needs`, which the caller must settle. */
export function gatherSensors(
  file: TableFile,
  given: ReadOptions,
  needs: Needs,
): SensorTable & Pick<Table, "name" | "instance"> {
  if (given.decimal !== undefined) oneOf("--decimal", given.decimal, ["point", "comma"]);
  if (given.columns !== undefined && typeof given.columns !== "string") {
    throw badValue("--columns", given.columns, 'give text such as "id,x,y"');
  }
  const guessed = new Set<string>();
  for (let options = given; ;) {
    const inFlag = headersInFlag(options.columns);
    const recognises = (header: string): boolean => roleOf(header, COORDINATE_WORDS) !== undefined || inFlag(header);
    try {
      const table = file({ subject: "sensors", recognises }, options);
      return { ...readTable(table, options, needs), name: table.name, instance: table.instance };
    } catch (error) {
      const fresh = error instanceof Ambiguity && !guessed.has(error.option);
      if (!fresh) {
        // A fault that follows a guess may be the guess's.
        if (error instanceof InputError) needs.settle();
        throw error;
      }
      guessed.add(error.option);
      needs.add(error.message, error.option, error.guess);
      options = { ...options, [error.option]: error.guess };
    }
  }
}

/**
 * Reads a list of sensors from CSV, TSV, space-aligned text, JSON or .xlsx.
 * @throws InputError naming the cause, and the flags (here, options) that would settle it.
 */
export async function readSensors(source: Source, options: ReadOptions = {}): Promise<SensorTable> {
  const needs = new Needs();
  const { geographic, sensors, skipped, notes } = gatherSensors(await openTable(source, options), options, needs);
  needs.settle();
  return { geographic, sensors, skipped, notes };
}
