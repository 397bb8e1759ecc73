import geographiclib from "geographiclib-geodesic";
import { obeys } from "../../problem/columns.js";
import { badValue, InputError } from "../../problem/input-error.js";
import { sensorName } from "../../problem/problem.js";
import { extent } from "../examples.js";
import { LATITUDE, LONGITUDE } from "../crs.js";
import { samePoint, type Frame } from "./frame.js";
import type { Line } from "../options.js";

const { WGS84 } = geographiclib.Geodesic;
const RADIANS = Math.PI / 180;

/** Within this many metres of the centre, the projection overstates no distance by more than 0.07%. */
export const GREATEST_RADIUS = 400_000;

/**
 * The azimuthal equidistant projection of the WGS 84 ellipsoid, centred on the middle of the line, in metres.
 * The geodesic through the two points becomes the x-axis, and distances along it stay true.
 */
export function globeFrame(line: Line): Frame {
  for (const [latitude, longitude] of line) {
    if (!obeys(latitude, LATITUDE))
      throw badValue("A latitude of --line", latitude, "write each point as latitude,longitude");
    if (!obeys(longitude, LONGITUDE)) throw badValue("A longitude of --line", longitude, LONGITUDE.fix);
  }
  const [[lat1, lon1], [lat2, lon2]] = line;
  const { s12: length = 0, azi1: bearing = 0 } = WGS84.Inverse(lat1, lon1, lat2, lon2);
  if (length === 0) throw samePoint();
  const { lat2: centreLat = 0, lon2: centreLon = 0, azi2: heading = 0 } = WGS84.Direct(lat1, lon1, bearing, length / 2);
  return {
    length,
    toLine(longitude, latitude) {
      const { s12: distance = 0, azi1: azimuth = 0 } = WGS84.Inverse(centreLat, centreLon, latitude, longitude);
      const turn = (heading - azimuth) * RADIANS;
      return [length / 2 + distance * Math.cos(turn), distance * Math.sin(turn)];
    },
    fromLine(along) {
      const { lat2: latitude = NaN, lon2: longitude = NaN } = WGS84.Direct(lat1, lon1, bearing, along);
      return [longitude, latitude];
    },
  };
}

interface Projected {
  range: number;
  sensors: { x: Float64Array; y?: Float64Array };
  barriers: { start: Float64Array; end: Float64Array };
}

/** Everything must lie near the centre of the projection. */
export function requireWithin(length: number, instance: Projected, lineGiven: boolean): void {
  const { sensors, barriers } = instance;
  const radius = GREATEST_RADIUS;
  const refuse = (what: string, distance: number, fix: string): InputError => {
    const limit = `latitude and longitude are projected accurately only within ${radius / 1000} km of it`;
    return new InputError(
      "--line",
      `${what} is ${Math.ceil(distance / 1000)} km from the middle of the line, and ${limit}; ${fix}.`,
    );
  };
  const split = "split the deployment, or give projected x and y";
  const span = Math.max(...[sensors.x, sensors.y ?? []].map(extent).map(([least, most]) => most - least));
  const distanceOf = (i: number): number => Math.hypot(sensors.x[i] - length / 2, sensors.y?.[i] ?? 0);
  const stray = sensors.x.findIndex((_, i) => distanceOf(i) > radius);
  if (!lineGiven && (stray >= 0 || length / 2 > radius)) {
    const limit = `latitude and longitude are projected accurately only within ${radius / 1000} km of one point`;
    throw new InputError(
      "sensors",
      `The sensors span too far: about ${Math.round(span / 1000)} km, and ${limit}; ${split}.`,
    );
  }
  if (length / 2 > radius) throw refuse("Each end of the line", length / 2, split);
  const farthest = Math.max(
    ...[...extent(barriers.start), ...extent(barriers.end)].map((at) => Math.abs(at - length / 2)),
  );
  if (farthest > radius)
    throw refuse("The end of a barrier", farthest, "barriers are in metres from the line's first point");
  if (stray < 0) return;
  const apart = sensors.x.some((_, i) => distanceOf(i) <= radius);
  const fix = apart
    ? `the sensors span about ${Math.round(span / 1000)} km, so check that one, or ${split}`
    : `check that --line has latitude first and a fence longitude first, or ${split}`;
  throw refuse(`Sensor ${sensorName(instance, stray)}`, distanceOf(stray), fix);
}
