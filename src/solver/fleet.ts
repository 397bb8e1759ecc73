import type { Barriers } from "../problem/barriers.js";
import type { SpareRule } from "../problem/instance.js";
import { toProblem, type Problem } from "../problem/problem.js";
import { costToBridge, costToReach, reachOf } from "../problem/reach.js";
import { seek, sortedWithIndices } from "../problem/sorting.js";

function gather(values: Float64Array, index: Int32Array): Float64Array {
  const gathered = new Float64Array(index.length);
  for (let i = 0; i < index.length; i++) gathered[i] = values[index[i]];
  return gathered;
}

/** The sensors sorted by x, as every algorithm numbers them. Neighbours on the line are then neighbours in memory. */
export class Fleet {
  readonly size: number;
  /** Whether all sensors are unweighted and on the line, so that an optimum keeps their order. */
  readonly keepsOrder: boolean;
  /** No budget below this is feasible under the spare rule. */
  readonly floor: number;

  private constructor(
    readonly problem: Problem,
    readonly spare: SpareRule,
    readonly barriers: Barriers,
    readonly x: Float64Array,
    /** Each sensor's place in the input. */
    readonly inputIndex: Int32Array,
    private readonly heights: Float64Array | null,
    private readonly weights: Float64Array | null,
  ) {
    this.size = x.length;
    this.keepsOrder = heights === null && weights === null;
    this.floor = spare === "move" ? problem.maxHeight : 0;
  }

  static of(problem: Problem, spare: SpareRule): Fleet {
    const { range, start, end, slack } = problem;
    const { keys, ids } = sortedWithIndices(problem.x);
    const weights = problem.weighted ? gather(problem.weight, ids) : null;
    const heights = problem.planar ? gather(problem.y, ids) : null;
    if (heights)
      for (let i = 0; i < heights.length; i++) heights[i] = Math.abs(heights[i]) * (weights ? weights[i] : 1);
    return new Fleet(problem, spare, { range, start, end, slack }, keys, ids, heights, weights);
  }

  /** The same sensors dropped onto the line, without weights. */
  shadow(): Fleet {
    return new Fleet(this.problem, this.spare, this.barriers, this.x, this.inputIndex, null, null);
  }

  /** A view of the barriers `first` to `last`, with the sensors that may reach them within the budget. */
  around(first: number, last: number, lambda: number): Fleet {
    const { range, start, end, slack } = this.barriers;
    const reach = 1.001 * (lambda / this.problem.minWeight + range) + 2 * (slack[first] + slack[last]);
    const from = seek(this.x, start[first] - reach, 0);
    const to = seek(this.x, end[last] + reach, from);
    const near = (column: Float64Array): Float64Array => column.subarray(first, last + 1);
    return new Fleet(
      this.problem,
      this.spare,
      { range, start: near(start), end: near(end), slack: near(slack) },
      this.x.subarray(from, to),
      this.inputIndex.subarray(from, to),
      this.heights?.subarray(from, to) ?? null,
      this.weights?.subarray(from, to) ?? null,
    );
  }

  /** |y|·weight. */
  height(sensor: number): number {
    return this.heights === null ? 0 : this.heights[sensor];
  }

  weight(sensor: number): number {
    return this.weights === null ? 1 : this.weights[sensor];
  }

  /** NaN for a sensor that cannot get to the line. */
  reach(sensor: number, lambda: number): number {
    return this.keepsOrder ? lambda : reachOf(lambda, this.height(sensor), this.weight(sensor));
  }

  /** The least budget that gets this many sensors to the line. */
  costToLand(count: number): number {
    return this.heights === null ? 0 : sortedWithIndices(this.heights).keys[count - 1];
  }

  /** Whether some sensor gets to the line for a budget in (low, high]. */
  hasHeightIn(low: number, high: number): boolean {
    const { heights } = this;
    if (heights === null || low >= high || low >= this.problem.maxHeight) return false;
    return heights.some((height) => height > low && height <= high);
  }

  costToReach(sensor: number, distance: number): number {
    return costToReach(distance, this.height(sensor), this.weight(sensor));
  }

  costToBridge(a: number, b: number, distance: number): number {
    return costToBridge(distance, this.height(a), this.weight(a), this.height(b), this.weight(b));
  }
}

/** The fleet of the instances given to `keepShape`. */
export const EMPTY_FLEET = Fleet.of(toProblem({ range: 0.5, sensors: [], barriers: [] }), "move");
