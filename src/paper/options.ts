import type { SpareRule } from "../problem/instance.js";
import type { PaperObserver } from "./events.js";

export interface Observed {
  observer?: PaperObserver;
}

export interface PlaneOptions extends Observed {
  /** Default "move", the paper's rule. */
  spare?: SpareRule;
}
