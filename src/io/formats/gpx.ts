import { MapBuilder, type Feature } from "./map.js";
import type { XmlPlace, XmlReader } from "./xml-reader.js";

const TYPES = new Map([
  ["wpt", "waypoint"],
  ["rte", "route"],
  ["trkseg", "track"],
]);

/** Waypoints are points; routes and the segments of tracks are lines. */
export function gpxReader({ where, spend }: XmlPlace): XmlReader {
  const map = new MapBuilder();
  let feature: Feature | undefined;
  return {
    open(name, { lat, lon }) {
      const type = TYPES.get(name);
      if (type)
        feature = {
          where: where(),
          properties: {},
          shapes: [{ kind: name === "wpt" ? "point" : "line", type, positions: [] }],
        };
      const isPoint = name === "wpt" || name === "rtept" || name === "trkpt";
      if (isPoint) feature?.shapes[0].positions.push([lon, lat]);
      if (type || isPoint) spend(1);
    },
    close(name, text, parent) {
      if (!feature) return;
      if (TYPES.has(name)) {
        // Receivers leave empty segments where they lost the signal.
        if (feature.shapes[0].positions.length > 0) map.add(feature);
        feature = undefined;
      } else if (parent === "wpt" && name === "name") feature.properties.name = text;
      else if (parent === "wpt" && name === "ele") feature.shapes[0].positions[0][2] = text;
    },
    finish: (origin) => map.finish(origin),
  };
}
