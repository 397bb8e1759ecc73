import { counted } from "./format.js";
import { badValue, InputError } from "./input-error.js";

/** Bounds that keep every square of a cost clear of overflow and underflow. */
export const LARGEST_COORDINATE = 1e100;
const LARGEST_WEIGHT = 1e30;
/** More than any move can cost within the limits on coordinates and weights, yet safe to square. */
export const LARGEST_BUDGET = 1e140;

/** What a numeric field may hold. */
export interface Rule {
  least: number;
  most: number;
  fix: string;
  /** The value of a field that is left out; a field without one is required. */
  fallback?: number;
}

export const COORDINATE: Rule = {
  least: -LARGEST_COORDINATE,
  most: LARGEST_COORDINATE,
  fix: "give a finite number (at most 1e100 in size)",
};
export const RANGE: Rule = {
  least: 1 / LARGEST_COORDINATE,
  most: LARGEST_COORDINATE,
  fix: "give a number greater than 0 (from 1e-100 to 1e100)",
};
export const HEIGHT: Rule = { ...COORDINATE, fallback: 0 };
export const WEIGHT: Rule = {
  least: 1 / LARGEST_WEIGHT,
  most: LARGEST_WEIGHT,
  fix: "give a number greater than 0 (from 1e-30 to 1e30)",
  fallback: 1,
};

export const obeys = (value: unknown, rule: Rule): value is number =>
  typeof value === "number" && value >= rule.least && value <= rule.most;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !isList(value);

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

function fromRows(rows: unknown[], table: string, field: string, rule: Rule, shape: string): Float64Array {
  const column = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isRecord(row)) throw badValue(`${table}[${i}]`, row, `give an object ${shape}`);
    const value = row[field] === undefined ? rule.fallback : row[field];
    if (!obeys(value, rule)) throw badValue(`${table}[${i}].${field}`, value, rule.fix);
    column[i] = value;
  }
  return column;
}

function firstOutside(values: Float64Array, least: number, most: number): number {
  for (let i = 0; i < values.length; i++) if (!(values[i] >= least && values[i] <= most)) return i;
  return -1;
}

function fromColumn(values: unknown, name: string, rule: Rule): Float64Array {
  if (!isList(values)) throw badValue(name, values, "give an array or Float64Array of numbers");
  const refuse = (i: number): InputError => badValue(`${name}[${i}]`, values[i], rule.fix);
  if (values instanceof Float64Array) {
    const outside = firstOutside(values, rule.least, rule.most);
    if (outside >= 0) throw refuse(outside);
    return values;
  }
  const column = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!obeys(value, rule)) throw refuse(i);
    column[i] = value;
  }
  return column;
}

/**
 * One checked column of a table given as rows or as columns. A caller's Float64Array is shared, never written to.
 * @param like A column read before, whose length this one must have.
 */
export function readColumn(
  data: unknown,
  table: "sensors" | "barriers",
  field: string,
  rule: Rule,
  like?: Float64Array,
): Float64Array {
  const shape = table === "sensors" ? "{ x, y }" : "{ start, end }";
  if (Array.isArray(data)) return fromRows(data, table, field, rule, shape);
  if (!isRecord(data)) throw badValue(table, data, `give a list of ${shape} objects, or one ${shape} of columns`);
  const name = `${table}.${field}`;
  const column = fromColumn(data[field], name, rule);
  if (like && column.length !== like.length) {
    throw new InputError(
      name,
      `${name} has ${counted(column.length, "value")}; give ${like.length}, like the other columns.`,
    );
  }
  return column;
}

/** Whether any row, or the object of columns, has the field. */
export function hasField(data: unknown, field: string): boolean {
  const has = (record: unknown): boolean => isRecord(record) && record[field] !== undefined;
  return Array.isArray(data) ? data.some(has) : has(data);
}
