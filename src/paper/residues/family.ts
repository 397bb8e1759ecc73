import type { Instance } from "../../problem/instance.js";
import type { Fleet } from "../../solver/fleet.js";
import { constantCurve, sensorCurve, shiftCurve, type Curve } from "../plane/curves.js";
import { presentSensors } from "../plane/decision.js";
import { anyFleet } from "../scope.js";

/**
 * F, the 2n + 2m curves of the search by residues: x^l(λ) − r and x^r(λ) + r of each sensor in order of x, and then
 * both ends of each barrier. Every comparison in Theorem 2's test sets one of them against another plus a whole
 * number of lengths 2r, at most n + 1 either way.
 */
export function curveFamily(instance: Instance): Curve[] {
  return buildFamily(anyFleet(instance), Infinity);
}

/** Leaves out the sensors that cannot get to the line within the budget. */
export function buildFamily(fleet: Fleet, budget: number): Curve[] {
  const { range, start, end } = fleet.barriers;
  const family: Curve[] = [];
  for (const sensor of presentSensors(fleet, budget)) {
    family.push(shiftCurve(sensorCurve(fleet, sensor, -1), -1), shiftCurve(sensorCurve(fleet, sensor, 1), 1));
  }
  for (let k = 0; k < start.length; k++) family.push(constantCurve(start[k], range), constantCurve(end[k], range));
  return family;
}
