/**
 * The greedy test on an instance as it was meant, in whole centimetres, with no allowance for anything. It shares no
 * code with the solver. Only reaches are rounded, down to 2⁻¹⁵⁰ cm.
 */
const BITS = 150;
const fixed = (centimetres) => BigInt(centimetres) << BigInt(BITS);
const least = (a, b) => (a < b ? a : b);

function squareRoot(value) {
  if (value === 0n) return 0n;
  let root = BigInt(Math.ceil(Math.sqrt(Number(value)) * (1 + 1e-15)));
  for (let next; (next = (root + value / root) / 2n) < root;) root = next;
  return root;
}

/** @param lambda In metres. */
export function isFeasibleExactly({ range, sensors, barriers }, lambda, spare) {
  if (lambda < 0) return false;
  const budget = BigInt(Math.floor(lambda * 2 ** BITS)) * 100n;
  const r = fixed(range);
  let windows = [];
  for (const { x, y = 0, weight = 1 } of sensors) {
    const [way, height] = [budget / BigInt(weight), fixed(Math.abs(y))];
    if (way < height && spare === "move") return false;
    if (way < height) continue;
    const reach = y === 0 ? way : squareRoot(way * way - height * height);
    windows.push({ from: fixed(x) - reach - r, to: fixed(x) + reach + r });
  }
  windows = windows.sort((a, b) => (a.to < b.to ? -1 : a.to > b.to ? 1 : 0));

  // Every barrier point up to and including this one is covered.
  let covered;
  for (const barrier of barriers.toSorted((a, b) => a.start - b.start)) {
    const [start, end] = [fixed(barrier.start), fixed(barrier.end)];
    while (covered === undefined || covered < end) {
      const at = covered === undefined || covered < start ? start : covered;
      const index = windows.findIndex(({ from, to }) => from <= at && (to > at || to >= end));
      if (index < 0) return false;
      covered = least(windows.splice(index, 1)[0].to, at + 2n * r);
    }
  }
  return true;
}
