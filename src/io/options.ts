import { InputError } from "../problem/input-error.js";
import type { Barrier } from "../problem/instance.js";

/** A path, "-" for standard input, or a file's bytes. */
export type Source = string | Uint8Array;

/** Two points as [x, y], or as [latitude, longitude] if that is how the sensors are given. */
export type Line = readonly [from: readonly [number, number], to: readonly [number, number]];

/** Each option is the command's flag of the same name. */
export interface ReadOptions {
  /** What the columns hold: in order, as "id,x,y", or by header, as "x=East,y=North". */
  columns?: string;
  /** The decimal mark, for files that leave it in doubt. */
  decimal?: "point" | "comma";
  /** For text that is not UTF-8, UTF-16 or Windows-1252, such as "shift_jis". */
  encoding?: string;
  /** The sheet of a workbook, by name or by number from 1. */
  sheet?: string;
  /** The file has a column for each sensor, and a row for each coordinate. */
  transpose?: boolean;
  /** Drop and report rows with a bad or blank value, instead of refusing the file. */
  skipIncomplete?: boolean;
  /** Told the share of the work done, from 0 to 1. It starts again for each pass over the data. */
  onProgress?: (share: number) => void;
}

export interface DeploymentOptions extends ReadOptions {
  range?: number;
  barriers?: readonly Barrier[];
  /** A table of starts and ends, or a fence drawn on a map, which also gives the line. Added to `barriers`. */
  barriersFile?: Source;
  /** The line that the barriers lie on. Default: the x-axis. */
  line?: Line;
}

/** A doubt that an option settles. `guess` lets a reader go on, and find what else the user must supply. */
export class Ambiguity extends InputError {
  constructor(
    readonly option: "columns" | "decimal" | "sheet" | "transpose",
    readonly guess: string | true,
    message: string,
  ) {
    super(`--${option}`, message);
  }
}

/** A flag as it can be pasted into a shell. Text from a file must not run there. */
export function flagText(flag: string, value: string): string {
  if (/^[\p{L}\p{N}_.,:=+-]+$/u.test(value)) return `--${flag} ${value}`;
  return /["$`\\!]/.test(value) ? `--${flag} '${value.replaceAll("'", "'\\''")}'` : `--${flag} "${value}"`;
}
