import { describeValue, InputError } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { recordTable } from "../table/lookup.js";
import type { Table } from "../table/table.js";
import { lines, type TextFile } from "../text.js";

const PLACEMENT = /(?:^|;)\s*\$(\S+)\s+set\s+([XY])_\s+([^;]*)/g;

/** An ns-2 scenario: where `$node_(0) set X_ 10.0` puts each node at the start. No Tcl is run. */
export function ns2Table(file: TextFile): Table {
  const { name } = file;
  const nodes = new Map<string, Record<string, string>>();
  const places: string[] = [];
  let moves = false;
  for (const [line, number] of lines(file)) {
    if (line.trimStart().startsWith("#")) continue;
    moves ||= line.includes("setdest");
    for (const [, variable, axis, value] of line.matchAll(PLACEMENT)) {
      if (/[$[]/.test(variable + value)) {
        const fix = "write the positions out as numbers, as setdest does";
        throw new InputError(
          name,
          `${name}, line ${number}: this ns-2 script computes ${describeValue(line.trim())}; ${fix}.`,
        );
      }
      const node = nodes.get(variable) ?? { id: /^node_?\((\d+)\)$/.exec(variable)?.[1] ?? variable, x: "", y: "" };
      if (!nodes.has(variable) && places.push(`line ${number}`) > LIMITS.mapPoints)
        throw overLimit(name, LIMITS.mapPoints, "nodes", "give them as CSV");
      node[axis.toLowerCase()] = value.trim();
      nodes.set(variable, node);
    }
  }
  const notes = [...file.notes, `Read as an ns-2 scenario${moves ? ", at its start; later moves are ignored" : ""}.`];
  return recordTable({ name, notes }, [...nodes.values()], (row) => places[row]);
}
