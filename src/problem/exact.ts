/** Comparisons that are never wrong: a float filter first, then BigInt. */

/** The number mantissa·2^exponent. Every finite double is one, and they are closed under + and ×. */
interface Dyadic {
  mantissa: bigint;
  exponent: number;
}

const bits = new DataView(new ArrayBuffer(8));

function dyadic(value: number): Dyadic {
  if (Number.isSafeInteger(value)) return { mantissa: BigInt(value), exponent: 0 };
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  const fraction = bits.getBigUint64(0) & 0xfffffffffffffn;
  const size = biased === 0 ? fraction : fraction | 0x10000000000000n;
  return { mantissa: value < 0 ? -size : size, exponent: Math.max(biased, 1) - 1075 };
}

function plus(a: Dyadic, b: Dyadic): Dyadic {
  if (a.exponent > b.exponent) return plus(b, a);
  return { mantissa: a.mantissa + (b.mantissa << BigInt(b.exponent - a.exponent)), exponent: a.exponent };
}

const times = (a: Dyadic, b: Dyadic): Dyadic => ({
  mantissa: a.mantissa * b.mantissa,
  exponent: a.exponent + b.exponent,
});
const square = (a: Dyadic): Dyadic => times(a, a);
const signOf = ({ mantissa }: Dyadic): number => (mantissa > 0n ? 1 : mantissa < 0n ? -1 : 0);

const exactOffset = (start: number, steps: number, pitch: number, target: number): Dyadic =>
  plus(plus(dyadic(start), times(dyadic(steps), dyadic(pitch))), dyadic(-target));

/** Three roundings, each at most ε/2 of the terms' total size. */
const offsetError = (start: number, span: number, target: number): number =>
  2 * Number.EPSILON * (Math.abs(start) + Math.abs(span) + Math.abs(target));

/** The sign of start + steps·pitch − target. */
export function compareChain(start: number, steps: number, pitch: number, target: number): number {
  const offset = start + steps * pitch - target;
  if (Math.abs(offset) > offsetError(start, steps * pitch, target)) return Math.sign(offset);
  return steps === 0 ? Math.sign(offset) : signOf(exactOffset(start, steps, pitch, target));
}

/** The sign of (the cost of moving a sensor to the point start + steps·pitch of the axis) − budget. */
export function compareCost(
  sensor: { x: number; y: number; weight: number },
  start: number,
  steps: number,
  pitch: number,
  budget: number,
): number {
  const { x, y, weight } = sensor;
  const along = start + steps * pitch - x;
  const cost = weight * Math.sqrt(along * along + y * y);
  // The last term covers squares that underflow.
  const error = weight * (offsetError(start, steps * pitch, x) + 1e-160) + 4 * Number.EPSILON * cost;
  if (Math.abs(cost - budget) > error && cost < Infinity) return Math.sign(cost - budget);
  const squaredLength = plus(square(exactOffset(start, steps, pitch, x)), square(dyadic(y)));
  return signOf(plus(times(squaredLength, square(dyadic(weight))), times(dyadic(budget), dyadic(-budget))));
}
