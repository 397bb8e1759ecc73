import { InputError } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { plainNumber } from "../numbers.js";
import { lookupTable } from "../table/lookup.js";
import type { Table } from "../table/table.js";
import { lines, type TextFile } from "../text.js";

/** The type GEO writes 38°24′ as 38.24. */
function fromMinutes(text = ""): number | string {
  const value = plainNumber(text);
  return Number.isNaN(value) ? text : Math.trunc(value) + ((value - Math.trunc(value)) * 100) / 60;
}

/** The NODE_COORD_SECTION of a TSPLIB file. */
export function tsplibTable(file: TextFile): Table {
  const { name } = file;
  const settings = new Map<string, string>();
  const rows: { cells: string[]; number: number }[] = [];
  let section = "";
  for (const [line, number] of lines(file)) {
    const text = line.trim();
    const [, keyword, value] = /^([A-Z_]{3,})\s*(?::\s*(.*))?$/.exec(text) ?? [];
    if (keyword) section = keyword;
    if (keyword === "DIMENSION" || keyword === "EDGE_WEIGHT_TYPE") settings.set(keyword, value ?? "");
    if (keyword || section !== "NODE_COORD_SECTION" || /^(#|$)/.test(text)) continue;
    if (rows.push({ cells: text.split(/\s+/, 5), number }) > LIMITS.mapPoints)
      throw overLimit(name, LIMITS.mapPoints, "nodes", "give them as CSV");
  }
  if (rows.length === 0) {
    throw new InputError(name, `${name} is a TSPLIB file without a NODE_COORD_SECTION; give one that has positions.`);
  }
  const [type = "EUC_2D", dimension = rows.length] = ["EDGE_WEIGHT_TYPE", "DIMENSION"].map((key) =>
    settings.get(key)?.slice(0, 20),
  );
  const warnings: string[] = [];
  if (Number(dimension) !== rows.length)
    warnings.push(`${name} has DIMENSION ${dimension}, but lists ${rows.length} nodes.`);
  if (!/^(EUC_|CEIL_|GEO)/.test(type)) warnings.push(`${name} measures distance by ${type}; moves here are Euclidean.`);
  const notes = [
    ...file.notes,
    `Read as TSPLIB${type === "GEO" ? ", whose GEO positions are degrees and minutes" : ""}.`,
  ];
  const headers = ["id", ...(type.startsWith("GEO") ? ["latitude", "longitude"] : ["x", "y"])];
  if (type.endsWith("3D") || rows[0].cells.length === 4) headers.push("z");
  return lookupTable(
    { name, notes, warnings },
    { headers, length: rows.length, locate: (row) => `line ${rows[row].number}` },
    (row, column) => (type === "GEO" && column > 0 ? fromMinutes(rows[row].cells[column]) : rows[row].cells[column]),
    (row) => (rows[row].cells.length === headers.length ? undefined : `it needs ${headers.join(", ")}, and no more`),
  );
}
