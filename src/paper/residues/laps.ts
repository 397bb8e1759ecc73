import { InputError } from "../../problem/input-error.js";
import { crossingApart, meetingOf, type Curve } from "../plane/curves.js";
import type { Interval } from "../plane/interval.js";

/**
 * Stage 3: each curve's lap, ⌊(curve − leader) / 2r⌋. A curve p places after its leader has a lap under p·span, and
 * passes each lap at most once. Those event values are a sorted array that is never built, so Lemma 3 searches them
 * all with O(N log N) crossings and O(log N) tests.
 */
export function countLaps(
  sorted: readonly Curve[],
  leaders: Int32Array,
  span: number,
  interval: Interval,
): Float64Array {
  const length = (place: number): number => (place - leaders[place]) * span;
  const reaches = (place: number, lap: number) => crossingApart(sorted[place], sorted[leaders[place]], 2 * lap);
  // A curve that loses ground on its leader passes the highest lap first.
  const gains = sorted.map((_, place) => reaches(place, 0).rising);
  const at = (place: number, index: number): number =>
    reaches(place, gains[place] ? index + 1 : length(place) - index).lambda;

  interval.evaluations += sorted.length;
  const passed = interval.narrowInArrays("lap", { count: sorted.length, length, at }, (place) =>
    meetingOf(sorted[place], sorted[leaders[place]]),
  );
  return passed.map((count, place) => (gains[place] ? count : length(place) - count));
}

/** A curve keeps its shift as a whole number of ranges, and doubles count exactly only up to 2⁵³. */
export function requireCountableLaps(sensors: number, barriers: number): void {
  const mostLaps = 2 * (sensors + barriers) * (sensors + 1);
  if (2 * mostLaps <= Number.MAX_SAFE_INTEGER) return;
  throw new InputError(
    "method",
    `With ${sensors} sensors and ${barriers} barriers, the search by residues may have to count past 2^53 ranges, ` +
      'which doubles cannot do exactly; use method "auto".',
  );
}
