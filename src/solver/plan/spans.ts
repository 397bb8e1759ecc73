import { keepShape } from "../../problem/keep-shape.js";

/** Some intervals of positions for each step, from left to right, in one growing array. */
export class Spans {
  private bounds: Float64Array;
  private size = 0;
  private readonly stepEnds: Int32Array;

  constructor(steps: number) {
    this.bounds = new Float64Array(8 * steps + 2);
    this.stepEnds = new Int32Array(steps + 1);
  }

  add(from: number, to: number): void {
    if (this.size === this.bounds.length) {
      const bounds = new Float64Array(2 * this.size);
      bounds.set(this.bounds);
      this.bounds = bounds;
    }
    this.bounds[this.size++] = from;
    this.bounds[this.size++] = to;
  }

  /** Gives the step all intervals added since the step before. */
  close(step: number): void {
    this.stepEnds[step + 1] = this.size;
  }

  /** The right end of the step's interval that holds the position, or −Infinity if none does. */
  endOf(step: number, position: number): number {
    const { bounds, stepEnds } = this;
    for (let span = stepEnds[step]; span < stepEnds[step + 1] && bounds[span] < position; span += 2) {
      if (position <= bounds[span + 1]) return bounds[span + 1];
    }
    return -Infinity;
  }
}

keepShape(new Spans(0));
