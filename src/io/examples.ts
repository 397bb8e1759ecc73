import type { Line } from "./options.js";

/** Values for flags that are missing, taken from the data so that the suggested command has an answer. */

export function extent(values: ArrayLike<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  return values.length > 0 ? [least, most] : [0, 0];
}

/** West to east through the middle of the sensors, also where they straddle the date line. */
export function exampleLine({ x: longitudes, y: latitudes = longitudes }: { x: Float64Array; y?: Float64Array }): Line {
  const [south, north] = extent(latitudes);
  const [west, east] = extent(longitudes.map((value) => value - 360 * Math.round((value - longitudes[0]) / 360)));
  const round = (degrees: number): number => Number(degrees.toFixed(4));
  const point = (longitude: number): [number, number] => [
    round((south + north) / 2),
    round(longitude - 360 * Math.round(longitude / 360)),
  ];
  return [point(west), point(Math.max(east, west + 0.001))];
}

/** A line through the sensors, if they lie as far from the x-axis as those on a map's grid do. */
export function lineOnGrid({ x, y }: { x: Float64Array; y?: Float64Array }): Line | undefined {
  const [[west, east], [south, north]] = [extent(x), extent(y ?? [])];
  if (Math.max(south, -north) < Math.max(1e5, 10 * (east - west), 10 * (north - south))) return undefined;
  const middle = Math.round((south + north) / 2);
  return [
    [Math.floor(west), middle],
    [Math.floor(east) + 1, middle],
  ];
}

/** A round range with which about half of the sensors could cover the span. */
export function exampleRange(span: number, sensors: number): number {
  const least = span / Math.max(1, sensors);
  if (!(least > 0)) return 1;
  const exponent = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((range) => range >= least) ?? least;
}
