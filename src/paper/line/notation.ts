import type { Instance } from "../../problem/instance.js";
import { lineFleet, requireIndex } from "../scope.js";

/** An instance in the paper's symbols. Sensors count from 1 in order of x, and merged barriers from 1, left to right. */
export interface LineNotation {
  n: number;
  m: number;
  r: number;
  /** Where sensor s_i starts. */
  x(i: number): number;
  /** The left and right ends of barrier k. */
  a(k: number): number;
  b(k: number): number;
}

/** Numbers an instance as every index i, j and k of the line algorithm does, so that a formula can be typed as printed. */
export function lineNotation(instance: Instance): LineNotation {
  const { x, barriers } = lineFleet(instance);
  const fromOne = (name: string, values: Float64Array) => (index: number) => {
    requireIndex(name, index, 1, values.length);
    return values[index - 1];
  };
  const { range, start, end } = barriers;
  return { n: x.length, m: start.length, r: range, x: fromOne("i", x), a: fromOne("k", start), b: fromOne("k", end) };
}
