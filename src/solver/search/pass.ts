import type { WorstChain } from "./chain-cost.js";

/** One greedy pass at a budget. */
export interface Pass extends WorstChain {
  lambda: number;
  feasible: boolean;
  /**
   * Sensors in the order tried, which a `Replay` turns into a cover or a witness. It ends where the pass first broke.
   * It stays good until the next pass with the same verdict.
   */
  order: Int32Array;
}

/** The default feasibility test. It keeps its working memory from one pass to the next. */
export interface Sweep {
  /** @param carryOn False stops at the first break, when only the verdict and the witness matter. */
  run(lambda: number, carryOn: boolean): Pass;
}
