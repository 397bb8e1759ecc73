import { counted } from "../../problem/format.js";
import { InputError } from "../../problem/input-error.js";
import { fitsDegrees, namesDegrees } from "../crs.js";
import { idRank } from "../table/headers.js";
import { recordTable, type Origin } from "../table/lookup.js";
import { cellText, isBlank, listed, type Path, type Point, type TableFile } from "../table/table.js";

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

const asNumber = (value: unknown): number =>
  typeof value === "number" ? value : isBlank(value) ? NaN : Number(cellText(value));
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

/** Gathers a map's features, one at a time, into a row for each point and a path for each line. */
export class MapBuilder {
  private readonly rows = { records: [] as unknown[], places: [] as string[], x: [] as unknown[], y: [] as unknown[] };
  /** What a row is instead of a point. */
  private readonly strays = new Map<number, Shape>();
  private readonly paths = { line: [] as Path[], area: [] as Path[] };
  private readonly types = new Set<string>();
  private points = 0;
  private hasHeights = false;
  private fitsDegrees = false;

  private addRow(where: string, record: unknown, x: unknown = null, y: unknown = null): void {
    const { rows } = this;
    rows.records.push(record);
    rows.places.push(where);
    rows.x.push(x);
    rows.y.push(y);
  }

  add({ where, properties, shapes }: Feature): void {
    const count = shapes.filter(({ kind }) => kind === "point").length;
    let part = 0;
    for (const { kind, type, positions } of shapes) {
      const [first = []] = positions;
      this.types.add(type);
      this.fitsDegrees ||= fitsDegrees(...asPoint(first));
      if (kind !== "point") this.paths[kind].push({ where, points: positions.map(asPoint) });
      else {
        this.addRow(where, count > 1 ? numbered(properties, ++part) : properties, first[0], first[1]);
        this.hasHeights ||= Math.abs(asNumber(first[2])) > 0;
      }
    }
    this.points += count;
    if (count > 0) return;
    if (shapes.length > 0) this.strays.set(this.rows.places.length, { ...shapes[0], positions: [] });
    this.addRow(where, properties);
  }

  /** One map can give both the sensors and the fence, so beside points its lines are no rows. */
  finish(origin: Origin): TableFile {
    const { name, crs } = origin;
    const { points, strays, types, paths } = this;
    const planar = crs !== undefined && !(namesDegrees(crs) && this.fitsDegrees);
    const isFence = (row: number): boolean => points > 0 && strays.get(row)?.kind === "line";
    const kept = [...this.rows.places.keys()].filter((row) => !isFence(row));
    const keep = <Cell>(column: Cell[]): Cell[] =>
      kept.length < column.length ? kept.map((row) => column[row]) : column;
    const [records, places, x, y] = [
      keep(this.rows.records),
      keep(this.rows.places),
      keep(this.rows.x),
      keep(this.rows.y),
    ];
    const fences = [...strays.keys()].filter(isFence).map((row) => this.rows.places[row]);
    const remarks = fences.length > 0 ? [`Passed over ${counted(fences.length, "line")}: ${listed(fences)}.`] : [];
    if (this.hasHeights) remarks.push("Heights are ignored.");
    const fault = (row: number): string | undefined => {
      const stray = points > 0 && strays.get(kept[row]);
      return stray ? `it is a ${stray.type}, not a point` : undefined;
    };

    return ({ subject }, { columns = "" }) => {
      if (types.size === 0) return recordTable(origin, records, (row) => places[row]);
      if (subject === "sensors" && points === 0 && columns === "") {
        const fix = paths.line.length > 0 ? "A fence goes with --barriers" : "Export the centres as points";
        throw new InputError(
          name,
          `${name} has no points, only ${listed([...types])} geometry, and sensors are points. ${fix}.`,
        );
      }
      // --columns may call the geometry longitude and latitude, whatever its system.
      const geometry: Record<string, unknown[]> =
        planar && !/[xy]=l(ong|at)itude/i.test(columns)
          ? { "geometry.y": y, "geometry.x": x }
          : { latitude: y, longitude: x };
      const notes = [...origin.notes, ...(subject === "sensors" ? remarks : [])];
      const table = recordTable({ ...origin, notes }, records, (row) => places[row], geometry, fault);
      const [north, east] = [table.width - 2, table.width - 1];
      // Areas count only where there is no line, and are then refused as closed.
      return {
        ...table,
        paths: paths.line.length > 0 ? paths.line : paths.area,
        position: planar ? { x: east, y: north } : { lat: north, lon: east },
      };
    };
  }
}
