import { Thread } from "./thread.js";

export interface ScreenedCell {
  source: string;
  typeCheck: boolean;
}

/**
 * Says whether a notebook is free of type errors, in a fraction of the time that a new kernel takes to load the types.
 * It can only spare a kernel that work: any notebook that it does not clear is judged by the kernel itself.
 */
export class TypeScreen extends Thread<ScreenedCell[], boolean> {
  constructor() {
    super("type-screen-worker.js");
  }
}
