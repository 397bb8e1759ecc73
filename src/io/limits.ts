import { InputError } from "../problem/input-error.js";

export const MIB = 2 ** 20;

/** Past any of these a file is refused. docs/files.md lists them. */
export const LIMITS = {
  textBytes: 1024 * MIB,
  textRows: 10_000_000,
  rowCharacters: MIB,
  columns: 16_384,
  transposedRows: 100,
  jsonBytes: 400 * MIB,
  depth: 32,
  jsonValues: 30_000_000,
  jsonContainers: 6_000_000,
  jsonKeys: 1_000_000,
  xmlBytes: 256 * MIB,
  mapPoints: 2_000_000,
  octaveValues: 10_000_000,
  xlsxUnpackedBytes: 256 * MIB,
  xlsxParts: 10_000,
  xlsxRows: 1_048_576,
  xlsxCells: 20_000_000,
  xlsxPlanSensors: 500_000,
  reportSensors: 1_000_000,
} as const;

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export function overLimit(name: string, limit: number, unit: string, fix: string): InputError {
  return new InputError(name, `${name} is over the limit of ${grouped(limit)} ${unit}; ${fix}.`);
}

export function requireSize(name: string, size: number): void {
  if (size > LIMITS.textBytes) throw overLimit(name, LIMITS.textBytes / MIB, "MiB", "remove the unused columns");
}

export function rowTooLong(name: string, row: number): InputError {
  return overLimit(`${name}, row ${row},`, LIMITS.rowCharacters, "characters", "check its line ends and quotes");
}
