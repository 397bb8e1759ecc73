/** A sensor at (x, y). A move costs its length times the weight. */
export interface Sensor {
  x: number;
  /** Defaults to 0. */
  y?: number;
  /** Defaults to 1. */
  weight?: number;
  id?: string | number;
}

/** A closed interval of the x-axis. It may be a single point. */
export interface Barrier {
  start: number;
  end: number;
}

export type Column = readonly number[] | Float64Array;

export interface SensorColumns {
  x: Column;
  y?: Column;
  weight?: Column;
  id?: readonly (string | number)[];
}

export interface BarrierColumns {
  start: Column;
  end: Column;
}

export interface Instance {
  /** A sensor at p on the axis covers [p − range, p + range]. The paper's r. */
  range: number;
  sensors: readonly Sensor[] | SensorColumns;
  barriers: readonly Barrier[] | BarrierColumns;
}

/** An instance written as lists of objects: the form to edit by hand. */
export interface ListInstance extends Instance {
  sensors: Sensor[];
  barriers: Barrier[];
}

/** What sensors that are not needed do: go to the line all the same (the paper's rule), or stay. */
export type SpareRule = "move" | "stay";
