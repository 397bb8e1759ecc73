import { asCode } from "./as-code.js";

/** An answer is not what the exercise asks for. */
export class Mismatch extends Error {
  override readonly name = "CheckFailed";

  constructor(
    readonly expected: string,
    readonly got?: string,
  ) {
    super(`Expected ${expected}${got === undefined ? "" : `; got ${got}`}.`);
  }
}

const RELATIVE_TOLERANCE = 1e-9;

function isSame(got: unknown, expected: unknown): boolean {
  if (got === expected) return true;
  if (typeof expected === "number") {
    // The cap keeps large whole numbers, such as indices, exact.
    const tolerance = Math.min(1e-3, RELATIVE_TOLERANCE * Math.max(1, Math.abs(expected)));
    return typeof got === "number" && Math.abs(got - expected) <= tolerance;
  }
  if (typeof expected !== "object" || typeof got !== "object" || !expected || !got) return false;
  if (Array.isArray(expected) && !(Array.isArray(got) && got.length === expected.length)) return false;
  if (expected instanceof Set || expected instanceof Map) {
    return got.constructor === expected.constructor && isSame([...(got as Set<unknown>)], [...expected]);
  }
  return Object.entries(expected).every(([key, value]) => isSame(Reflect.get(got, key), value));
}

/**
 * Fails the check unless `holds`.
 * @param expected Completes "Expected: …".
 * @param got Completes "Got: …". By default, the answer itself.
 */
export function insist(holds: boolean, expected: string, got?: string): void {
  if (holds !== true) throw new Mismatch(expected, got);
}

/** Fails the check unless the two agree: numbers to nine digits, lists item by item, objects in the expected fields. */
export function insistEqual(got: unknown, expected: unknown, what?: string): void {
  const describe = (value: unknown) => (what ? `${what} = ${asCode(value)}` : asCode(value));
  if (!isSame(got, expected)) throw new Mismatch(describe(expected), describe(got));
}

/** The same function, but it fails the check when it is called more than `most` times. */
export function limitCalls<Arguments extends unknown[], Result>(
  name: string,
  most: number,
  oracle: (...args: Arguments) => Result,
): (...args: Arguments) => Result {
  let calls = 0;
  return (...args) => {
    if (++calls > most) throw new Mismatch(`at most ${most} call${most === 1 ? "" : "s"} of ${name}`, "more than that");
    return oracle(...args);
  };
}
