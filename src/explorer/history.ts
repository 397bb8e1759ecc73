const MOST_UNDONE = 200;

/** A value with undo and redo. The many previews of one drag become one step when it is committed. */
export class History<State> {
  current: State;
  private settled: State;
  private readonly past: State[] = [];
  private future: State[] = [];

  /** @param identity States for which it gives the same text are the same. */
  constructor(
    readonly first: State,
    private readonly identity: (state: State) => string,
  ) {
    this.current = this.settled = first;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  preview(state: State): void {
    this.current = state;
  }

  commit(): void {
    if (this.identity(this.current) !== this.identity(this.settled)) {
      if (this.past.push(this.settled) > MOST_UNDONE) this.past.shift();
      this.future = [];
    }
    this.settled = this.current;
  }

  cancel(): void {
    this.current = this.settled;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.settled);
    this.current = this.settled = state;
  }
}
