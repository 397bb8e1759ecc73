import type { Origin } from "../table/lookup.js";
import type { TableFile } from "../table/table.js";

/** Hears of each element below the root, and then makes the table. */
export interface XmlReader {
  open(name: string, attributes: Record<string, string>, parent: string): void;
  close(name: string, text: string, parent: string): void;
  finish(origin: Origin): TableFile;
}

export interface XmlPlace {
  /** The line being read, as "line 7". */
  where(): string;
  /** Counts points against the limit. */
  spend(points: number): void;
}
