import { counted } from "../../problem/format.js";
import { InputError } from "../../problem/input-error.js";
import { fitsDegrees, namesDegrees } from "../crs.js";
import { idRank } from "../table/headers.js";
import { recordTable, type Origin } from "../table/lookup.js";
import { cellText, isBlank, listed, type Point, type TableFile } from "../table/table.js";

/** A piece of a feature's geometry. An area is given by its outline. */
export interface Shape {
  kind: "point" | "line" | "area";
  /** The format's own word for it. */
  type: string;
  /** Each is x or longitude, then y or latitude, then perhaps a height. They are not checked yet. */
  positions: unknown[][];
}

/** What GeoJSON, KML and GPX have in common. */
export interface Feature {
  where: string;
  properties: Record<string, unknown>;
  shapes: Shape[];
}

const asNumber = (value: unknown): number => (isBlank(value) ? NaN : Number(cellText(value)));
const asPoint = ([x, y]: unknown[]): Point => [asNumber(x), asNumber(y)];

/** The points of one feature are told apart as "gate/1", "gate/2". */
function numbered(properties: Feature["properties"], part: number): Feature["properties"] {
  const entries = Object.entries(properties);
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      idRank(key) < Infinity && !isBlank(value) ? `${cellText(value)}/${part}` : value,
    ]),
  );
}

/** A row for each point, and the lines as `paths`. So one map can give both the sensors and the fence. */
export function mapFile(origin: Origin, features: Feature[]): TableFile {
  const { name, crs } = origin;
  const shapes = features.flatMap((feature) => feature.shapes);
  const ofKind = (kind: Shape["kind"]): Shape[] => shapes.filter((shape) => shape.kind === kind);
  const [points, lines] = [ofKind("point"), ofKind("line")];
  const fits = ({ positions: [first = []] }: Shape): boolean => fitsDegrees(...asPoint(first));
  const planar = crs !== undefined && !(namesDegrees(crs) && (shapes.length === 0 || shapes.some(fits)));

  return ({ subject }, { columns = "" }) => {
    if (subject === "sensors" && points.length === 0 && shapes.length > 0 && columns === "") {
      const types = listed([...new Set(shapes.map(({ type }) => type))]);
      const fix = lines.length > 0 ? "A fence goes with --barriers" : "Export the centres as points";
      throw new InputError(name, `${name} has no points, only ${types} geometry, and sensors are points. ${fix}.`);
    }
    // --columns may call the geometry longitude and latitude, whatever its system.
    const [xKey, yKey] =
      planar && !/[xy]=l(ong|at)itude/i.test(columns) ? ["geometry.x", "geometry.y"] : ["longitude", "latitude"];
    const rows: { record: Feature["properties"]; where: string; fault?: string }[] = [];
    const passedOver: string[] = [];
    for (const { where, properties, shapes: own } of features) {
      const found = own.filter(({ kind }) => kind === "point");
      if (found.length === 0 && own[0]?.kind === "line" && points.length > 0) passedOver.push(where);
      else if (found.length === 0) {
        const fault = own.length > 0 && points.length > 0 ? `it is a ${own[0].type}, not a point` : undefined;
        rows.push({
          where,
          fault,
          record: shapes.length > 0 ? { ...properties, [yKey]: null, [xKey]: null } : properties,
        });
      }
      found.forEach(({ positions: [[x = null, y = null]] }, k) => {
        rows.push({
          where,
          record: { ...(found.length > 1 ? numbered(properties, k + 1) : properties), [yKey]: y, [xKey]: x },
        });
      });
    }
    const notes = [...origin.notes];
    if (subject === "sensors" && passedOver.length > 0)
      notes.push(`Passed over ${counted(passedOver.length, "line")}: ${listed(passedOver)}.`);
    if (subject === "sensors" && points.some(({ positions }) => asNumber(positions[0][2])))
      notes.push("Heights are ignored.");
    const table = recordTable(
      { ...origin, notes },
      rows.map(({ record }) => record),
      (row) => rows[row].where,
      (row) => rows[row].fault,
    );
    if (shapes.length === 0) return table;
    const [x, y] = [xKey, yKey].map((key) => table.headers?.lastIndexOf(key));
    // Areas count only where there is no line, and are then refused as closed.
    const kind = lines.length > 0 ? "line" : "area";
    const paths =
      subject === "sensors"
        ? []
        : features.flatMap(({ where, shapes: own }) =>
            own
              .filter((shape) => shape.kind === kind)
              .map(({ positions }) => ({ where, points: positions.map(asPoint) })),
          );
    return { ...table, paths, position: planar ? { x, y } : { lat: y, lon: x } };
  };
}
