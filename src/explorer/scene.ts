/** All that the explorer shows, as plain data: what a notebook stores and what an address holds. */
import { COORDINATE, hasField, isRecord, readColumn } from "../problem/columns.js";
import { badValue, InputError, oneOf } from "../problem/input-error.js";
import type { Instance, ListInstance, Sensor, SpareRule } from "../problem/instance.js";
import { readBudget, readOptions, readSpareRule, toProblem } from "../problem/problem.js";
import { roundStep } from "./grid.js";

export const EXPLORER_MIME = "application/vnd.barrier-coverage.explorer+json";

export const VIEW_NAMES = ["plan", "test", "candidates", "groups", "envelope", "search"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** More than these cannot be told apart by hand, and the candidates number n²·m. */
export const MOST = { sensors: 60, barriers: 30 } as const;

export interface ExploreOptions {
  /** What the second panel shows. Default "plan". */
  view?: ViewName;
  /** The budget that the view "test" opens at. By default, a round value just under λ*. */
  lambda?: number;
  /** Default "move". */
  spare?: SpareRule;
  /** The step that dragging snaps to; 0 for none. By default, about a quarter of the range. */
  grid?: number;
  /** Whether sensors may leave the line. By default, if one is off it or the view is "envelope". */
  plane?: boolean;
  /** False makes the view "search" skip Lemma 11. Default true. */
  presort?: boolean;
  /** The step of the planar test, the j of "groups", or the first row of "search". Counts from 1. */
  step?: number;
}

export interface Scene extends ExploreOptions {
  /** The version of this layout, since notebooks store it. */
  format: 1;
  instance: ListInstance;
  view: ViewName;
  spare: SpareRule;
  grid: number;
  plane: boolean;
  presort: boolean;
}

export const defaultGrid = (range: number): number => roundStep(range / 4);

function readId({ sensors }: Instance, index: number): Pick<Sensor, "id"> {
  const id: unknown = "x" in sensors ? sensors.id?.[index] : sensors[index].id;
  if (id === undefined || id === null || id === "") return {};
  if (typeof id === "string" || (typeof id === "number" && Number.isFinite(id))) return { id };
  throw badValue(`sensors[${index}].id`, id, "give text or a number");
}

/** A checked copy. Barriers stay as they were given, so that two that overlap can be pulled apart. */
function toList(instance: Instance): ListInstance {
  const { range, x, y, weight, planar } = toProblem(instance);
  const [start, end] = ["start", "end"].map((field) => readColumn(instance.barriers, "barriers", field, COORDINATE));
  for (const [field, count] of [["sensors", x.length] as const, ["barriers", start.length] as const]) {
    if (count <= MOST[field]) continue;
    throw new InputError(
      field,
      `There are ${count} ${field}, and the explorer takes at most ${MOST[field]}; use fewer.`,
    );
  }
  const weighted = hasField(instance.sensors, "weight");
  const sensors = Array.from(x, (_, i) => ({
    ...readId(instance, i),
    x: x[i],
    ...(planar && { y: y[i] }),
    ...(weighted && weight[i] !== 1 && { weight: weight[i] }),
  }));
  return { range, barriers: Array.from(start, (_, k) => ({ start: start[k], end: end[k] })), sensors };
}

function readSwitch(field: string, value: unknown, fallback: boolean): boolean {
  if (value !== undefined && typeof value !== "boolean") throw badValue(field, value, "give true or false");
  return value ?? fallback;
}

/** @throws InputError if the instance or an option is invalid, or the instance is too large to drag. */
export function toScene(given: Instance, options: ExploreOptions = {}): Scene {
  const instance = toList(given);
  const { lambda, step, grid = defaultGrid(instance.range) } = readOptions(options);
  const view = oneOf("view", options.view, VIEW_NAMES);
  if (!(Number.isFinite(grid) && grid >= 0)) throw badValue("grid", grid, "give a step, or 0 for no snapping");
  if (step !== undefined && !(Number.isInteger(step) && step >= 1)) {
    throw badValue("step", step, "give a whole number, 1 or more");
  }
  const planar = instance.sensors.some(({ y }) => y);
  const plane = readSwitch("plane", options.plane, planar || view === "envelope");
  if (planar && !plane) throw badValue("plane", plane, "a sensor is off the line, so leave this option out");
  return {
    ...{ format: 1, instance, view, spare: readSpareRule(options.spare), grid, plane },
    presort: readSwitch("presort", options.presort, true),
    ...(lambda !== undefined && { lambda: readBudget(lambda) }),
    ...(step !== undefined && { step }),
  };
}

/** A stored scene, checked afresh, since a notebook may come from anyone. @throws InputError */
export function readScene(stored: unknown): Scene {
  if (!isRecord(stored)) throw badValue("output", stored, "run the cell again");
  if (stored.format !== 1) throw badValue("format", stored.format, "update barrier-coverage, or run the cell again");
  return toScene(stored.instance as Instance, stored);
}

/** The options that `toScene` would not arrive at by itself, and the view. */
export function optionsOf(scene: Scene): ExploreOptions {
  const { instance, view } = scene;
  const usual = toScene(instance, { view });
  const chosen = (["lambda", "spare", "grid", "plane", "presort", "step"] as const).filter(
    (key) => scene[key] !== usual[key],
  );
  return { view, ...Object.fromEntries(chosen.map((key) => [key, scene[key]])) };
}
