import { obeys, type Rule } from "../problem/columns.js";

/** What the name of a coordinate system tells, without a database of them. */

export const LATITUDE: Rule = { least: -90, most: 90, fix: "a latitude lies between -90 and 90" };
export const LONGITUDE: Rule = { least: -180, most: 360, fix: "a longitude lies between -180 and 360" };

const EARTH_RADIUS = 6_378_137;
const MERCATOR = [3857, 3395, 3785, 900913, 102100, 102113];
/** Systems in degrees outside EPSG's block of 4000 to 4999. */
const NEWER_GEOGRAPHIC = [6318, 6319, 6668, 6706, 7843, 7844, 7912, 9057, 9067];
/** WGS 84, and the common national systems that lie within a few metres of it. */
const LIKE_WGS84 = [
  4326,
  4979,
  4148,
  4152,
  4167,
  4171,
  4258,
  4269,
  4283,
  4490,
  4612,
  4617,
  4619,
  4674,
  4759,
  4937,
  ...NEWER_GEOGRAPHIC,
];

/** For coordinates that are not on the Earth. GDAL and QGIS read it as an engineering system. */
export const LOCAL_CRS = 'LOCAL_CS["Local plane",UNIT["unknown",1]]';

const codeOf = (crs: string): number => Number(/(?:EPSG|ESRI)\b.*?(\d+)$/i.exec(crs.slice(0, 200))?.[1]);

/** "EPSG:3857" for any of its spellings. */
export const crsLabel = (crs: string): string => (codeOf(crs) ? `EPSG:${codeOf(crs)}` : crs.slice(0, 60));

/** A few systems in that block are projected, so the coordinates must fit as well. */
export function namesDegrees(crs: string): boolean {
  const code = codeOf(crs);
  return (
    /CRS:?(84|83|27)h?$|^WGS ?84$|^GEOGC(R)?S\[/i.test(crs) ||
    (code >= 4000 && code < 5000) ||
    NEWER_GEOGRAPHIC.includes(code)
  );
}

export const fitsDegrees = (longitude: number, latitude: number): boolean =>
  obeys(longitude, LONGITUDE) && obeys(latitude, LATITUDE);

/** Older datums put the same degrees elsewhere, and Mercator's metres are true only on the equator. */
export function crsWarnings(crs: string | undefined, geographic: boolean, northing: number): string[] {
  if (crs === undefined) return [];
  if (geographic && (/CRS:?27$/i.test(crs) || (codeOf(crs) && !LIKE_WGS84.includes(codeOf(crs))))) {
    const effect = "which may shift them by hundreds of metres";
    return [`Degrees in ${crsLabel(crs)} are taken as WGS 84, ${effect}. Export the layer as EPSG:4326.`];
  }
  if (geographic || !MERCATOR.includes(codeOf(crs))) return [];
  const scale = Math.cosh(northing / EARTH_RADIUS).toFixed(2);
  const effect = `a metre on the ground is 1/cos(latitude) of its units, which is ${scale} here`;
  return [`${crsLabel(crs)} is not true to scale: ${effect}. For true metres, export the layer as EPSG:4326.`];
}
