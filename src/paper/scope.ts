/** Which instances each part of the paper takes. */
import { countSensorsNeeded } from "../problem/barriers.js";
import { counted } from "../problem/format.js";
import { badValue, InputError } from "../problem/input-error.js";
import type { Instance, SpareRule } from "../problem/instance.js";
import { readSpareRule, toProblem } from "../problem/problem.js";
import { Fleet } from "../solver/fleet.js";
import { refuseIfOffLimits } from "./off-limits.js";

export function anyFleet(instance: Instance, spare?: SpareRule): Fleet {
  refuseIfOffLimits();
  return Fleet.of(toProblem(instance), readSpareRule(spare));
}

export function lineFleet(instance: Instance): Fleet {
  const fleet = anyFleet(instance);
  if (fleet.keepsOrder) return fleet;
  const fault = fleet.problem.planar ? "a y that is not 0" : "a weight that is not 1";
  throw new InputError(
    "sensors",
    `A sensor has ${fault}, and the line algorithm takes only unweighted sensors on the line; ` +
      "use planeTest or solvePlane.",
  );
}

/** Parametric search needs curves that cross at most once, which hyperbolas of unlike weights do not. */
export function requireOneCrossing(fleet: Fleet): Fleet {
  if (!(fleet.problem.planar && fleet.problem.weighted)) return fleet;
  throw new InputError(
    "method",
    'The paper does not cover weighted sensors off the line, whose curves may cross twice; use method "auto".',
  );
}

export function requireCoverable(fleet: Fleet): Fleet {
  const needed = countSensorsNeeded(fleet.barriers);
  if (needed <= fleet.size) return fleet;
  throw new InputError(
    "sensors",
    `The barriers need ${counted(needed, "sensor")} and the instance has ${fleet.size}, so there is no λ*; ` +
      "add sensors, shorten a barrier or raise the range.",
  );
}

export function requireIndex(name: string, value: number, least: number, most: number): void {
  if (!(Number.isInteger(value) && value >= least && value <= most)) {
    throw badValue(name, value, `give a whole number from ${least} to ${most}`);
  }
}

const MOST_MATERIALISED = 1_000_000;

export function requireListable(what: string, length: number): void {
  if (length <= MOST_MATERIALISED) return;
  throw new InputError(
    "instance",
    `${what} has ${length} values, and at most ${MOST_MATERIALISED} are listed; use a smaller instance.`,
  );
}
