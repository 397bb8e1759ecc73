import { InputError } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { recordTable } from "../table/lookup.js";
import type { Table } from "../table/table.js";
import { lines, type TextFile } from "../text.js";

/** BonnMotion's movements: a line for each node, with a time and a position for each waypoint. The first is read. */
export function bonnMotionTable(file: TextFile): Table {
  const { name } = file;
  const nodes: Record<string, string>[] = [];
  const numbers: number[] = [];
  for (const [line, number] of lines(file)) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [time, x, y] = line.trim().split(/\s+/, 3);
    if (y === undefined || Number.isNaN(Number(time))) {
      throw new InputError(
        name,
        `${name}, line ${number}: a BonnMotion node starts with a time, x and y, between spaces.`,
      );
    }
    if (numbers.push(number) > LIMITS.mapPoints) throw overLimit(name, LIMITS.mapPoints, "nodes", "give them as CSV");
    nodes.push({ id: String(nodes.length), x, y });
  }
  const notes = [...file.notes, "Read as BonnMotion movements, at their start; later moves are ignored."];
  return recordTable({ name, notes }, nodes, (row) => `line ${numbers[row]}`);
}
