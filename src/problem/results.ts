import type { SpareRule } from "./instance.js";

export type Method = "auto" | "paper" | "residues" | "exhaustive";

/** Which cover to give: the one with the least total cost within the budget, or the one found soonest. */
export type PlanRule = "short" | "quick";

/** The points start, start + 2r, …: `count` of them. */
export interface PointRun {
  start: number;
  count: number;
}

/**
 * Barrier points that outnumber the sensors able to cover any of them within the budget `lambda`.
 * Each point stands infinitesimally right of its coordinate, by more than the point before it, unless it is
 * a barrier's end. So neighbours are more than 2r apart, and each needs a sensor of its own.
 */
export interface PointsWitness {
  kind: "points";
  lambda: number;
  runs: PointRun[];
}

/** Under `spare: "move"`, the sensor (an input index) whose way down to the line costs the most. */
export interface HeightWitness {
  kind: "height";
  sensor: number;
}

/** Barrier points, as in `PointsWitness`, that outnumber all the sensors there are. */
export interface CountWitness {
  kind: "count";
  runs: PointRun[];
}

/** Why a budget is too small. */
export type Witness = PointsWitness | HeightWitness;

/** Why λ* cannot be less: a witness for a budget just under it, or nothing when it is 0. */
export type Certificate = Witness | { kind: "zero" };

export interface Placement {
  /** Where each input sensor ends on the axis; NaN (null in JSON) if it stays off it. */
  positions: number[];
  /** The input indices of the sensors that the cover needs, from left to right. */
  used: number[];
}

export interface CostedPlacement extends Placement {
  /** The sum of the costs of all moves, the way down to the line included. */
  totalCost: number;
}

export interface Counts {
  /** Feasibility tests made. */
  tests: number;
  /** Candidate or event values computed. `"auto"` does not count them. */
  evaluations?: number;
}

export interface Optimum extends CostedPlacement {
  /** The version of this layout, for solutions that are stored. */
  format: 1;
  feasible: true;
  /** λ*, the least possible cost of the largest move. */
  lambda: number;
  spare: SpareRule;
  method: Method;
  certificate: Certificate;
  counts: Counts;
}

export interface TooFewSensors {
  format: 1;
  feasible: false;
  sensorsNeeded: number;
  sensorsAvailable: number;
  spare: SpareRule;
  method: Method;
  certificate: CountWitness;
}

export type Solution = Optimum | TooFewSensors;

export interface Yes extends CostedPlacement {
  feasible: true;
  lambda: number;
  spare: SpareRule;
}

export interface No {
  feasible: false;
  lambda: number;
  spare: SpareRule;
  witness: Witness;
  /** Present when no budget would do. */
  sensorsNeeded?: number;
}

export type Decision = Yes | No;

/** A result as it may have been stored: version 0.1.0 wrote no `totalCost`. */
export type Stored<Result> = Result extends CostedPlacement
  ? Omit<Result, "totalCost"> & { totalCost?: number }
  : Result;

export interface Verdict {
  valid: boolean;
  /** One sentence for each fault found; empty when valid. */
  reasons: string[];
  /** For a valid optimum: no budget under this one is enough. λ* lies between it and the solution's λ. */
  lowerBound?: number;
}

/** A witness or certificate in a person's terms. */
export interface Explanation {
  /** One or two plain sentences. Sensors appear by id where they have one. */
  text: string;
  /** The stretch of barrier from the first witness point to the last, if there are points. */
  stretch?: { start: number; end: number };
  /** The number of witness points. */
  points: number;
  /** Input indices of the sensors that can cover a witness point within the witness's budget. */
  reachers: number[];
  /** Input indices of the sensors whose move to that stretch costs λ*. Empty unless an optimum is explained. */
  binding: number[];
}
