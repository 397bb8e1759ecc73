import { arrangeBarriers, type Barriers } from "./barriers.js";
import { COORDINATE, hasField, HEIGHT, isRecord, obeys, RANGE, readColumn, WEIGHT } from "./columns.js";
import { badValue, oneOf } from "./input-error.js";
import type { Instance, SpareRule } from "./instance.js";
import type { PlanRule } from "./results.js";
import { FINEST_RANGE } from "./tolerance.js";

/** A checked instance as columns. Sensors keep their input order; barriers are sorted and merged. */
export class Problem implements Barriers {
  readonly range: number;
  readonly start: Float64Array;
  readonly end: Float64Array;
  readonly slack: Float64Array;
  readonly maxSlack: number;
  /** Whether any y is not 0. */
  readonly planar: boolean;
  /** Whether any weight is not 1. */
  readonly weighted: boolean;
  readonly minWeight: number;
  readonly maxWeight: number;
  /** The largest |y|·weight, and the first sensor that has it. */
  readonly maxHeight: number;
  readonly highest: number;

  constructor(
    barriers: Barriers,
    readonly x: Float64Array,
    readonly y: Float64Array,
    private weights: Float64Array | undefined,
  ) {
    ({ range: this.range, start: this.start, end: this.end, slack: this.slack } = barriers);
    this.maxSlack = largest(this.slack);
    this.highest = highestSensor(y, weights);
    this.maxHeight = this.highest < 0 ? 0 : Math.abs(y[this.highest]) * (weights?.[this.highest] ?? 1);
    this.planar = this.maxHeight > 0;
    this.weighted = weights?.some((weight) => weight !== 1) ?? false;
    this.minWeight = weights?.length ? weights.reduce((least, weight) => Math.min(least, weight)) : 1;
    this.maxWeight = (weights && largest(weights)) || 1;
  }

  /** Made on demand: the solver never reads a column of ones. */
  get weight(): Float64Array {
    return (this.weights ??= new Float64Array(this.x.length).fill(1));
  }
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

function readBarriers(barriers: unknown, range: number): Barriers {
  const start = readColumn(barriers, "barriers", "start", COORDINATE);
  const end = readColumn(barriers, "barriers", "end", COORDINATE, start);
  for (let k = 0; k < start.length; k++) {
    if (end[k] >= start[k]) continue;
    const field = Array.isArray(barriers) ? `barriers[${k}].end` : `barriers.end[${k}]`;
    throw badValue(field, end[k], `it lies before its start, ${start[k]}, so swap the two`);
  }
  return requireResolution(arrangeBarriers(start, end, range));
}

/** The outermost barriers have the coarsest coordinates. */
function requireResolution(barriers: Barriers): Barriers {
  const { range, start, end, slack } = barriers;
  const k = [0, slack.length - 1].find((outermost) => range <= FINEST_RANGE * slack[outermost]);
  if (k === undefined) return barriers;
  const far = Math.abs(start[k]) > Math.abs(end[k]) ? start[k] : end[k];
  throw badValue(
    "range",
    range,
    `that is lost in the rounding of a barrier at ${far}, so shift the origin towards it, ` +
      `or give a range over ${(1.1 * FINEST_RANGE * slack[k]).toPrecision(2)}`,
  );
}

/** −1 if all are on the line. */
function highestSensor(y: Float64Array, weight: Float64Array | undefined): number {
  let highest = -1;
  let most = 0;
  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    const height = Math.abs(y[i]) * (weight ? weight[i] : 1);
    if (height <= most) continue;
    highest = i;
    most = height;
  }
  return highest;
}

/** @throws InputError for the first fault found. */
export function toProblem(instance: Instance): Problem {
  const given: unknown = instance;
  if (!isRecord(given)) throw badValue("instance", given, "give an object { range, sensors, barriers }");
  const { range, sensors, barriers } = given;
  if (!obeys(range, RANGE)) throw badValue("range", range, RANGE.fix);
  const x = readColumn(sensors, "sensors", "x", COORDINATE);
  const y = hasField(sensors, "y") ? readColumn(sensors, "sensors", "y", HEIGHT, x) : new Float64Array(x.length);
  const weight = hasField(sensors, "weight") ? readColumn(sensors, "sensors", "weight", WEIGHT, x) : undefined;
  return new Problem(readBarriers(barriers, range), x, y, weight);
}

export const readSpareRule = (spare: unknown): SpareRule => oneOf("spare", spare, ["move", "stay"]);

export const readPlanRule = (plan: unknown): PlanRule => oneOf("plan", plan, ["short", "quick"]);

export function readBudget(lambda: unknown): number {
  if (typeof lambda !== "number" || !(lambda >= 0 && lambda < Infinity)) {
    throw badValue("lambda", lambda, "give a finite number, 0 or more");
  }
  return lambda;
}

export function readOptions<Options extends object>(options: Options): Options {
  if (!isRecord(options)) throw badValue("options", options, 'give an object such as { spare: "stay" }');
  return options;
}

/** A sensor's id if it has one, and otherwise its input index after a "#". */
export function sensorName({ sensors }: Instance, index: number): string {
  const id = "x" in sensors ? sensors.id?.[index] : sensors[index].id;
  return id === undefined ? `#${index}` : String(id);
}
