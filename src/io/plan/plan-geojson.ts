import type { Placement } from "../../problem/results.js";
import { LOCAL_CRS } from "../crs.js";
import type { LoadedDeployment } from "../deployment.js";
import type { Point } from "../table/table.js";
import { batches, moveLookup, planColumns, planRecord } from "./plan.js";

/** GeoJSON joins points by straight lines in degrees. Over this many metres, a geodesic stays within 1 m of them up to latitude 85°. */
const LONGEST_STEP = 2000;

const feature = (properties: object, type: "Point" | "LineString", coordinates: Point | Point[]): string =>
  JSON.stringify({ type: "Feature", properties, geometry: { type, coordinates } });

/** A line for each barrier and each move, and a point where each sensor ends. The property `kind` tells them apart. */
export function* planGeoJson(
  deployment: LoadedDeployment,
  placement: Placement,
  onProgress?: (share: number) => void,
): Generator<string> {
  const { geographic, instance, pointAt } = deployment;
  const [moveOf, columns] = [moveLookup(deployment, placement), planColumns(deployment)];
  const turns = (degrees: number): number => 360 * Math.round(degrees / 360);
  // Longitudes run on past the date line, so that no line is drawn the long way round.
  const [origin] = pointAt(0);
  const drawn = ([x, y]: Point): Point => [geographic ? x - turns(x - origin) - turns(origin) : x, y];

  function barrier(k: number): string {
    const [start, end] = [instance.barriers.start[k], instance.barriers.end[k]];
    const steps = geographic ? Math.max(1, Math.ceil((end - start) / LONGEST_STEP)) : 1;
    const points = Array.from({ length: steps + 1 }, (_, step) =>
      drawn(pointAt(step === steps ? end : start + ((end - start) * step) / steps)),
    );
    return feature({ kind: "barrier", start, end }, "LineString", points);
  }

  function sensor(i: number): string {
    const move = moveOf(i);
    const [record, from, to] = [planRecord(move, columns), drawn([move.x, move.y]), drawn([move.toX, move.toY])];
    const point = feature({ kind: "sensor", ...record, range: instance.range }, "Point", to);
    return move.distance === 0 ? point : `${point},\n${feature({ kind: "move", ...record }, "LineString", [from, to])}`;
  }

  // Without a crs, a GIS takes any coordinates for WGS 84.
  const name = deployment.crs ?? (geographic ? undefined : LOCAL_CRS);
  const head = { type: "FeatureCollection", crs: name && { type: "name", properties: { name } } };
  yield `${JSON.stringify(head).slice(0, -1)},"features":[`;
  let separator = "\n";
  for (const part of [
    batches(instance.barriers.start.length, barrier),
    batches(placement.positions.length, sensor, onProgress),
  ]) {
    for (const batch of part) {
      yield separator + batch.join(",\n");
      separator = ",\n";
    }
  }
  yield "\n]}\n";
}
