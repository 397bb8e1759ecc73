/** The benchmark's seeded workloads, as columns { range, x, y, start, end }. `y` is all zero unless `planar`. */

export const STANDARD_FAMILIES = ["roomy", "tight", "clustered", "fragments"];

function standard(family, n, planar, seed, barriers) {
  const random = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) + 0.5) / 2 ** 32;
  // [barriers, sensors needed per sensor given]
  const [m, demand] = { roomy: [n / 100, 0.5], tight: [1, 0.999], clustered: [n / 100, 0.8], fragments: [n / 2, 0.2] }[
    family
  ];
  const count = Math.max(1, Math.floor(barriers ?? m));
  const start = new Float64Array(count),
    end = new Float64Array(count);
  const length = (2 * n * demand) / count;
  let p = 0;
  for (let k = 0; k < count; k++) {
    start[k] = p;
    end[k] = p += count === 1 ? length : length * (0.5 + random());
    p += length * random() + 0.01;
  }
  const span = end[count - 1];
  const x = Float64Array.from({ length: n }, () =>
    family === "clustered" ? span * ((Math.floor(random() * 8) + 0.5) / 8 + (random() - 0.5) / 50) : span * random(),
  );
  const depth = { roomy: 5, fragments: 1 }[family] ?? span / 4000;
  const y = Float64Array.from({ length: n }, () => (planar ? (2 * random() - 1) * depth : 0));
  return { range: 1, x, y, start, end };
}

/** Inputs chosen to upset the sort or the search. Each reshapes a standard workload in place. */
const HARD = {
  "one-point": ["tight", ({ x, y }) => (x.fill(x[0]), y.fill(y[0]))],
  sorted: ["tight", ({ x }) => x.sort()],
  geometric: ["roomy", ({ x, end }) => x.set(x.map((value) => 1e12 ** (value / end[end.length - 1])))],
  deep: ["tight", ({ y }) => y.set(y.map((value) => value && 1e9 + value / 1e4))],
  outlier: ["roomy", ({ x }) => (x[0] = 1e15)],
};

export const HARD_FAMILIES = Object.keys(HARD);

/** @param barriers Their number, if not the family's own. */
export function workload(family, n, planar, seed = 1, barriers = undefined) {
  const [base, reshape] = HARD[family] ?? [family];
  const columns = standard(base, n, planar, seed, barriers);
  reshape?.(columns);
  return columns;
}

export const toInstance = ({ range, x, y, start, end }) => ({ range, sensors: { x, y }, barriers: { start, end } });
