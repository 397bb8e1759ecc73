import { mapFile, type Feature } from "./map.js";
import type { XmlPlace, XmlReader } from "./xml-reader.js";

/** Waypoints are points; routes and the segments of tracks are lines. */
export function gpxReader({ where, spend }: XmlPlace): XmlReader {
  const features: Feature[] = [];
  return {
    open(name, { lat, lon }) {
      if (!/^(wpt|rte|trkseg|rtept|trkpt)$/.test(name)) return;
      spend(1);
      if (name === "rtept" || name === "trkpt") features.at(-1)?.shapes[0].positions.push([lon, lat]);
      else if (name === "wpt")
        features.push({
          where: where(),
          properties: {},
          shapes: [{ kind: "point", type: "waypoint", positions: [[lon, lat]] }],
        });
      else
        features.push({
          where: where(),
          properties: {},
          shapes: [{ kind: "line", type: name === "rte" ? "route" : "track", positions: [] }],
        });
    },
    close(name, text, parent) {
      if (parent !== "wpt") return;
      const { properties, shapes } = features[features.length - 1];
      if (name === "name") properties.name = text;
      else if (name === "ele") shapes[0].positions[0][2] = text;
    },
    finish: (origin) => mapFile(origin, features),
  };
}
