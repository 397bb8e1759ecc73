import { COORDINATE, obeys, RANGE, readColumn } from "../problem/columns.js";
import { formatNumber } from "../problem/format.js";
import { badValue, InputError } from "../problem/input-error.js";
import { readOptions, sensorName } from "../problem/problem.js";
import { exampleLine, exampleRange, extent } from "./examples.js";
import { planeFrame, requireLine, type Frame } from "./line/frame.js";
import { Needs } from "./needs.js";
import { host } from "./node-host.js";
import { NumberReader } from "./numbers.js";
import { Ambiguity, type DeploymentOptions, type Line, type Source } from "./options.js";
import { BARRIERS, readBarrierTable, type BarrierTable } from "./roles/read-barriers.js";
import { gatherSensors, type SensorTable } from "./roles/read-sensors.js";
import { openTable } from "./formats/open.js";
import { jsonTable } from "./formats/records.js";
import type { Table } from "./table/table.js";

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

/** On the globe, everything must lie near the centre of the projection. */
function requireWithin(radius: number, length: number, instance: LoadedDeployment["instance"]): void {
  const { sensors, barriers } = instance;
  const refuse = (what: string, distance: number, fix: string): InputError => {
    const limit = `latitude and longitude are projected accurately only within ${radius / 1000} km of it`;
    return new InputError(
      "--line",
      `${what} is ${Math.ceil(distance / 1000)} km from the middle of the line, and ${limit}; ${fix}.`,
    );
  };
  const split = "split the deployment, or give projected x and y";
  if (length / 2 > radius) throw refuse("Each end of the line", length / 2, split);
  const farthest = Math.max(
    ...[...extent(barriers.start), ...extent(barriers.end)].map((at) => Math.abs(at - length / 2)),
  );
  if (farthest > radius)
    throw refuse("The end of a barrier", farthest, "barriers are in metres from the line's first point");
  sensors.x.forEach((along, i) => {
    const distance = Math.hypot(along - length / 2, sensors.y?.[i] ?? 0);
    if (distance <= radius) return;
    throw refuse(`Sensor ${sensorName(instance, i)}`, distance, `check that --line has latitude first, or ${split}`);
  });
}

function listedBarriers(barriers: unknown): BarrierTable {
  const start = readColumn(barriers, "barriers", "start", COORDINATE);
  return { start, end: readColumn(barriers, "barriers", "end", COORDINATE, start), notes: [] };
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function readBarriersOrGuess(open: () => Table, options: DeploymentOptions, needs: Needs): BarrierTable {
  try {
    return readBarrierTable(open(), options.decimal);
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error;
    needs.add(error.message, error.option, error.guess);
    return readBarrierTable(open(), error.guess === "comma" ? "comma" : "point");
  }
}

/** The barriers of the options if they give any, and otherwise those of the instance file. */
async function gatherBarriers(
  options: DeploymentOptions,
  name: string,
  inFile: unknown,
  needs: Needs,
): Promise<BarrierTable | undefined> {
  const { barriers, barriersFile } = options;
  if (barriers === undefined && barriersFile === undefined) {
    if (inFile === undefined) return undefined;
    return {
      ...readBarriersOrGuess(() => jsonTable(name, [], { barriers: inFile }, BARRIERS), options, needs),
      notes: [],
    };
  }
  const given = listedBarriers(barriers ?? []);
  const notes = inFile === undefined ? [] : [`The barriers given replace those in ${name}.`];
  if (barriersFile === undefined) return { ...given, notes };
  const file = await openTable(barriersFile, options);
  const read = readBarriersOrGuess(() => file(BARRIERS, {}), options, needs);
  if (read.start.length === 0)
    throw new InputError("--barriers", "The file given with --barriers has no barriers in it.");
  return { start: joined(given.start, read.start), end: joined(given.end, read.end), notes: [...read.notes, ...notes] };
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
  const { name, instance: inFile, ...table } = gatherSensors(await openTable(source, options), options, needs);
  const { geographic, notes } = table;
  const metres = geographic ? ", in metres" : "";

  if (geographic && !line) {
    line = exampleLine(table.sensors);
    needs.add(
      "Latitude and longitude need a line: give two points on it with --line LAT,LON:LAT,LON.",
      "line",
      line.join(":"),
    );
  }
  const globe = geographic ? await import("./line/globe.js") : undefined;
  const frame = line && (globe ? globe.globeFrame(line) : planeFrame(line));
  const sensors = frame ? project(table.sensors, frame, options) : table.sensors;

  let barriers = await gatherBarriers(options, name, inFile?.barriers, needs);
  if (!barriers) {
    const [start, end] = frame ? [0, frame.length] : extent(sensors.x);
    barriers = listedBarriers([{ start, end }]);
    const ask = "No barrier is given: say what to cover with --barrier START:END, --barriers FILE or --line X,Y:X,Y.";
    if (!frame) needs.add(ask, "barrier", `${start}:${end}`);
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
    range = exampleRange(extent(barriers.end)[1] - extent(barriers.start)[0], sensors.x.length);
    needs.add(
      `No range is given: say how far a sensor covers to each side with --range${metres}.`,
      "range",
      String(range),
    );
  } else if (inFile?.range !== undefined) notes.push(`The range given replaces the one in ${name}.`);

  const instance = { range, sensors, barriers: { start: barriers.start, end: barriers.end } };
  if (globe && frame) requireWithin(globe.GREATEST_RADIUS, frame.length, instance);
  needs.settle();
  const paths = [source, options.barriersFile].filter((path) => typeof path === "string");
  const inputs = paths.map((path) => host.absolute(path));
  return {
    ...table,
    instance,
    inputs,
    ...(line && { line }),
    pointAt: frame?.fromLine ?? ((position) => [position, 0]),
  };
}
