import { chainReaches } from "../problem/accurate.js";

/** Sensors that touch, from an anchor on. Its end is kept as anchor + links·2r, so that rounding cannot add up. */
export class Chain {
  links = 0;

  constructor(
    private anchor: number,
    private readonly pitch: number,
  ) {}

  get end(): number {
    return this.anchor + this.links * this.pitch;
  }

  reaches(point: number): boolean {
    return chainReaches(this.anchor, this.links, this.pitch, point);
  }

  restart(anchor: number): void {
    this.anchor = anchor;
    this.links = 0;
  }
}
