import { eventValuesFigure, narrowingBatches } from "../../figures/plane/event-values.js";
import { intervalText, KINDS } from "../../figures/plane/wording.js";
import { solvePlane } from "../../paper/plane/solve-plane.js";
import { record } from "../../paper/trace.js";
import { counted } from "../../problem/format.js";
import { refuse, requireBoth, requireOneCrossing, type View } from "./view.js";

export const search: View = {
  title: "Search",
  panel(solved) {
    const { instance, scene, solution } = solved;
    requireOneCrossing(solved);
    requireBoth(solved);
    if (!solution.feasible) {
      refuse(
        "The sensors are too few, so there is no λ* to search for. Add one, shorten a barrier or raise the range.",
      );
    }
    const { spare, presort } = scene;
    const { result, events } = record((observer) => solvePlane(instance, { spare, presort, observer }), Infinity);
    const batches = narrowingBatches(events);
    const last = batches.at(-1);
    const value = Math.max(1, Math.min(scene.step ?? 1, batches.length));
    const setter = batches.findLast(({ before, after }) => after.high < before.high);
    const caption = last
      ? `${counted(result.tests, "test")} in all leave ${intervalText(last.after)}. ` +
        `The last batch to narrow it is of the kind “${KINDS[last.kind].name}”` +
        (setter ? `, and λ* is an event value of the kind “${KINDS[setter.kind].name}”.` : ".")
      : "";
    return {
      figure: eventValuesFigure(batches, result.lambda, value),
      caption,
      stepper: { label: "Zoom to row", value, most: Math.max(1, batches.length), rest: "first" },
    };
  },
};
