/** What passes between the kernel's two threads: the main one runs cells, and the switchboard talks to Jupyter. */
import type { Failure } from "../cells/failure.js";
import type { MimeBundle } from "../display/channel.js";

export interface SwitchboardData {
  connectionFile: string;
  /** Whether to print the ports, for a client that left the choice of them open. */
  announce: boolean;
  parent: number;
  memoryLimitMb: number;
  /** Indexed by `BACKLOG` and `HELD`. */
  shared: Int32Array;
}

/** How many outputs the switchboard has yet to take. */
export const BACKLOG = 0;
/** 1 while the main thread holds still to be stopped. */
export const HELD = 1;

/** The key, for `Symbol.for`, of the main thread's function by which the switchboard breaks into a loop. */
export const BREAK_IN = "barrier-coverage.break-in";

export type Question =
  | { type: "execute"; code: string; count: number; typeCheck?: boolean }
  | { type: "complete" | "inspect"; code: string; cursor: number }
  | { type: "isComplete"; code: string };

export type ToMain = Question | { type: "interrupt" } | { type: "exit" };

export interface Executed {
  result?: MimeBundle;
  failure?: Failure;
}

export type Published =
  | { type: "stream"; content: { name: string; text: string } }
  | { type: "display_data" | "update_display_data" | "error"; content: object };

export type ToSwitchboard =
  | { type: "output"; output: Published }
  | { type: "answer"; answer: object }
  | { type: "ready" | "interrupted" | "held" | "exiting" };
