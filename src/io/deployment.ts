import { obeys, RANGE } from "../problem/columns.js";
import { formatNumber } from "../problem/format.js";
import { badValue, InputError } from "../problem/input-error.js";
import { readOptions } from "../problem/problem.js";
import { crsLabel, crsWarnings } from "./crs.js";
import { exampleLine, exampleRange, extent, lineOnGrid } from "./examples.js";
import { openTable } from "./formats/open.js";
import { planeFrame, requireLine, type Frame } from "./line/frame.js";
import { Needs } from "./needs.js";
import { host } from "./node-host.js";
import { NumberReader } from "./numbers.js";
import type { DeploymentOptions, Line, Source } from "./options.js";
import { isFine } from "./roles/evidence.js";
import { gatherBarriers, listedBarriers, readBarriersOrGuess } from "./roles/gather-barriers.js";
import { BARRIERS, readFence, type Fence } from "./roles/read-barriers.js";
import { gatherSensors, type SensorTable } from "./roles/read-sensors.js";
import { degreesInPlane, ownRanges, rangeWarnings, type Reading } from "./roles/suspicions.js";

/** A file's sensors, and the instance that they make with a range, barriers and a line. */
export interface LoadedDeployment extends SensorTable {
  /** For `solve`, `decide` and `verify`. With a line, x is the distance along it and y the distance to its left. */
  instance: { range: number; sensors: SensorTable["sensors"]; barriers: { start: Float64Array; end: Float64Array } };
  line?: Line;
  /** The paths that were read. No plan is written over them. */
  inputs: string[];
  /** Where a position on the line is, in the coordinates of `sensors`. */
  pointAt(position: number): [x: number, y: number];
}

function project(
  { x, y, ...rest }: SensorTable["sensors"],
  frame: Frame,
  { onProgress }: DeploymentOptions,
): SensorTable["sensors"] {
  const [along, across] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let i = 0; i < x.length; i++) {
    [along[i], across[i]] = frame.toLine(x[i], y?.[i] ?? 0);
    if (i % 8192 === 0) onProgress?.(i / x.length);
  }
  return { ...rest, x: along, y: across };
}

/** The fence in the sensors' system of coordinates. Nothing here converts one system to another. */
function matchFence(fence: Fence, { geographic, crs }: SensorTable, reading: Reading): Fence {
  const points = fence.paths.flatMap((path) => path.points).flat();
  // Without a crs, round numbers beside planar sensors are planar too.
  const inDegrees =
    fence.geographic &&
    (geographic ||
      fence.crs !== undefined ||
      points.some((value) => isFine([value])) ||
      degreesInPlane(reading) !== undefined);
  const systemOf = (degrees: boolean, name?: string): string =>
    degrees ? "latitude and longitude" : name ? crsLabel(name) : "planar coordinates";
  const [ours, theirs] = [systemOf(geographic, crs), systemOf(inDegrees, fence.crs)];
  if (inDegrees === geographic && (ours === theirs || !crs || !fence.crs)) return { ...fence, geographic };
  const fix = degreesInPlane(reading, true)?.doubt ?? "Export both in one system, or give --line and --barrier";
  throw new InputError(
    "--barriers",
    `The fence in ${fence.name} is in ${theirs}, and the sensors are in ${ours}. ${fix}.`,
  );
}

/**
 * Reads an instance, or a table of sensors with the rest given by `options`.
 * @throws InputError that lists everything missing or in doubt, and the flags (here, options) that would settle it.
 */
export async function readDeployment(source: Source, options: DeploymentOptions = {}): Promise<LoadedDeployment> {
  let { line, range } = readOptions(options);
  if (range !== undefined && !obeys(range, RANGE)) throw badValue("--range", range, RANGE.fix);
  if (line !== undefined) requireLine(line);
  const needs = new Needs();
  const file = await openTable(source, options);
  // Where flags are missing anyway, the ones proposed should be for the likelier reading.
  const incomplete =
    range === undefined || [line, options.barriers, options.barriersFile].every((given) => given === undefined);
  const { reading, ...table } = gatherSensors(file, options, needs, incomplete);
  const { name, instance: inFile } = reading.table;
  const { geographic, notes, warnings } = table;
  const metres = geographic ? ", in metres" : "";
  const globe = geographic ? await import("./line/globe.js") : undefined;
  const frameOf = globe?.globeFrame ?? planeFrame;

  const barrierTable =
    options.barriersFile === undefined ? undefined : (await openTable(options.barriersFile, options))(BARRIERS, {});
  const drawn = barrierTable && readFence(barrierTable);
  const fence = drawn && (await import("./line/fence.js")).straighten(matchFence(drawn, table, reading), line, frameOf);
  line = fence?.line ?? line;
  const lineGiven = line !== undefined;
  if (geographic && !line) {
    line = exampleLine(table.sensors);
    needs.add(
      "Latitude and longitude need a line: give two points on it with --line LAT,LON:LAT,LON.",
      "line",
      line.join(":"),
    );
  }
  const frame = line && frameOf(line);
  const sensors = frame ? project(table.sensors, frame, options) : table.sensors;

  const gridLine = frame || inFile ? undefined : lineOnGrid(sensors);
  if (gridLine) {
    warnings.push(
      `The sensors are far from the x-axis, which is taken as the line. If x and y are a map's grid, give your own, such as --line ${gridLine.join(":")}.`,
    );
  }

  const fromFile = fence ?? (barrierTable && readBarriersOrGuess(barrierTable, options, needs));
  let barriers = gatherBarriers(options, fromFile, reading.table, needs);
  if (!barriers) {
    const [start, end] = frame ? [0, frame.length] : extent(sensors.x);
    barriers = listedBarriers([{ start, end }]);
    const ask = "No barrier is given: say what to cover with --barrier START:END, --barriers FILE or --line X,Y:X,Y.";
    if (gridLine) needs.add(ask, "line", gridLine.join(":"));
    else if (!frame) needs.add(ask, "barrier", `${start}:${end}`);
  }
  notes.push(...barriers.notes);
  if (frame)
    notes.push(
      `The line is ${formatNumber(frame.length)}${geographic ? " m" : ""} long; barriers are distances from its first point.`,
    );

  if (range === undefined && inFile?.range !== undefined) {
    range = new NumberReader(options.decimal ?? "point").read(inFile.range, 0, 0);
    if (!obeys(range, RANGE)) throw badValue("range", inFile.range, RANGE.fix);
  } else if (range === undefined) {
    const own = ownRanges(reading)?.least;
    range = obeys(own, RANGE)
      ? own
      : exampleRange(extent(barriers.end)[1] - extent(barriers.start)[0], sensors.x.length);
    needs.add(
      `No range is given: say how far a sensor covers to each side with --range${metres}.`,
      "range",
      String(range),
    );
  } else if (inFile?.range !== undefined) notes.push(`The range given replaces the one in ${name}.`);

  const instance = { range, sensors, barriers: { start: barriers.start, end: barriers.end } };
  if (frame) globe?.requireWithin(frame.length, instance, lineGiven);
  needs.settle();
  warnings.push(...rangeWarnings(reading, range), ...(barrierTable?.warnings ?? []));
  if (drawn && crsLabel(drawn.crs ?? "") !== crsLabel(table.crs ?? ""))
    warnings.push(...crsWarnings(drawn.crs, geographic, drawn.paths[0].points[0][1]));
  if (fence && fence.offset > range / 2) {
    warnings.push(
      "The fence as drawn strays from the line by more than half the range. The plan covers the line, and may leave gaps in the fence.",
    );
  }
  const paths = [source, options.barriersFile].filter((path) => typeof path === "string");
  const inputs = paths.map((path) => host.absolute(path));
  return {
    ...table,
    instance,
    inputs,
    ...(line && { line }),
    ...(!table.crs && !geographic && drawn?.crs && { crs: drawn.crs }),
    pointAt: frame?.fromLine ?? ((position) => [position, 0]),
  };
}
