import { isRecord } from "../../problem/columns.js";
import { describeValue, InputError } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { gridTable } from "../table/grid.js";
import { findLayout } from "../table/layout.js";
import { listed, SAMPLE_ROWS, type Quest, type Row, type Table } from "../table/table.js";

type Fields = Record<string, unknown>;
type Origin = Pick<Table, "name" | "notes" | "instance">;

/** A record's own keys, and those of the objects directly in it, as in { position: { x, y } }. */
function findFields(name: string, records: unknown[]): { paths: string[][]; introductions: number[] } {
  const seen = new Map<string, Set<string | undefined>>();
  const paths: string[][] = [];
  const introductions = new Set<number>();
  const add = (index: number, key: string, inner?: string): void => {
    if (seen.get(key)?.has(inner)) return;
    seen.set(key, (seen.get(key) ?? new Set()).add(inner));
    introductions.add(index);
    paths.push(inner === undefined ? [key] : [key, inner]);
    if (paths.length > LIMITS.columns) throw overLimit(name, LIMITS.columns, "different keys", "give plain records");
  };
  records.forEach((record, index) => {
    if (!isRecord(record)) return;
    for (const key in record) {
      const value = record[key];
      if (isRecord(value)) for (const inner in value) add(index, key, inner);
      else add(index, key);
    }
  });
  return { paths, introductions: [...introductions].slice(0, SAMPLE_ROWS) };
}

const own = (record: unknown, key: string): unknown =>
  isRecord(record) && Object.hasOwn(record, key) ? record[key] : undefined;

/** A table whose cells are fetched one by one, so that unused fields cost nothing. */
function lookupTable(
  origin: Origin,
  shape: Pick<Table, "headers" | "locate"> & { headers: string[]; length: number; telling?: number[] },
  cell: (row: number, column: number) => unknown,
  fault?: (row: number) => string | undefined,
): Table {
  const { headers, locate, length, telling = [] } = shape;
  if (headers.length > LIMITS.columns) throw overLimit(origin.name, LIMITS.columns, "columns", "remove some");
  const sampled = new Set([...Array(Math.min(length, SAMPLE_ROWS)).keys(), ...telling]);
  const sample = [...sampled].map((row) => headers.map((_, column) => cell(row, column)));
  const scan: Table["scan"] = ({ numeric, id }, visit) => {
    const columns = id === undefined ? numeric : [...numeric, id];
    const cells = new Array<unknown>(headers.length);
    for (let row = 0; row < length; row++) {
      for (const column of columns) cells[column] = cell(row, column);
      visit(cells, row, fault?.(row));
    }
  };
  return { ...origin, headers, width: headers.length, sample, locate, scan };
}

function fromRecords(origin: Origin, records: unknown[], locate: Table["locate"]): Table {
  const { paths, introductions } = findFields(origin.name, records);
  return lookupTable(
    origin,
    { headers: paths.map((path) => path.join(".")), locate, length: records.length, telling: introductions },
    (row, column) => paths[column].reduce(own, records[row]),
    (row) => (isRecord(records[row]) ? undefined : `it is ${describeValue(records[row])}, not an object`),
  );
}

function fromColumns(origin: Origin, fields: Fields, path: string): Table {
  const headers = Object.keys(fields).filter((key) => Array.isArray(fields[key]));
  const columns = headers.map((key) => fields[key] as unknown[]);
  const { length } = columns[0];
  const odd = columns.findIndex((column) => column.length !== length);
  if (odd >= 0) {
    const lengths = `"${headers[odd]}" has ${columns[odd].length} values and "${headers[0]}" has ${length}`;
    throw new InputError(path, `${origin.name}: ${lengths}; make the columns equally long.`);
  }
  return lookupTable(origin, { headers, locate: (row) => `${path}[${row}]`, length }, (row, k) => columns[k][row]);
}

function fromRows(origin: Origin, items: unknown[], quest: Quest): Table {
  const asRow = (item: unknown): Row => (Array.isArray(item) ? item : [item]);
  const head = items.slice(0, SAMPLE_ROWS).map(asRow);
  const forEachRow = (visit: (cells: Row) => void): void => items.forEach((item) => visit(asRow(item)));
  return gridTable({ ...origin, head, layout: findLayout(head, quest), forEachRow });
}

/** A GeoJSON feature as a record. Any geometry but a point leaves the position blank. */
function fromFeature(feature: unknown): Fields {
  const geometry = own(feature, "geometry");
  const coordinates = own(geometry, "type") === "Point" && own(geometry, "coordinates");
  const [longitude = null, latitude = null] = Array.isArray(coordinates) ? coordinates : [];
  const [id, properties] = [own(feature, "id"), own(feature, "properties")];
  return { ...(id !== undefined && { id }), ...(isRecord(properties) && properties), latitude, longitude };
}

function tableAt(origin: Origin, value: unknown, path: string, quest: Quest): Table {
  const refuse = (problem: string): InputError => new InputError(path || origin.name, `${origin.name}: ${problem}.`);
  const descend = (key: string, from = origin): Table =>
    tableAt(from, own(value, key), path ? `${path}.${key}` : key, quest);
  const locate = (row: number): string => (path ? `${path}[${row}]` : `record ${row + 1}`);
  if (Array.isArray(value)) {
    if (value.length === 0 || value.some(isRecord)) return fromRecords(origin, value, locate);
    // An instance keeps to the shapes that the library takes.
    const odd = origin.instance ? 0 : value.indexOf(null);
    if (odd < 0) return fromRows(origin, value, quest);
    const shape = quest.subject === "sensors" ? "{ x, y }" : "{ start, end }";
    throw refuse(`${locate(odd)}: it is ${describeValue(value[odd])}; give an object ${shape}`);
  }
  if (!isRecord(value))
    throw refuse(`${path || "its content"} is ${describeValue(value)}; give a list of ${quest.subject}`);

  const keys = Object.keys(value);
  const field = (wanted: string): string | undefined => keys.find((key) => key.trim().toLowerCase() === wanted);
  const subject = field(quest.subject);
  if (subject) {
    const [range, barriers] = ["range", "barriers"].map((wanted) => own(value, field(wanted) ?? wanted));
    return descend(subject, { ...origin, instance: { range, barriers } });
  }
  if (value.type === "FeatureCollection" && Array.isArray(value.features)) {
    return fromRecords(origin, value.features.map(fromFeature), (row) => `features[${row}]`);
  }
  const named = keys.length <= LIMITS.columns ? keys.filter(quest.recognises) : [];
  const odd = named.find((key) => !Array.isArray(value[key]));
  if (named.length > 0 && odd === undefined) return fromColumns(origin, value, path || quest.subject);
  if (odd !== undefined) {
    // pandas writes each column as an object keyed by the index.
    const first = value[odd];
    if (!isRecord(first) && !path && named.every((key) => !Array.isArray(value[key])))
      return fromRecords(origin, [value], locate);
    if (!isRecord(first))
      throw refuse(`${path ? `${path}.` : ""}${odd} is ${describeValue(first)}; give a list of numbers`);
    const index = Object.keys(first);
    const shape = {
      headers: keys,
      length: index.length,
      locate: (row: number) => `index ${describeValue(index[row])}`,
    };
    return lookupTable(origin, shape, (row, column) => own(value[keys[column]], index[row]));
  }

  const others = keys.filter((key) => key !== field("barriers"));
  const lists = others.filter((key) => Array.isArray(value[key]));
  const tables = lists.filter((key) => (value[key] as unknown[]).some((item) => typeof item === "object"));
  if (tables.length === 1) return descend(tables[0]);
  if (tables.length > 1)
    throw refuse(
      `${listed(tables.map(describeValue))} could each be the ${quest.subject}; name one "${quest.subject}"`,
    );
  if (lists.length > 0) return fromColumns(origin, value, path || quest.subject);
  if (others.length > 0 && others.every((key) => isRecord(value[key]))) {
    if (others.length === 1 && !Object.keys(value[others[0]] as Fields).some(quest.recognises))
      return descend(others[0]);
    const records = others.map((id) => ({ id, ...(value[id] as Fields) }));
    return fromRecords(origin, records, (row) => `record ${describeValue(others[row])}`);
  }
  throw refuse(`found no ${quest.subject}; give a list of records, or an instance { range, sensors, barriers }`);
}

/** The table in a JSON value: an instance's sensors or barriers, records, columns, rows, or GeoJSON points. */
export const jsonTable = (name: string, notes: string[], value: unknown, quest: Quest): Table =>
  tableAt({ name, notes: [...notes] }, value, "", quest);
