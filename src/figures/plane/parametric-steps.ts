/** Theorem 3, a batch of event values at a time. */
import type { PaperEvent, ParametricStep } from "../../paper/events.js";
import { constantCurve, curveAt, sensorCurves, shiftCurve, type Curve } from "../../paper/plane/curves.js";
import { lowerEnvelope } from "../../paper/plane/envelope.js";
import type { Instance } from "../../problem/instance.js";
import { toProblem } from "../../problem/problem.js";
import type { Figure, ScatterTrace } from "../figure.js";
import { shortNumber } from "../labels.js";
import { thin } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { slider } from "../slider.js";
import type { Span } from "../spans.js";
import { isInside, narrowingText, testedBatches, type TestedBatch } from "./batches.js";
import { CurvePlot, viewOver } from "./curve-plot.js";
import { envelopeTrace } from "./envelope.js";
import { EDGE, frontierText, KINDS, nameOf, noticeFigure, S1, S2, setOf } from "./wording.js";

const MOST_FRAMES = 40;
/** How many curves that cause no event are drawn with those that do, and how many of those at most. */
const BYSTANDERS = 3;
const MOST_RIVALS = 18;

/** A curve that a batch compares; `picked` if its sensor ends up in the set that the batch is about. */
interface Rival {
  curve: Curve;
  text: string;
  picked: boolean;
}

/** What one kind of batch compares with what, and what follows from it. */
interface Scene {
  /** R(λ), or for an envelope the sensor chosen. */
  subject: Curve;
  subjectName: string;
  rivals: Rival[];
  rivalName: string;
  pickedName: string;
  outcome: string;
  barriers?: Span[];
}

function sceneOf(instance: Instance, batch: TestedBatch, steps: readonly ParametricStep[]): Scene {
  const { step, frontier, covering, reachable, sensor, reached, next, high } = steps[batch.step - 1];
  const placed = new Set(steps.slice(0, step - 1).map((earlier) => earlier.sensor));
  const unplaced = (side: "right" | "left") => sensorCurves(instance, side).filter((one) => !placed.has(one.sensor));
  const rival = (curve: Curve, suffix: string, set: readonly (number | null)[]): Rival => ({
    curve,
    text: nameOf(instance, curve.sensor) + suffix,
    picked: set.includes(curve.sensor),
  });
  const chosen = nameOf(instance, sensor);
  const named = (index: number, subject: Curve) => ({
    subject,
    subjectName: `R<sub>${index}</sub> = ${frontierText(instance, subject)}`,
  });

  if (batch.kind === "covering") {
    return {
      ...named(step - 1, frontier),
      rivals: unplaced("right").flatMap((curve) => [
        rival(shiftCurve(curve, -1), " − r", covering),
        rival(shiftCurve(curve, 1), " + r", covering),
      ]),
      ...{ rivalName: `${EDGE.right} ± r`, pickedName: `in ${S1}` },
      outcome: covering.length > 0 ? `${S1} = ${setOf(instance, covering)}, so take ${chosen}` : `${S1} is empty`,
    };
  }
  if (batch.kind === "reachable") {
    const leftmost = reachable.length > 1 ? `, whose leftmost at λ* is ${chosen}` : `, so take ${chosen}`;
    return {
      ...named(step - 1, frontier),
      rivals: unplaced("left").map((curve) => rival(shiftCurve(curve, -1), "", reachable)),
      ...{ rivalName: `${EDGE.left} − r`, pickedName: `in ${S2}` },
      outcome:
        sensor === null
          ? `${unplaced("left").length > 0 ? `${S2} is empty too` : "no sensor is left"}, so λ* is the upper end, ${shortNumber(high)} (Lemma 13)`
          : `${S2} = ${setOf(instance, reachable)}${leftmost}`,
    };
  }
  if (batch.kind === "envelope") {
    const curves = sensorCurves(instance);
    return {
      ...{ subject: curves[sensor ?? 0], subjectName: "lower envelope", pickedName: "leftmost at λ*" },
      rivals: reachable.map((member) => rival(curves[member], "", [sensor])),
      rivalName: `${EDGE.right} in ${S2}`,
      outcome: `of ${setOf(instance, reachable)}, the leftmost at λ* is ${chosen}`,
    };
  }

  const { start, end, range } = toProblem(instance);
  const point = (x: number, text: string): Rival => ({ curve: constantCurve(x, range), text, picked: false });
  const ends = Array.from(start).flatMap((from, k) => [
    point(from, `a<sub>${k + 1}</sub>`),
    point(end[k], k === end.length - 1 ? "β" : `b<sub>${k + 1}</sub>`),
  ]);
  const barriers = Array.from(start, (from, k) => ({ start: from, end: end[k] }));
  const common = { ...named(step, reached), rivalName: "", pickedName: "", barriers };
  if (batch.kind === "beta") {
    const outcome = "where R meets β all is covered, so that λ is feasible (Lemma 14)";
    return { ...common, rivals: ends.slice(-1), outcome };
  }
  const outcome =
    next.sensor === null
      ? `R lands in a gap, and becomes the constant ${frontierText(instance, next)}`
      : "R stays on a barrier, so there is no jump";
  return { ...common, rivals: ends, outcome };
}

/** The interval with a margin; if it has no upper end yet, up to the last event value. */
function viewOf({ before, values }: TestedBatch, lambda: number, range: number): Span {
  const last = Number.isFinite(before.high) ? [before.high] : [lambda, ...values.map((value) => value.lambda)];
  const { start, end } = viewOver(before.low, last, before.low / 4 || range);
  const width = Math.max(end - start, 1e-9 * end);
  return { start: Math.max(0, start - width / 8), end: start + width };
}

/** The rivals that meet the subject in view or are picked, and the nearest few of the others. */
function nearestRivals({ rivals, subject }: Scene, { before }: TestedBatch, view: Span): Rival[] {
  const distance = ({ curve, picked }: Rival): number => {
    const [first, last] = [before.low, view.end].map((at) => curveAt(curve, at) - curveAt(subject, at));
    return first * last <= 0 ? -2 : picked ? -1 : Math.min(Math.abs(first), Math.abs(last));
  };
  const sorted = rivals.filter((one) => !Number.isNaN(distance(one))).sort((a, b) => distance(a) - distance(b));
  const involved = sorted.filter((one) => distance(one) < 0).length;
  return sorted.slice(0, Math.min(MOST_RIVALS, involved + BYSTANDERS));
}

function batchFigure(instance: Instance, batch: TestedBatch, steps: readonly ParametricStep[]): Figure {
  const scene = sceneOf(instance, batch, steps);
  const { subject, subjectName } = scene;
  const kind = KINDS[batch.kind];
  const view = viewOf(batch, steps[steps.length - 1].high, instance.range);
  const rivals = nearestRivals(scene, batch, view);
  const curvesOf = (list: Rival[]): Curve[] => list.map(({ curve }) => curve);
  const isEnvelope = batch.kind === "envelope";
  const plot = new CurvePlot(view, [subject, ...curvesOf(rivals)], isEnvelope);

  const subjectTrace = (): ScatterTrace => {
    const { low, high } = batch.before;
    const all = curvesOf(scene.rivals);
    const line = { color: translucent(PALETTE.sensor, isEnvelope ? 0.35 : 1), width: isEnvelope ? 9 : 3.5 };
    if (isEnvelope) return envelopeTrace(plot, all, lowerEnvelope(all, low, high), subjectName, line);
    return plot.curves([subject], subjectName, line);
  };
  const events = batch.values
    .filter(({ lambda }) => isInside(batch, lambda))
    .map(({ lambda, sensors, point }) => ({
      lambda,
      curve: isEnvelope ? sensorCurves(instance)[sensors[0]] : subject,
      text: point === undefined ? setOf(instance, sensors) : `R meets ${shortNumber(point)}`,
    }));
  const data = [
    plot.stripes(scene.barriers ?? [], "barrier"),
    subjectTrace(),
    plot.curves(curvesOf(rivals.filter(({ picked }) => !picked)), scene.rivalName, {
      color: PALETTE.muted,
      width: 1.3,
    }),
    plot.curves(curvesOf(rivals.filter(({ picked }) => picked)), scene.pickedName, {
      color: isEnvelope ? PALETTE.sensor : kind.color,
      width: 2,
    }),
    ...plot.labels(isEnvelope ? rivals : [...rivals, { curve: subject, text: "<b>R</b>" }]),
    plot.marks(events, `${kind.name} event`, {
      color: kind.color,
      symbol: kind.symbol,
      size: 12,
      line: { color: PALETTE.barrier, width: 1 },
    }),
    ...plot.tests(batch.made),
    plot.bandKey("holds λ*"),
  ];
  const title = `Step ${batch.step}: ${scene.outcome}.<br>${narrowingText(batch, "event value")}`;
  const yTitle = isEnvelope ? `${EDGE.right}(λ)` : "position along the line";
  return { data, layout: plot.layout(title, yTitle, [batch.before, batch.after], true) };
}

/**
 * The steps of `solvePlane`, a frame for each batch of event values: the curves compared, the tests made, and the
 * interval before and after. The view zooms in as the interval narrows. Of a long search, the frames that narrow
 * the interval come first.
 * @param openAt The kind of event to open at, if one narrows the interval. By default, the batch with most tests.
 */
export function parametricStepsSlider(
  instance: Instance,
  events: readonly PaperEvent[],
  { openAt }: { openAt?: TestedBatch["kind"] } = {},
): Figure {
  const steps = events.filter((event) => event.type === "parametric-step");
  if (steps.length === 0) return noticeFigure("The very first test finds λ*, so the search takes no steps");
  const worthShowing = testedBatches(events).filter(({ kind, step, inside }) => {
    if (kind === "height" || kind.endsWith("order") || step > steps.length) return false;
    const jumps = kind === "jump" && steps[step - 1].next.sensor === null;
    return inside > 0 || jumps || kind === "covering" || kind === "reachable";
  });
  const narrowing = thin(
    worthShowing.filter(({ inside }) => inside > 0),
    MOST_FRAMES - 2,
  );
  const idle = thin(
    worthShowing.filter(({ inside }) => inside === 0),
    MOST_FRAMES - narrowing.length,
  );
  const batches = worthShowing.filter((batch) => narrowing.includes(batch) || idle.includes(batch));

  const interest = batches.map(({ kind, inside, tests }) => (inside > 0 ? (kind === openAt ? 100 : 1) + tests : 0));
  const most = Math.max(...interest);
  const frames = batches.map((batch) => ({
    label: `${batch.step}: ${KINDS[batch.kind].name.replace("-over", "")}`,
    figure: batchFigure(instance, batch, steps),
  }));
  return slider(frames, { prefix: "Step ", start: interest.lastIndexOf(most), stepMs: 2000 });
}
