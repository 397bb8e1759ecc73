import type { UpdateMenu } from "plotly.js-dist";
import { badValue } from "../problem/input-error.js";
import type { Figure, FigureLayout } from "./figure.js";

export interface SliderStep {
  label: string;
  /** The whole figure at this step. Give its axes fixed ranges, unless they are meant to move. */
  figure: Figure;
}

export interface SliderOptions {
  /** The step that the figure opens at, and that its static picture shows; negative counts from the end. Default -1. */
  start?: number;
  /** Stands before the current label, such as "λ = ". */
  prefix?: string;
  /** How long Play stays on each step, in milliseconds. Default 600. */
  stepMs?: number;
}

const CONTROLS_HEIGHT = 80;

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

/** For each tree, the settings on which the trees disagree. Plotly merges frames, so a missing one must be null. */
function differences(trees: Tree[]): Tree[] {
  const changes = trees.map((): Tree => ({}));
  for (const key of new Set(trees.flatMap(Object.keys))) {
    const values = trees.map((tree) => tree[key] ?? null);
    if (new Set(values.map((value) => JSON.stringify(value))).size === 1) continue;
    const nested = values.every((value) => value === null || isTree(value));
    const changed = nested ? differences(values.map((value) => (value ?? {}) as Tree)) : values;
    changes.forEach((change, step) => (change[key] = changed[step]));
  }
  return changes;
}

/** A frame cannot add or remove a trace, shape or annotation, only show or hide it. */
function padded<Item extends object>(lists: (Item[] | undefined)[]): Item[][] {
  const longest = lists.reduce((most: Item[], list = []) => (list.length > most.length ? list : most), []);
  return lists.map((list) => longest.map((other, at) => list?.[at] ?? { ...other, visible: false }));
}

/** For each step, the differences of each item of its list. */
function itemDifferences(lists: object[][]): Tree[][] {
  const byItem = lists[0].map((_, at) => differences(lists.map((list) => list[at] as Tree)));
  return lists.map((_, step) => byItem.map((changes) => changes[step]));
}

function animateTo(frames: (string | null)[] | null, duration: number): unknown[] {
  return [frames, { mode: "immediate", frame: { duration, redraw: true }, transition: { duration: 0 } }];
}

function playButtons(stepMs: number): UpdateMenu {
  return {
    ...{ type: "buttons", direction: "right", showactive: false },
    ...{ x: 0, xanchor: "left", y: 0, yanchor: "top", pad: { t: 72 } },
    buttons: [
      { label: "Play", method: "animate", args: animateTo(null, stepMs) },
      { label: "Pause", method: "animate", args: animateTo([null], 0) },
    ],
  };
}

/** Figures joined under a slider with Play and Pause. What all the steps share is stored once. */
export function slider(steps: SliderStep[], { start = -1, prefix = "", stepMs = 600 }: SliderOptions = {}): Figure {
  if (steps.length === 0) throw badValue("steps", 0, "give a slider at least one step");
  const active = start < 0 ? steps.length + start : start;
  if (!steps[active]) throw badValue("start", start, `there are ${steps.length} steps`);

  if (steps.length === 1) return steps[0].figure;

  const layouts = steps.map(({ figure }) => figure.layout);
  const traces = padded(steps.map(({ figure }) => figure.data));
  const shapes = padded(layouts.map((layout) => layout.shapes));
  const annotations = padded(layouts.map((layout) => layout.annotations));
  // The figure keeps one size, that of its tallest step.
  const tallest = layouts.reduce((most, layout) => ((layout.height ?? 0) > (most.height ?? 0) ? layout : most));
  const height = (tallest.height ?? 400) + CONTROLS_HEIGHT;
  const margin = { ...tallest.margin, b: (tallest.margin?.b ?? 48) + CONTROLS_HEIGHT };

  const traceChanges = itemDifferences(traces);
  const [shapeChanges, annotationChanges] = [shapes, annotations].map(itemDifferences);
  const layoutChanges = differences(
    layouts.map((layout) => ({ ...layout, height, margin, shapes: 0, annotations: 0 })),
  );
  const moving = traces[0].map((_, at) => at).filter((at) => Object.keys(traceChanges[0][at]).length > 0);
  const frames = steps.map((_, step) => ({
    name: String(step),
    traces: moving,
    data: moving.map((at) => traceChanges[step][at]),
    layout: {
      ...layoutChanges[step],
      ...(shapes[0].length > 0 && { shapes: shapeChanges[step] }),
      ...(annotations[0].length > 0 && { annotations: annotationChanges[step] }),
    } as FigureLayout,
  }));

  const layout: FigureLayout = {
    ...layouts[active],
    ...{ height, margin, shapes: shapes[active], annotations: annotations[active] },
    updatemenus: [playButtons(stepMs)],
    sliders: [
      {
        ...{ active, x: 0, y: 0, pad: { t: 48, l: 130 }, currentvalue: { prefix }, transition: { duration: 0 } },
        steps: steps.map(({ label }, step) => ({ label, method: "animate", args: animateTo([String(step)], 0) })),
      },
    ],
  };
  return { data: traces[active], layout, frames };
}
