/** Work that takes longer than this leaves too little of a frame for the browser's own. */
const MOST_MS_IN_FRAME = 3;

/** Does the work of a pointer move in the move's own frame while that is quick, and otherwise just after it. */
export class Pacer {
  private isSlow = true;
  private pending?: () => void;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param meanwhile What to show if the work is put off. Later work replaces any that is still waiting. */
  run(work: () => void, meanwhile: () => void): void {
    this.pending = work;
    if (!this.isSlow) return this.flush();
    meanwhile();
    this.timer ??= setTimeout(() => this.flush());
  }

  flush(): void {
    const work = this.pending;
    this.cancel();
    if (!work) return;
    const began = performance.now();
    work();
    this.isSlow = performance.now() - began > MOST_MS_IN_FRAME;
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.pending = this.timer = undefined;
  }
}
