export type {
  ArraysRound,
  CandidateSetEvent,
  EventBatch,
  EventKind,
  EventValue,
  GreedyStep,
  PaperEvent,
  PaperObserver,
  ParametricStep,
  PlaneStep,
  ResidueStage,
  SortRound,
  WrappedCurve,
} from "./events.js";
export { attachedChain, type AttachedChain } from "./line/attached-chain.js";
export type { BarrierGroup } from "./line/barrier-groups.js";
export { listCandidates, type Candidate } from "./line/candidates.js";
export { chainArrays, type ChainArrays, type ChainArraysOptions, type Lookup } from "./line/chain-arrays.js";
export { greedyTest } from "./line/greedy.js";
export { lineNotation, type LineNotation } from "./line/notation.js";
export { pairArrays } from "./line/pair-arrays.js";
export { solveLine, type LineSearch } from "./line/solve-line.js";
export { longestCoveredPrefix } from "./plane/covered-prefix.js";
export { crossing, curveAt, sensorCurves, shiftCurve, type Crossing, type Curve } from "./plane/curves.js";
export { planeTest, presortedTest, type SensorOrders } from "./plane/decision.js";
export { lowerEnvelope, type Envelope, type EnvelopePiece } from "./plane/envelope.js";
export { sortParametrically, type ParametricSort } from "./plane/parametric-sort.js";
export { solvePlane, type PlaneSearch, type SolvePlaneOptions } from "./plane/solve-plane.js";
export { VanEmdeBoasTree, type VanEmdeBoasNode } from "./plane/van-emde-boas.js";
export { curveFamily } from "./residues/family.js";
export { solveResidues, type ResidueSearch } from "./residues/solve-residues.js";
export type { Observed, PlaneOptions } from "./options.js";
export { searchSortedArrays, type ArraySearch, type ArraySearchOptions, type SortedArrays } from "./sorted-arrays.js";
export type { TestResult } from "./test-run.js";
export { record, type Trace } from "./trace.js";
