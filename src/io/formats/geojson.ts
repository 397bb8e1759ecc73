import { isRecord } from "../../problem/columns.js";
import { InputError } from "../../problem/input-error.js";
import { own, type Origin } from "../table/lookup.js";
import { cellText, type TableFile } from "../table/table.js";
import { MapBuilder, type Feature, type Shape } from "./map.js";

const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A record may have a `type` of its own, so the member that goes with it must be there too. */
export function isGeoJson(value: unknown): boolean {
  const type = own(value, "type");
  if (type === "Feature") return own(value, "geometry") !== undefined;
  if (type === "FeatureCollection") return Array.isArray(own(value, "features"));
  if (type === "GeometryCollection") return Array.isArray(own(value, "geometries"));
  return (
    typeof type === "string" &&
    /^(Multi)?(Point|LineString|Polygon)$/.test(type) &&
    Array.isArray(own(value, "coordinates"))
  );
}

function shapesOf(geometry: unknown): Shape[] {
  const type = cellText(own(geometry, "type"));
  if (type === "GeometryCollection") return list(own(geometry, "geometries")).flatMap(shapesOf);
  const coordinates = list(own(geometry, "coordinates"));
  return (type.startsWith("Multi") ? coordinates.map(list) : [coordinates]).flatMap((part): Shape[] => {
    if (type.endsWith("Point")) return [{ kind: "point", type, positions: [part] }];
    if (type.endsWith("LineString")) return [{ kind: "line", type, positions: part.map(list) }];
    return type.endsWith("Polygon") ? [{ kind: "area", type, positions: list(part[0]).map(list) }] : [];
  });
}

function asFeature(item: unknown, where: string): Feature {
  const [id, properties] = [own(item, "id"), own(item, "properties")];
  const fields = isRecord(properties) ? properties : {};
  return {
    where,
    properties: id === undefined ? fields : { id, ...fields },
    shapes: shapesOf(own(item, "geometry") ?? item),
  };
}

/** The `crs` of GeoJSON before RFC 7946, which GDAL and QGIS still write for a projected layer. */
function crsOf(name: string, crs: unknown): string | undefined {
  if (crs === undefined || crs === null) return undefined;
  const [label, code] = ["name", "code"].map((key) => own(own(crs, "properties"), key));
  if (typeof crs === "string" || typeof label === "string") return cellText(label ?? crs);
  if (code !== undefined) return `EPSG:${cellText(code)}`;
  throw new InputError(name, `${name} has a crs without a name; export the layer as EPSG:4326.`);
}

/** A collection, a lone feature or geometry, or a list of them. */
export function openGeoJson(origin: Origin, value: unknown): TableFile {
  const collected = own(value, "features");
  const map = new MapBuilder();
  if (Array.isArray(collected)) collected.forEach((item, k) => map.add(asFeature(item, `features[${k}]`)));
  else [value].flat().forEach((item, k) => map.add(asFeature(item, `feature ${k + 1}`)));
  return map.finish({ ...origin, crs: crsOf(origin.name, own(value, "crs")) });
}
