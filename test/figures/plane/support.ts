import { plainText } from "../../../src/figures/labels.js";
import { record, solvePlane } from "../../../src/paper/index.js";
import { make } from "../../support/instances.js";

/** Every kind of event narrows its interval; the envelope, only without the presort. */
// prettier-ignore
export const busy = make(1, [[0, 5], [8, 11], [14, 15]], [[-2, 0], [-1, -5], [0, 2], [1, 5], [3, 2], [5, 3], [7, 4]]);

export const searched = (instance, options?) => record((observer) => solvePlane(instance, { ...options, observer }));

export const titleOf = (figure) => plainText(figure.layout.title.text);
export const traceOf = (figure, name) => figure.data.find((trace) => plainText(trace.name ?? "") === name);
export const pointsOf = (trace) => trace.x.map((x, at) => [x, trace.y[at]]).filter(([x]) => x !== null);

function merged(base, change) {
  if (change === undefined) return base;
  if (change === null || typeof change !== "object" || Array.isArray(change)) return change;
  return { ...base, ...Object.fromEntries(Object.keys(change).map((key) => [key, merged(base?.[key], change[key])])) };
}

/** The whole figure at each step of a slider. */
export const framesOf = ({ data, layout, frames }) =>
  frames.map((frame) => ({
    data: data.map((trace, at) => merged(trace, frame.data[frame.traces.indexOf(at)])),
    layout: {
      ...merged(layout, frame.layout),
      shapes: layout.shapes.map((shape, at) => merged(shape, frame.layout.shapes[at])),
    },
  }));
