import { looksNumeric, plainNumber } from "../numbers.js";

/** Positions that are not written as one number to a cell: angles with minutes and seconds, WKT, and pairs. */

const PART = String.raw`\d{1,3}(?:[.,]\d+)?`;
const DEGREES = `(${PART})(?: ?[°º˚d:] ?| |$)`;
const MINUTES = `(${PART})(?: ?['′’m:] ?| |$)`;
const SECONDS = `(${PART}) ?(?:["″”s]|['′’]{2})?`;
const ANGLE = new RegExp(`^${DEGREES}(?:${MINUTES}(?:${SECONDS})?)?$`);
const LONGEST_ANGLE = 48;

export interface Angle {
  degrees: number;
  /** Known if the text has a letter for its hemisphere. */
  axis?: "lat" | "lon";
}

/** Reads 50°00'04"N, N 50 00.067, +49:59:56, 50d00m04s and 50.001° S. */
export function parseAngle(cell: unknown): Angle | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_ANGLE) return undefined;
  const text = cell.trim().replace(/\s+/g, " ");
  // After "m", a small "s" is seconds and not south.
  const side = text.includes("m") ? /^([NSEW]) ?|( ?[NSEW])$/ : /^([NSEW]) ?|( ?[NSEW])$/i;
  const letter = side.exec(text)?.[0].trim().toUpperCase();
  const [, sign, rest] = /^([+−–-]?)(.*)$/s.exec(text.replace(side, "")) ?? [];
  const parts = ANGLE.exec(rest)?.slice(1).filter(Boolean);
  if (!parts || (sign && letter) || parts.slice(0, -1).some((part) => /[.,]/.test(part))) return undefined;
  const [whole, minutes = 0, seconds = 0] = parts.map((part) => Number(part.replace(",", ".")));
  // Rounding makes some programs write 60 seconds. "12 m" is a length.
  if (minutes >= 60 || seconds > 60 || (text.includes("m") && !text.includes("d"))) return undefined;
  const negative = letter ? "SW".includes(letter) : sign !== "" && sign !== "+";
  const degrees = (negative ? -1 : 1) * (whole + minutes / 60 + seconds / 3600);
  return { degrees, axis: letter === undefined ? undefined : "NS".includes(letter) ? "lat" : "lon" };
}

/** An angle that could be nothing else: 12:30:00 may be a time, and 12E a house. */
export function markedAngle(cell: unknown): Angle | undefined {
  return typeof cell === "string" &&
    /[°º˚]|^\s*[+−-]\d+:|\d[ .:d]\d.*[NSEW]\s*$|^\s*[NSEW] ?\d+[ .:]\d/.test(cell.slice(0, LONGEST_ANGLE))
    ? parseAngle(cell)
    : undefined;
}

const NUMBER = String.raw`([+−-]?[\d.]{1,40}(?:[eE][+-]?\d{1,3})?)`;
const DECIMAL = String.raw`([+−-]?\d{1,12}\.\d{1,30})`;
const WKT = /^(?:SRID=(\d+);\s*)?(?:MULTI)?(?:POINT|LINESTRING|POLYGON)\s*(?:ZM?|M)?\s*(?:\(\s*[\d(.+-]|EMPTY$)/i;
const WKT_POINT = new RegExp(String.raw`POINT[ZM\s]*\(\s*\(?${NUMBER}\s+${NUMBER}(?:\s+[\d.eE+-]+){0,2}\s*\)?\)$`, "i");
/** Open-data portals put a street address on the lines above the pair. */
const PAIR = new RegExp(
  String.raw`(?:^|\n)[([] ?${NUMBER} ?[,;] ?${NUMBER}(?: ?, ?[\d.-]+)? ?[)\]]$|^${DECIMAL}, ?${DECIMAL}$`,
);
const LONGEST_POINT = 400;

export interface PointCell {
  /** In the order written. Absent for a WKT geometry that is not one point. */
  values?: [number, number];
  /** WKT has x or longitude first. A pair may be in either order. */
  wkt: boolean;
  srid?: number;
}

/** 50°00'04"N 10°00'04"E, as web maps copy it. Its letters settle the order and the system, as extended WKT does. */
function anglePair(text: string): PointCell | undefined {
  const angles = /^(\d.{2,40}?[NSEW])[ ,;]+(\d.{2,40}[NSEW])$/.exec(text)?.slice(1).map(markedAngle);
  const [lon, lat] = ["lon", "lat"].map((axis) => angles?.find((angle) => angle?.axis === axis));
  return lon && lat && { values: [lon.degrees, lat.degrees], wkt: true, srid: 4326 };
}

export function parsePoint(cell: unknown): PointCell | undefined {
  const isList = Array.isArray(cell) && (cell.length === 2 || cell.length === 3) && cell.every(Number.isFinite);
  if (isList) return { values: [cell[0], cell[1]], wkt: false };
  if (typeof cell !== "string") return undefined;
  const text = cell.trim().slice(0, LONGEST_POINT);
  const geometry = WKT.exec(text);
  const numbers = (geometry ? WKT_POINT : PAIR).exec(text)?.slice(1).filter(Boolean).map(plainNumber);
  const values = numbers?.every(Number.isFinite) ? (numbers as [number, number]) : undefined;
  if (!geometry) return values ? { values, wkt: false } : anglePair(text);
  return { values, wkt: true, ...(geometry[1] && { srid: Number(geometry[1]) }) };
}

/** A cell that belongs in a row of data, and not in a header or a title. */
export const looksLikeValue = (cell: unknown): boolean =>
  looksNumeric(cell) || (typeof cell === "string" && (parsePoint(cell) ?? markedAngle(cell)) !== undefined);
