/** Splits a double into halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** What rounding left out of `sum`, the computed a + b. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/**
 * to − from − steps·pitch, worked in twice the precision and rounded once. Values that are in order on paper
 * then stay in order, however far apart the coordinates that they come from.
 */
export function remainingDistance(from: number, to: number, steps: number, pitch: number): number {
  const whole = to - from;
  const span = steps * pitch;
  const rest = whole - span;
  return rest + (sumError(to, -from, whole) + sumError(whole, -span, rest) - productError(steps, pitch, span));
}

/**
 * Whether anchor + links·pitch ≥ target, free of rounding. λ* jumps on this question, so the solver and the verifier
 * must give it one answer.
 */
export function chainReaches(anchor: number, links: number, pitch: number, target: number): boolean {
  const span = links * pitch;
  const excess = anchor + span - target;
  const isClear = Math.abs(excess) >= 2 * Number.EPSILON * (Math.abs(anchor) + span);
  return isClear || links === 0 ? excess >= 0 : remainingDistance(anchor, target, links, pitch) <= 0;
}
