/** FNV-1a. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) value = Math.imul(value ^ text.charCodeAt(k), 0x01000193);
  return value >>> 0;
}

/** How many ids repeat an earlier one, and the first that does. Sorted hashes take far less memory than a Set of ids. */
export function findRepeats(ids: readonly (string | number)[]): { count: number; first?: string } {
  const hashes = new Uint32Array(ids.length);
  for (let i = 0; i < ids.length; i++) hashes[i] = hash(String(ids[i]));
  const shared = new Set(hashes.toSorted().filter((value, k, sorted) => value === sorted[k - 1]));
  const seen = new Set<string>();
  let first: string | undefined;
  let count = 0;
  for (let i = 0; i < ids.length && shared.size > 0; i++) {
    if (!shared.has(hashes[i])) continue;
    const id = String(ids[i]);
    if (seen.has(id)) [first, count] = [first ?? id, count + 1];
    else seen.add(id);
  }
  return { count, first };
}
