import geographiclib from "geographiclib-geodesic";
import { obeys } from "../../problem/columns.js";
import { badValue } from "../../problem/input-error.js";
import { samePoint, type Frame } from "./frame.js";
import type { Line } from "../options.js";
import { LATITUDE, LONGITUDE } from "../roles/read-sensors.js";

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
