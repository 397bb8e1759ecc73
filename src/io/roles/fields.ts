import { COORDINATE, WEIGHT } from "../../problem/columns.js";
import { LATITUDE, LONGITUDE } from "../crs.js";
import { parseAngle, parsePoint } from "../table/positions.js";
import type { Table } from "../table/table.js";
import type { Field } from "./collect.js";
import type { SensorColumnMap } from "./sensor-columns.js";

const RULES = { x: COORDINATE, y: COORDINATE, lat: LATITUDE, lon: LONGITUDE, weight: WEIGHT };

/** How the cells of a role's column become numbers. */
export function fieldOf(table: Table, columns: SensorColumnMap, role: keyof typeof RULES): Field {
  const field = { column: columns[role] as number, rule: RULES[role] };
  if (role === "weight") return { ...field, absent: 1, blank: table.instance ? undefined : 1 };
  const sharing = Object.entries(columns).flatMap(([other, column]) =>
    other !== "id" && column === field.column ? [other] : [],
  );
  if (sharing.length > 1) {
    const [inWkt, inPair] = [role === "x" || role === "lon" ? 0 : 1, sharing.indexOf(role)];
    const parse = (cell: unknown): number => {
      const point = parsePoint(cell);
      return point?.values?.[point.wkt ? inWkt : inPair] ?? NaN;
    };
    return { ...field, parse, kind: "a point" };
  }
  if (role === "x" || role === "y") return role === "y" && table.instance ? { ...field, absent: 0 } : field;
  const parse = (cell: unknown): number => {
    const angle = parseAngle(cell);
    return angle && (angle.axis ?? role) === role ? angle.degrees : NaN;
  };
  return { ...field, parse };
}
