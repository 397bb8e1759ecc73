import { InputError } from "../../problem/input-error.js";
import { MapBuilder, type Feature, type Shape } from "./map.js";
import type { XmlPlace, XmlReader } from "./xml-reader.js";

const KINDS = new Map<string, Shape["kind"]>([
  ["Point", "point"],
  ["LineString", "line"],
  ["Track", "line"],
  ["LinearRing", "area"],
]);

/** Placemarks, in any folders, with their names and extended data. A link to another file is never followed. */
export function kmlReader({ where, spend }: XmlPlace): XmlReader {
  const map = new MapBuilder();
  let feature: Feature | undefined;
  let field = "";
  let [linked, empty] = [false, true];

  function addPosition(parts: string[]): void {
    spend(1);
    feature?.shapes.at(-1)?.positions.push(parts);
  }

  return {
    open(name, attributes) {
      const kind = KINDS.get(name);
      if (name === "Placemark") feature = { where: where(), properties: {}, shapes: [] };
      else if (kind) feature?.shapes.push({ kind, type: kind === "area" ? "Polygon" : name, positions: [] });
      else if (name === "Data" || name === "SimpleData") field = attributes.name ?? "";
      else if (name === "NetworkLink") linked = true;
      if (name === "Placemark" || (kind && kind !== "point")) spend(1);
    },
    close(name, text, parent) {
      if (!feature) return;
      if (name === "Placemark") {
        map.add(feature);
        [feature, empty] = [undefined, false];
      } else if (name === "name" && parent === "Placemark") feature.properties.name = text;
      else if (name === "SimpleData" || (name === "value" && parent === "Data")) feature.properties[field] = text;
      else if (name === "coord" && parent === "Track") addPosition(text.split(/\s+/, 3));
      else if (name === "coordinates" && KINDS.has(parent)) {
        // Spaces part the positions, but people also type them beside the commas.
        for (const [tuple] of text.matchAll(/[^\s,]+(?:\s*,\s*[^\s,]+){0,2}/g)) addPosition(tuple.split(","));
      } else if (name === "Point" && feature.shapes.length > 0 && feature.shapes.at(-1)?.positions.length !== 1) {
        // More than one position is a slip such as decimal commas, and the first would be a wrong place.
        const point = feature.shapes[feature.shapes.length - 1];
        point.positions = [[point.positions.join(" ")]];
        spend(1);
      }
    },
    finish(origin) {
      if (!linked) return map.finish(origin);
      const links = `${origin.name} links to other files, which are not read; export the map's data, and not a network link.`;
      if (empty) throw new InputError(origin.name, links);
      return map.finish({ ...origin, warnings: [links] });
    },
  };
}
