import { COORDINATE, readColumn } from "../../problem/columns.js";
import { InputError } from "../../problem/input-error.js";
import { jsonTable } from "../formats/records.js";
import type { Needs } from "../needs.js";
import { Ambiguity, type DeploymentOptions } from "../options.js";
import type { Table } from "../table/table.js";
import { BARRIERS, readBarrierTable, type BarrierTable } from "./read-barriers.js";

export function listedBarriers(barriers: unknown): BarrierTable {
  const start = readColumn(barriers, "barriers", "start", COORDINATE);
  return { start, end: readColumn(barriers, "barriers", "end", COORDINATE, start), notes: [] };
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function readBarriersOrGuess(table: Table, options: DeploymentOptions, needs: Needs): BarrierTable {
  try {
    return readBarrierTable(table, options.decimal);
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error;
    needs.add(error.message, error.option, error.guess);
    return readBarrierTable(table, error.guess === "comma" ? "comma" : "point");
  }
}

/**
 * The barriers of the options if they give any, and otherwise those of the instance file.
 * @param fromFile Those of `barriersFile`.
 */
export function gatherBarriers(
  options: DeploymentOptions,
  fromFile: BarrierTable | undefined,
  { name, instance }: Table,
  needs: Needs,
): BarrierTable | undefined {
  const own = instance?.barriers;
  if (options.barriers === undefined && !fromFile) {
    if (own === undefined) return undefined;
    return { ...readBarriersOrGuess(jsonTable(name, [], { barriers: own }, BARRIERS), options, needs), notes: [] };
  }
  const given = listedBarriers(options.barriers ?? []);
  const notes = own === undefined ? [] : [`The barriers given replace those in ${name}.`];
  if (!fromFile) return { ...given, notes };
  if (fromFile.start.length === 0)
    throw new InputError("--barriers", "The file given with --barriers has no barriers in it.");
  return {
    start: joined(given.start, fromFile.start),
    end: joined(given.end, fromFile.end),
    notes: [...fromFile.notes, ...notes],
  };
}
