import type { Barrier } from "../problem/instance.js";

/** A closed interval of the x-axis. */
export type Span = Barrier;

/** The stretch that each placed sensor covers, from left to right. NaN and null are sensors off the line. */
export function coveredSpans(positions: ArrayLike<number | null>, range: number): Span[] {
  const placed = Float64Array.from(Array.from(positions).filter((at): at is number => Number.isFinite(at)));
  return Array.from(placed.sort(), (at) => ({ start: at - range, end: at + range }));
}

/** Joins sorted spans that are at most `gap` apart. */
export function joinSpans(spans: Span[], gap: number): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of spans) {
    const last = joined.at(-1);
    if (last && start - last.end <= gap) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** The parts of the barriers that `cover` misses by more than each barrier's `slack`. Both lists are sorted. */
export function uncoveredSpans(barriers: Span[], slack: ArrayLike<number>, cover: Span[]): Span[] {
  const gaps: Span[] = [];
  let next = 0;
  barriers.forEach(({ start, end }, k) => {
    while (next < cover.length && cover[next].end < start - slack[k]) next++;
    for (let from = start; ; from = Math.max(from, cover[next++].end)) {
      const piece = cover[next] ?? { start: Infinity, end: Infinity };
      if (piece.start > from + slack[k]) gaps.push({ start: from, end: Math.min(piece.start, end) });
      if (piece.end >= end - slack[k]) break;
    }
  });
  return gaps;
}
