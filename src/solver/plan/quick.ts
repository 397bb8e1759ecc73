import type { Fleet } from "../fleet.js";
import { Replay } from "../replay.js";
import type { Stations } from "./stations.js";

/** The greedy's own cover, with every sensor as far right as it may go. Undefined if the budget is too small. */
export function quickCover(fleet: Fleet, order: Int32Array, budget: number): Stations | undefined {
  const { x } = fleet;
  const { range } = fleet.barriers;
  const sensors = new Int32Array(order.length);
  const positions = new Float64Array(order.length);
  const step = new Replay(fleet, order, budget);
  const { frontier } = step;
  let count = 0;
  while (step.next()) {
    const { sensor, reach } = step;
    const home = x[sensor];
    if (!frontier.admits(home - reach - range)) return undefined;
    const attached = frontier.anchor + (2 * frontier.links + 1) * range;
    sensors[count] = sensor;
    positions[count++] = attached > home + reach ? home + reach : attached < home - reach ? home - reach : attached;
  }
  return frontier.done ? { sensors: sensors.subarray(0, count), positions: positions.subarray(0, count) } : undefined;
}
