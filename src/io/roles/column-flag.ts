import { badValue, describeValue, type InputError } from "../../problem/input-error.js";
import { COORDINATE_WORDS, roleOf, SENSOR_ROLES, type Assignment, type SensorRole } from "../table/headers.js";
import { parsePoint } from "../table/positions.js";
import { listed, type Table } from "../table/table.js";

/** Stands in a suggested flag for what only the user can know. */
export const BLANK = "___";

export const hasBlank = (flag: string): boolean => flag.split(/[,=]/).includes(BLANK);

const SKIP = ["-", "_", "", "skip"];
/** The roles of a list of headers, by its length. */
const USUAL_ORDER: SensorRole[][] = [[], ["x"], ["x", "y"], ["id", "x", "y"], ["id", "x", "y", "weight"]];

const fold = (text: string): string => text.trim().toLowerCase();
const asRole = (word: string): SensorRole | undefined =>
  SENSOR_ROLES.find((role) => role === fold(word)) ?? roleOf(word, COORDINATE_WORDS);

/** The headers that the flag mentions, which help to find the header row. */
export function headersInFlag(flag: string | undefined): (header: string) => boolean {
  const names = (flag?.split(",") ?? []).map((item) => fold(item.slice(item.indexOf("=") + 1)));
  const telling = names.filter((name) => /\p{L}/u.test(name) && name !== "none");
  return (header) => telling.includes(fold(header));
}

function findHeader({ headers = [] }: Table, name: string): number[] {
  const matching = (same: (header: string) => boolean): number[] => [...headers.keys()].filter((k) => same(headers[k]));
  const exact = matching((header) => header === name.trim());
  return exact.length > 0 ? exact : matching((header) => fold(header) === fold(name));
}

/** Reads `--columns`: roles in the order of the columns, headers in the usual order, or role=header pairs. */
export function parseColumnFlag(flag: string, table: Table): Assignment {
  const refuse = (fix: string): InputError => badValue("--columns", flag, fix);
  const items = flag.split(",");
  if (hasBlank(flag) && findHeader(table, BLANK).length === 0)
    throw refuse(`name the columns in place of each ${BLANK}`);
  const pairs: [role: SensorRole | undefined, column: number | null][] = [];

  function locate(name: string): number | null {
    const found = findHeader(table, name);
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw refuse(`${found.length} columns are called ${describeValue(name)}, so give a number from 1`);
    if (fold(name) === "none") return null;
    if (/^\d+$/.test(name.trim()) && Number(name) >= 1 && Number(name) <= table.width) return Number(name) - 1;
    const known = table.headers
      ? listed(table.headers.map(describeValue), undefined, 20)
      : `numbered 1 to ${table.width}`;
    throw refuse(`${table.name} has no column ${describeValue(name.trim())}; its columns are ${known}`);
  }

  const byPairs = flag.includes("=");
  const allHeaders = items.every((item) => item !== "" && findHeader(table, item).length === 1);
  if (byPairs) {
    for (const item of items) {
      const [, role, name] = /^([^=]*)=(.*)$/s.exec(item) ?? [item, item, item];
      pairs.push([asRole(role), locate(name)]);
    }
  } else if (!allHeaders && items.every((item) => asRole(item) ?? SKIP.includes(fold(item)))) {
    if (items.length > table.width)
      throw refuse(`it names ${items.length} columns, and ${table.name} has ${table.width}`);
    items.forEach((item, column) => asRole(item) && pairs.push([asRole(item), column]));
  } else {
    const usual = (k: number): SensorRole | undefined => USUAL_ORDER[items.length]?.[k];
    items.forEach((item, k) => pairs.push([asRole(item) ?? usual(k), locate(item)]));
  }

  const assignment: Assignment = {};
  for (const [role, column] of pairs) {
    if (!role) throw refuse(`the roles are ${SENSOR_ROLES.join(", ")}, as in id,x,y or x=East,y=North`);
    if (role in assignment) throw refuse(`it gives ${role} twice`);
    if (
      role !== "id" &&
      column !== null &&
      !table.sample.some((row) => parsePoint(row[column])) &&
      SENSOR_ROLES.some((other) => other !== "id" && assignment[other] === column)
    ) {
      throw refuse("it gives one column two roles");
    }
    assignment[role] = column;
  }
  // A list says it all; pairs leave the other roles to the headers.
  if (!byPairs) for (const role of SENSOR_ROLES) assignment[role] ??= null;
  const has = (role: SensorRole): boolean => typeof assignment[role] === "number";
  if ((has("x") || has("y")) && (has("lat") || has("lon"))) throw refuse("give x and y, or lat and lon, but not both");
  const [first, second] = has("lat") || has("lon") ? (["lat", "lon"] as const) : (["x", "x"] as const);
  if (assignment[first] === null || assignment[second] === null) throw refuse("it needs an x, or both lat and lon");
  return assignment;
}

/** The flag that makes this assignment, by header where that is safe and otherwise by number. A role that is `undefined` is left blank. */
export function columnFlag(table: Table, assignment: Assignment): string {
  const name = (column: number | null | undefined): string => {
    if (column === undefined) return BLANK;
    if (column === null) return "none";
    const header = table.headers?.[column] ?? "";
    const usable = /^[\p{L}\p{N} _.()[\]-]{1,60}$/u.test(header) && findHeader(table, header).length === 1;
    return usable && header !== "none" ? header : String(column + 1);
  };
  return Object.entries(assignment)
    .map(([role, column]) => `${role}=${name(column)}`)
    .join(",");
}
