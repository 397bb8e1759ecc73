import { extent } from "../io/examples.js";
import { counted } from "../problem/format.js";
import type { Instance } from "../problem/instance.js";
import { sensorName, toProblem } from "../problem/problem.js";
import { explain } from "../solver/proof/explain.js";
import type { Decision, Solution } from "../problem/results.js";
import { witnessPoints } from "../solver/proof/witness.js";
import { Deployment } from "./deployment.js";
import type { Figure } from "./figure.js";
import { escapeLabel, shortNumber } from "./labels.js";
import { PALETTE } from "./palette.js";

/** More circles than this would hide the sensors. */
const FEW_CIRCLES = 8;

/**
 * A close-up of what limits a result, along the line: the points that each need a sensor and the sensors that can
 * help, or the one sensor that is too far from the line. There is none if nothing limits it.
 */
export function bottleneckFigure(instance: Instance, result: Solution | Decision): Figure | undefined {
  const proof = "certificate" in result ? result.certificate : "witness" in result ? result.witness : undefined;
  if (!proof || proof.kind === "zero") return undefined;
  const { x, y, weight, start, end, range } = toProblem(instance);
  const { reachers, binding } = explain(instance, result);
  const points = "runs" in proof ? witnessPoints(proof.runs, range) : [];
  const tooFew = proof.kind === "count";
  const helpers = tooFew ? [...x.keys()] : reachers;

  const [first, last] = extent(points);

  const costliest = proof.kind === "height" ? [proof.sensor] : binding;

  // Everything that takes part, with a margin, and the other sensors that happen to lie there.
  const involved = [...helpers, ...costliest];
  const [left, right] = extent([...(points.length > 0 ? [first, last] : []), ...involved.map((i) => x[i])]);
  const budget = "lambda" in result ? result.lambda : 0;
  const height = extent(involved.map((i) => Math.abs(y[i])))[1];
  const margin = 2 * range + Math.max(0.05 * (right - left), Math.max(height, budget) - (right - left) / 2);
  const within = { start: left - margin, end: right + margin };
  const depth = 1.3 * Math.max(height, budget) + range;
  const near = [...x.keys()].filter((i) => x[i] >= within.start && x[i] <= within.end && Math.abs(y[i]) <= depth);
  const column = (values: Float64Array): number[] => near.map((i) => values[i]);
  const sensors = { x: column(x), y: column(y), weight: column(weight), id: near.map((i) => sensorName(instance, i)) };
  const draw = new Deployment({ range, barriers: { start, end }, sensors }, { within });

  const [helping, costly] = [new Set(helpers), new Set(costliest)];
  const those = (test: (sensor: number) => boolean): number[] => [...near.keys()].filter((k) => test(near[k]));
  const positions = near.map((i) => (result.feasible ? result.positions[i] : x[i]));
  const highlight = { only: those((i) => costly.has(i)), color: PALETTE.highlight };
  const bystanders = draw.sensors({
    only: those((i) => !helping.has(i) && !costly.has(i)),
    name: "other sensor",
    color: PALETTE.muted,
  });
  const data = [
    ...(near.length <= FEW_CIRCLES && !tooFew ? [draw.reach(budget, { name: "how far the budget goes" })] : []),
    { ...bystanders, mode: "markers" as const },
    draw.sensors({ only: those((i) => helping.has(i) && !costly.has(i)), name: "can help" }),
    draw.barriers(),
    draw.points(points, { name: "needs a sensor" }),
    ...(costliest.length > 0 ? [draw.moves(positions, { ...highlight, name: "" })] : []),
    draw.sensors({ ...highlight, name: "largest move" }),
  ];
  const demand = points.length === 1 ? "one point needs a sensor" : `${points.length} points need a sensor each`;
  const supply = reachers.length === 0 ? "none" : `only ${reachers.length}`;
  const limit = `${result.feasible ? "Below λ* =" : "With a budget of"} ${shortNumber(budget)}`;
  let title = `${limit}, ${demand}, and ${supply} can help`;
  if (proof.kind === "height") {
    title = `Sensor ${escapeLabel(sensorName(instance, proof.sensor))} is the costliest to bring to the line`;
  } else if (tooFew) title = `These points alone need ${counted(points.length, "sensor")}, however far they may move`;
  const layout = draw.layout(title);
  if (layout.yaxis?.title?.text) layout.yaxis.title.text = layout.yaxis.title.text.replace("y", "offset from the line");
  return { data, layout };
}
