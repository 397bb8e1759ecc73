import type { Barriers } from "../problem/barriers.js";
import type { SpareRule } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { costToBridge, costToReach, reachOf } from "../problem/reach.js";
import { sortedWithIndices } from "../problem/sorting.js";

function gather(values: Float64Array, index: Int32Array): Float64Array {
  const gathered = new Float64Array(index.length);
  for (let i = 0; i < index.length; i++) gathered[i] = values[index[i]];
  return gathered;
}

/** The sensors sorted by x, as every algorithm numbers them. Neighbours on the line are then neighbours in memory. */
export class Fleet {
  readonly size: number;
  readonly x: Float64Array;
  /** Each sensor's place in the input. */
  readonly inputIndex: Int32Array;
  readonly barriers: Barriers;
  /** Whether all sensors are unweighted and on the line, so that an optimum keeps their order. */
  readonly keepsOrder: boolean;
  /** No budget below this is feasible under the spare rule. */
  readonly floor: number;
  private readonly heights: Float64Array | null = null;
  private readonly weights: Float64Array | null = null;

  constructor(
    readonly problem: Problem,
    readonly spare: SpareRule,
  ) {
    const { range, start, end, slack } = problem;
    const { keys, ids } = sortedWithIndices(problem.x);
    this.size = keys.length;
    this.x = keys;
    this.inputIndex = ids;
    this.barriers = { range, start, end, slack };
    this.keepsOrder = !problem.planar && !problem.weighted;
    this.floor = spare === "move" ? problem.maxHeight : 0;
    if (problem.weighted) this.weights = gather(problem.weight, ids);
    if (problem.planar) {
      const heights = (this.heights = gather(problem.y, ids));
      for (let i = 0; i < heights.length; i++) heights[i] = Math.abs(heights[i]) * this.weight(i);
    }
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

  costToReach(sensor: number, distance: number): number {
    return costToReach(distance, this.height(sensor), this.weight(sensor));
  }

  costToBridge(a: number, b: number, distance: number): number {
    return costToBridge(distance, this.height(a), this.weight(a), this.height(b), this.weight(b));
  }
}
