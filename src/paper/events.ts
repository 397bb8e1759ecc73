/**
 * What the algorithms report to an observer. The paper's indices (i, j, k, step) count from 1; a field named
 * `sensor`, and any list of sensors, holds input indices from 0.
 */
import type { IntervalEvent, TestEvent } from "../solver/events.js";
import type { Curve } from "./plane/curves.js";

/** No list in an event is longer than this, so that a trace's size does not grow with the instance. */
export const MOST_LISTED = 256;

/** One sensor's turn in Lemma 1. */
export interface GreedyStep {
  type: "greedy-step";
  i: number;
  sensor: number;
  /** 1: it is left behind. 2: it stays at its rightmost. 3: it is pulled back to p. 4: it cannot get back to p. */
  case: 1 | 2 | 3 | 4;
  /** The point p before the step, and its barrier. */
  frontier: number;
  k: number;
  /** Where the sensor is put, in cases 2 and 3. */
  position: number | null;
  /** p after the step and any jump over a gap. */
  next: number;
}

/** One step of the planar decision (Theorem 2, Lemma 10). */
export interface PlaneStep {
  type: "plane-step";
  step: number;
  /** R_{i−1}. */
  frontier: number;
  /** S_i1, from left to right. */
  covering: number[];
  /** S_i2, from left to right. */
  reachable: number[];
  /** s_g(i) and where it is put; null when both sets are empty. */
  sensor: number | null;
  position: number | null;
  /** R_i after any jump-over. */
  next: number;
  jumped: boolean;
}

/** Theorem 1 turns to the arrays of Λ₁, Λ₂ or Λ₃. */
export interface CandidateSetEvent {
  type: "candidate-set";
  set: 1 | 2 | 3;
  arrays: number;
  elements: number;
}

/** Lemma 3 is about to test `pivot`, or has finished (`pivot` is null). */
export interface ArraysRound {
  type: "arrays-round";
  round: number;
  pivot: number | null;
  /** Elements not yet ruled out, over all arrays. */
  surviving: number;
  /** For each array, the indices [from, to) that survive. */
  ranges: { from: number; to: number }[];
  evaluations: number;
}

/**
 * Where event values come from. "height" is a sensor first getting to the line, under spare "stay". The last four
 * are the stages of the search by residues.
 */
export type EventKind =
  | "height"
  | "right-order"
  | "left-order"
  | "covering"
  | "reachable"
  | "envelope"
  | "beta"
  | "jump"
  | "curve-order"
  | "group"
  | "lap"
  | "remainder-order";

export interface EventValue {
  lambda: number;
  /** The sensors whose curves meet there. */
  sensors: number[];
  /** The barrier end that a curve meets there, if one does. */
  point?: number;
}

/** A batch of event values, reported after the tests that placed λ* among them. */
export interface EventBatch {
  type: "event-batch";
  kind: EventKind;
  /** The step of Theorem 3, or the round of a parametric sort; otherwise 0. */
  step: number;
  /** Those inside `before` come first. */
  values: EventValue[];
  /** How many values there are, and how many lie inside `before`. */
  count: number;
  inside: number;
  tests: number;
  before: { low: number; high: number };
  after: { low: number; high: number };
}

/** The parametric sort has finished a round. Sensors in one block are not yet ordered among themselves. */
export interface SortRound {
  type: "sort-round";
  side: "right" | "left";
  round: number;
  comparisons: number;
  /** One from each block that the round split: the rest of that block was compared with it. */
  pivots: number[];
  blocks: number[][];
}

/** A step of Theorem 3 is over. It holds for every λ strictly between `low` and `high`. */
export interface ParametricStep {
  type: "parametric-step";
  step: number;
  /** R_{i−1}(λ). */
  frontier: Curve;
  /** S_i1, and S_i2 if S_i1 is empty. */
  covering: number[];
  reachable: number[];
  /** s_g(i); null when both sets are empty, and Lemma 13 ends the search. */
  sensor: number | null;
  /** R_i(λ) before the jump-over, and after it. */
  reached: Curve;
  next: Curve;
  low: number;
  high: number;
}

/** A curve of the search by residues, with what is known of it so far. */
export interface WrappedCurve {
  curve: Curve;
  /** From stage 2 on: its group, from 1 at the left. */
  group: number | null;
  /** From stage 3 on: how many whole lengths of 2r it lies right of its group's leader. */
  lap: number | null;
}

/** A stage of the search by residues is over. What it found holds for every λ strictly between `low` and `high`. */
export interface ResidueStage {
  type: "residue-stage";
  stage: 1 | 2 | 3 | 4;
  /** From left to right; after stage 4, by remainder within each group. */
  curves: WrappedCurve[];
  /** Tests made and crossings computed in this stage. */
  tests: number;
  evaluations: number;
  low: number;
  high: number;
}

export type PaperEvent =
  | TestEvent
  | IntervalEvent
  | GreedyStep
  | PlaneStep
  | CandidateSetEvent
  | ArraysRound
  | EventBatch
  | SortRound
  | ParametricStep
  | ResidueStage;

export type PaperObserver = (event: PaperEvent) => void;
