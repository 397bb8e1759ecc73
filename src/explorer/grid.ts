/** Drops the noise of binary fractions, so that three steps of 0.1 are 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(15)) + 0;

/** The largest round number that is at most `most`: one of `leading` times a power of ten. */
export function roundStep(most: number, leading: readonly number[] = [1, 2.5, 5]): number {
  const [digits, exponent] = most.toExponential(12).split("e");
  return Number(`${leading.findLast((one) => one <= Number(digits))}e${exponent}`);
}

export function snap(value: number, step: number): number {
  const steps = Math.round(value / step);
  return Number.isSafeInteger(steps) ? tidy(steps * step) : value;
}

/** The grid line that is `steps` lines on. From between two lines, the first step goes to the nearer one that way. */
export function stepAlong(value: number, steps: number, grid: number): number {
  const nearest = snap(value, grid);
  const isAhead = Math.sign(nearest - tidy(value)) === Math.sign(steps);
  return snap(tidySum(nearest, (isAhead ? steps - Math.sign(steps) : steps) * grid), grid);
}

/** A sum as it would be typed: with no more decimals than its terms can have. */
export function tidySum(a: number, b: number): number {
  const size = Math.max(Math.abs(a), Math.abs(b));
  return size === 0 ? 0 : snap(a + b, roundStep(size * 1e-13, [1]));
}

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
