/** The three operations that the sweep needs of S_i2, on ranks from 0. */
export interface RankSet {
  insert(rank: number): void;
  delete(rank: number): void;
  /** Null when the set is empty. */
  readonly min: number | null;
}

/** Theorem 2's balanced search tree. All keys are known beforehand, so its shape is fixed. O(log n) an operation. */
export class RankTree implements RankSet {
  private readonly leaves: number;
  /** Whether any member lies under each node; node v has children 2v and 2v + 1. */
  private readonly occupied: Uint8Array;

  constructor(universe: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(universe, 1)));
    this.occupied = new Uint8Array(2 * this.leaves);
  }

  insert(rank: number): void {
    const { occupied } = this;
    for (let node = this.leaves + rank; node >= 1 && !occupied[node]; node >>= 1) occupied[node] = 1;
  }

  delete(rank: number): void {
    const { occupied } = this;
    for (let node = this.leaves + rank; node >= 1 && occupied[node]; node >>= 1) {
      occupied[node] = 0;
      if (occupied[node ^ 1]) return;
    }
  }

  get min(): number | null {
    if (!this.occupied[1]) return null;
    let node = 1;
    while (node < this.leaves) node = this.occupied[2 * node] ? 2 * node : 2 * node + 1;
    return node - this.leaves;
  }
}
