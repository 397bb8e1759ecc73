import { counted } from "../../problem/format.js";
import { badValue, describeValue, InputError, oneOf } from "../../problem/input-error.js";
import { crsLabel, crsWarnings } from "../crs.js";
import { openTable } from "../formats/open.js";
import { Needs } from "../needs.js";
import { Ambiguity, type ReadOptions, type Source } from "../options.js";
import { COORDINATE_WORDS, roleOf, SENSOR_ROLES, type SensorRole } from "../table/headers.js";
import { columnName, isBlank, listed, type Table, type TableFile } from "../table/table.js";
import { transposed } from "../table/transpose.js";
import { looksTransposed } from "./bare-columns.js";
import { collect, type BadRow, type Collected } from "./collect.js";
import { BLANK, hasBlank, headersInFlag } from "./column-flag.js";
import { columnSamples } from "./evidence.js";
import { fieldOf } from "./fields.js";
import { crsOfColumn } from "./point-column.js";
import { chooseSensorColumns, type SensorColumnMap } from "./sensor-columns.js";
import {
  degreesInPlane,
  hemisphereWarnings,
  labelsAsCoordinates,
  rangeWarnings,
  traceWarnings,
  type Reading,
} from "./suspicions.js";

/** Sensors in the file's own coordinates. */
export interface SensorTable {
  /** If true, `x` holds longitudes and `y` latitudes, in degrees. */
  geographic: boolean;
  sensors: { x: Float64Array; y?: Float64Array; weight?: Float64Array; id?: (string | number)[] };
  /** The rows that `skipIncomplete` dropped: how many, and the first thousand. */
  skipped: { count: number; rows: BadRow[] };
  /** Sentences for the user: the columns used, and all that was guessed, passed over or dropped. */
  notes: string[];
  /** Signs that the file was not read as it was meant. Show them more loudly than the notes. */
  warnings: string[];
  /** The coordinate system, if the file names one. */
  crs?: string;
}

/** The sensors, and the reading behind them, from which more may be asked once the range is known. */
type Gathered = SensorTable & { reading: Reading };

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

/** Dropping is proposed only for rows that have no position. Any other may be a sensor with a slip in it. */
function judgeBadRows(
  { table, columns, options, sensors }: Reading,
  { badRows, badCount, mendable }: Collected,
  needs: Needs,
): string[] {
  if (badCount === 0) return [];
  const { where, problem } = (options.skipIncomplete ? undefined : mendable) ?? badRows[0];
  const garbled = /[^ -~]/.test(problem) ? table.notes.filter((note) => note.includes("--encoding")) : [];
  const fault = [`${table.name}, ${where}: ${problem}.`, ...garbled].join(" ");
  const outOfBounds = columns.lat !== undefined && problem.includes("lies between");
  const otherwise = outOfBounds
    ? " If the columns are swapped, or are a projected x and y, say so with --columns."
    : "";
  if (sensors.x.length === 0) throw new InputError(where, `${fault} No row can be used.${otherwise}`);
  const places = listed(
    badRows.map((row) => row.where),
    badCount,
    options.skipIncomplete ? 50 : 8,
  );
  if (options.skipIncomplete)
    return [`Dropped ${counted(badCount, "incomplete row")}: ${places}. In ${where}, ${problem}.`];
  const mend = badCount === 1 ? "Mend it" : `Mend the ${badCount} bad rows (${places})`;
  if (mendable)
    throw new InputError(where, `${fault} ${mend}; --skip-incomplete would drop what may be a sensor.${otherwise}`);
  needs.add(`${fault} ${mend}, or drop ${badCount === 1 ? "it" : "them"} with --skip-incomplete.`, "skip-incomplete");
  return [];
}

/** The name of an axis among the values of the only coordinate starts another variable. */
function refuseStacked(table: Table, column: number): void {
  table.scan({ numeric: [column] }, (cells, row) => {
    const label = cells[column];
    if (typeof label !== "string" || roleOf(label, COORDINATE_WORDS) === undefined) return;
    const fix = "put the variables side by side, as columns";
    throw new InputError(
      table.name,
      `${table.name}, ${table.locate(row)}: ${describeValue(label)} starts another variable below the first; ${fix}.`,
    );
  });
}

function readTable(table: Table, options: ReadOptions, needs: Needs, ask: boolean): Gathered {
  const { name } = table;
  if (table.sample.length === 0) {
    if (!table.instance) throw new InputError(name, `${name} has no rows of sensors.`);
    const reading = { table, options, columns: {}, sensors: { x: new Float64Array() } };
    return {
      reading,
      geographic: false,
      sensors: reading.sensors,
      skipped: { count: 0, rows: [] },
      notes: [],
      warnings: [],
    };
  }
  const columns = chooseSensorColumns(table, options);
  const roles = (["x", "y", "lat", "lon", "weight"] as const).filter((role) => columns[role] !== undefined);
  const fields = roles.map((role) => fieldOf(table, columns, role));
  const collected = collect(table, fields, { id: columns.id, decimal: options.decimal });
  const { values, ids, badRows, badCount, defaulted } = collected;
  const column = (role: SensorRole): Float64Array | undefined => values[roles.findIndex((other) => other === role)];
  const [x, y, weight] = [column("x") ?? values[1], column("y") ?? column("lat"), column("weight")];
  const sensors = { x, ...(y && { y }), ...(weight && { weight }), ...(ids && { id: ids }) };
  const reading = { table, columns, options, sensors };
  const geographic = columns.lat !== undefined;

  if (!y && badCount > 0) refuseStacked(table, fields[0].column);
  const degrees = ask && options.columns === undefined && !table.crs ? degreesInPlane(reading) : undefined;
  if (degrees) throw new Ambiguity("columns", degrees.flag, `${degrees.doubt}; if not, leave that flag out.`);
  const labels = labelsAsCoordinates(reading);
  if (ask && labels) throw new Ambiguity("columns", `x=${BLANK},y=${BLANK}`, `${labels} ${columnSamples(table)}`);

  const notes = [describeColumns(table, columns, x.length), ...table.notes];
  if (defaulted > 0) notes.push(`Took ${counted(defaulted, "blank weight")} as 1.`);
  notes.push(...judgeBadRows(reading, collected, needs));
  const warnings = [...(table.warnings ?? []), ...traceWarnings(reading), ...hemisphereWarnings(reading)];
  if (!options.transpose && looksTransposed(table))
    warnings.push(`${name} looks transposed. If each column is a sensor, give --transpose.`);
  const isGeometry = Object.entries(table.position ?? {}).some(([role, at]) => columns[role as SensorRole] === at);
  const crs = isGeometry ? table.crs : crsOfColumn(table, fields[0].column);
  if (crs && y && !geographic) notes.push(`The coordinates are planar, in the units of ${crsLabel(crs)}.`);
  if (y) warnings.push(...crsWarnings(crs, geographic, y[0]));
  if (labels) warnings.push(labels);
  return {
    reading,
    geographic,
    sensors,
    skipped: { count: badCount, rows: badRows },
    notes,
    warnings,
    ...(crs && { crs }),
  };
}

/**
 * Reads on past each doubt that has a guess, and records it in `needs`, which the caller must settle.
 * @param ask Make x and y that look like degrees or labels such a doubt, and not a warning.
 */
export function gatherSensors(file: TableFile, given: ReadOptions, needs: Needs, ask = false): Gathered {
  if (given.decimal !== undefined) oneOf("--decimal", given.decimal, ["point", "comma"]);
  if (given.columns !== undefined && typeof given.columns !== "string") {
    throw badValue("--columns", given.columns, 'give text such as "id,x,y"');
  }
  const guessed = new Set<string>();
  for (let options = given; ;) {
    const inFlag = headersInFlag(options.columns);
    const recognises = (header: string): boolean => roleOf(header, COORDINATE_WORDS) !== undefined || inFlag(header);
    try {
      const quest = { subject: "sensors", recognises } as const;
      const table = options.transpose
        ? transposed(file({ ...quest, recognises: () => false }, options), quest)
        : file(quest, options);
      return readTable(table, options, needs, ask);
    } catch (error) {
      const fresh = error instanceof Ambiguity && !guessed.has(error.option);
      if (!fresh) {
        // A fault that follows a guess may be the guess's.
        if (error instanceof InputError) needs.settle();
        throw error;
      }
      guessed.add(error.option);
      needs.add(error.message, error.option, error.guess);
      if (hasBlank(String(error.guess))) needs.settle();
      options = { ...options, [error.option]: error.guess };
    }
  }
}

/**
 * Reads a list of sensors from a table, a map or a simulator's scenario.
 * @throws InputError naming the cause, and the flags (here, options) that would settle it.
 */
export async function readSensors(source: Source, options: ReadOptions = {}): Promise<SensorTable> {
  const needs = new Needs();
  const { reading, ...read } = gatherSensors(await openTable(source, options), options, needs);
  needs.settle();
  return { ...read, warnings: [...read.warnings, ...rangeWarnings(reading)] };
}
