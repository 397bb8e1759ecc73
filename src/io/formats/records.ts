import { isRecord } from "../../problem/columns.js";
import { describeValue, InputError } from "../../problem/input-error.js";
import { parseJson } from "../json.js";
import type { ReadOptions } from "../options.js";
import { LIMITS } from "../limits.js";
import { gridTable } from "../table/grid.js";
import { findLayout } from "../table/layout.js";
import { lookupTable, own, recordTable, type Origin } from "../table/lookup.js";
import { listed, SAMPLE_ROWS, type Quest, type Row, type Table, type TableFile } from "../table/table.js";
import type { TextFile } from "../text.js";
import { isGeoJson, openGeoJson } from "./geojson.js";

type Fields = Record<string, unknown>;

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

function tableAt(origin: Origin, value: unknown, path: string, quest: Quest, options: ReadOptions): Table {
  if (isGeoJson(Array.isArray(value) ? value[0] : value)) return openGeoJson(origin, value)(quest, options);
  const refuse = (problem: string): InputError => new InputError(path || origin.name, `${origin.name}: ${problem}.`);
  const descend = (key: string, from = origin): Table =>
    tableAt(from, own(value, key), path ? `${path}.${key}` : key, quest, options);
  const locate = (row: number): string => (path ? `${path}[${row}]` : `record ${row + 1}`);
  if (Array.isArray(value)) {
    if (value.length === 0 || value.some(isRecord)) return recordTable(origin, value, locate);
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
  const named = keys.length <= LIMITS.columns ? keys.filter(quest.recognises) : [];
  const odd = named.find((key) => !Array.isArray(value[key]));
  if (named.length > 0 && odd === undefined) return fromColumns(origin, value, path || quest.subject);
  if (odd !== undefined) {
    // pandas writes each column as an object keyed by the index.
    const first = value[odd];
    if (!isRecord(first) && !path && named.every((key) => !Array.isArray(value[key])))
      return recordTable(origin, [value], locate);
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
  if (tables.includes("features") && "spatialReference" in value) {
    throw refuse("it is Esri JSON; ask the service for f=geojson, or convert it with ogr2ogr");
  }
  if (tables.length > 1)
    throw refuse(
      `${listed(tables.map(describeValue))} could each be the ${quest.subject}; name one "${quest.subject}"`,
    );
  if (lists.length > 0) return fromColumns(origin, value, path || quest.subject);
  if (others.length > 0 && others.every((key) => isRecord(value[key]))) {
    if (others.length === 1 && !Object.keys(value[others[0]] as Fields).some(quest.recognises))
      return descend(others[0]);
    const records = others.map((id) => ({ id, ...(value[id] as Fields) }));
    return recordTable(origin, records, (row) => `record ${describeValue(others[row])}`);
  }
  throw refuse(`found no ${quest.subject}; give a list of records, or an instance { range, sensors, barriers }`);
}

/** The table in a JSON value: an instance's sensors or barriers, records, columns, rows or GeoJSON. */
export const jsonTable = (
  name: string,
  notes: string[],
  value: unknown,
  quest: Quest,
  options: ReadOptions = {},
): Table => tableAt({ name, notes: [...notes] }, value, "", quest, options);

export function openJson(file: TextFile, onProgress?: (share: number) => void): TableFile {
  const value = parseJson(file, onProgress);
  return (quest, options) => jsonTable(file.name, file.notes, value, quest, options);
}
