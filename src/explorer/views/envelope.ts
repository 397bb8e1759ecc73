import { shortNumber } from "../../figures/labels.js";
import { envelopeFigureOn, envelopePlot } from "../../figures/plane/envelope.js";
import { nameOf } from "../../figures/plane/wording.js";
import { sensorCurves } from "../../paper/plane/curves.js";
import { lowerEnvelope } from "../../paper/plane/envelope.js";
import { counted } from "../../problem/format.js";
import { listed, refuse, requireOneCrossing, type View } from "./view.js";

export const envelope: View = {
  title: "Envelope",
  panel(solved, held) {
    const { instance, solution } = solved;
    requireOneCrossing(solved);
    if (instance.sensors.length === 0) refuse("There are no sensors, so there are no curves. Add one.");
    const curves = sensorCurves(instance);
    const lowest = lowerEnvelope(curves);
    const { pieces, vertices } = lowest;
    // If spare sensors stay, λ* may lie before the envelope begins.
    const optimum = solution.feasible && solution.lambda >= pieces[0].from ? solution.lambda : undefined;
    const options = { optimum, levelled: true };
    const plot = held?.curves ?? envelopePlot(curves, lowest, options, 1);

    const names = pieces.map(({ curve }) => nameOf(instance, curve)).join(", ");
    const places = listed(vertices.map((vertex) => shortNumber(vertex)));
    const corners =
      vertices.length === 0
        ? "no vertex"
        : `${vertices.length} ${vertices.length > 1 ? "vertices" : "vertex"} at λ = ${places}`;
    const twins = pieces.flatMap(({ curve }) => {
      const { x, height, weight } = curves[curve];
      const same = curves.filter((other) => other.x === x && other.height === height && other.weight === weight);
      return same.length > 1
        ? [` A tie: ${listed(same.map(({ sensor }) => nameOf(instance, sensor)))} have the same curve.`]
        : [];
    });
    return {
      figure: envelopeFigureOn(plot, instance, curves, lowest, options),
      caption: `${counted(pieces.length, "piece")} (${names}), ${corners}.${twins.join("")}`,
      held: { curves: plot },
    };
  },
};
