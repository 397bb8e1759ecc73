import { shiftCurve, type Curve } from "../../paper/plane/curves.js";
import { lowerEnvelope, type Envelope } from "../../paper/plane/envelope.js";
import { counted } from "../../problem/format.js";
import type { Instance } from "../../problem/instance.js";
import type { Figure, ScatterTrace } from "../figure.js";
import { pathsTrace, pointsTrace, thin } from "../marks.js";
import { PALETTE, translucent } from "../palette.js";
import { CurvePlot, MOST_CURVES, viewOver } from "./curve-plot.js";
import { EDGE, KINDS, nameOf, noticeFigure } from "./wording.js";

const NO_CURVES = "With no curves there is no envelope";
const Y_TITLE = `${EDGE.right}(λ)`;

export interface EnvelopeOptions {
  /** λ*: the piece that holds it is picked out. */
  optimum?: number;
  /** Draws x^r(λ) − λ. The order and the vertices stay as they are, and are easier to see. */
  levelled?: boolean;
}

/**
 * Frames the curves that have a piece; the others may run out of view.
 * @param room How many ranges their sensors may move, and leave them in view.
 */
export function envelopePlot(
  curves: readonly Curve[],
  { pieces, vertices }: Envelope,
  options: EnvelopeOptions,
  room = 0,
): CurvePlot {
  const [{ from }, { to }] = [pieces[0], pieces[pieces.length - 1]];
  const pastVertices = vertices.slice(-1).map((last) => last + (last - from) / 4);
  const { start, end } = viewOver(
    from,
    [...pastVertices, options.optimum ?? from, to],
    from / 2 || 4 * curves[0].range,
  );
  const view = { start: Math.max(0, start - room * curves[0].range), end: end + room * curves[0].range };
  const framed = pieces.length > 1 ? pieces.map(({ curve }) => curves[curve]) : curves;
  const moved = thin(framed, MOST_CURVES).flatMap((curve) => [shiftCurve(curve, -room), shiftCurve(curve, room)]);
  return new CurvePlot(view, moved, options.levelled);
}

export function envelopeTrace(
  plot: CurvePlot,
  curves: readonly Curve[],
  { pieces }: Envelope,
  name: string,
  line: ScatterTrace["line"],
): ScatterTrace {
  const path = pieces.flatMap(({ curve, from, to }) => plot.path(curves[curve], from, to));
  return pathsTrace([path], { name, line });
}

function verticesTrace(instance: Instance, plot: CurvePlot, curves: readonly Curve[], { pieces }: Envelope) {
  const name = (piece: number): string => nameOf(instance, curves[pieces[piece].curve].sensor);
  const marks = pieces
    .slice(1)
    .map(({ curve, from }, at) => ({ curve: curves[curve], lambda: from, text: `${name(at)} to ${name(at + 1)}` }));
  const { color, symbol } = KINDS.envelope;
  return plot.marks(marks, "vertex", { color, symbol, size: 12, line: { color: PALETTE.barrier, width: 1 } });
}

function backdrop(instance: Instance, plot: CurvePlot, all: readonly Curve[]): ScatterTrace[] {
  const curves = thin(all, MOST_CURVES);
  return [
    plot.curves(curves, "", { color: PALETTE.muted, width: 1.2 }),
    ...plot.labels(curves.map((curve) => ({ curve, text: nameOf(instance, curve.sensor) }))),
  ];
}

/** The curves, their lower envelope and its vertices. */
export function envelopeFigure(
  instance: Instance,
  curves: readonly Curve[],
  envelope: Envelope,
  options: EnvelopeOptions = {},
): Figure {
  if (envelope.pieces.length === 0) return noticeFigure(NO_CURVES);
  return envelopeFigureOn(envelopePlot(curves, envelope, options), instance, curves, envelope, options);
}

/** The same on given axes, which may have been made for other curves. */
export function envelopeFigureOn(
  plot: CurvePlot,
  instance: Instance,
  curves: readonly Curve[],
  envelope: Envelope,
  options: EnvelopeOptions,
): Figure {
  const [{ pieces }, { optimum }] = [envelope, options];
  const names = pieces.map(({ curve }) => nameOf(instance, curves[curve].sensor));
  const middles = pieces.map(({ curve, from, to }) =>
    plot.point(curves[curve], (from + Math.min(to, plot.view.end)) / 2),
  );
  const data = [
    ...backdrop(instance, plot, curves),
    envelopeTrace(plot, curves, envelope, "lower envelope", { color: PALETTE.sensor, width: 4 }),
    pointsTrace(middles, {
      ...{ mode: "markers+text", marker: { size: 8, opacity: 0 }, text: names, textposition: "bottom right" },
      ...{ textfont: { color: PALETTE.sensor, size: 13 }, showlegend: false, hoverinfo: "skip" },
    }),
    verticesTrace(instance, plot, curves, envelope),
  ];
  const held = optimum === undefined ? -1 : pieces.findIndex(({ to }) => optimum <= to);
  if (optimum === undefined || held < 0) {
    const which = options.levelled ? "With λ taken off each, the" : "The";
    const title = `${which} lower envelope of ${counted(curves.length, "curve")} has ${counted(pieces.length, "piece")}`;
    return { data, layout: plot.layout(title, Y_TITLE) };
  }
  const title = `On the piece that holds λ*, the leftmost sensor is always ${names[held]}`;
  return {
    data: [...data, plot.upright(optimum, "λ*"), plot.bandKey("the piece that holds λ*")],
    layout: plot.layout(title, Y_TITLE, [{ low: pieces[held].from, high: pieces[held].to }]),
  };
}

/** The last merge of `lowerEnvelope`: the envelopes of the two halves of the list, and the lower of the two. */
export function envelopeMergeFigure(
  instance: Instance,
  curves: readonly Curve[],
  { levelled }: Pick<EnvelopeOptions, "levelled"> = {},
): Figure {
  if (curves.length < 2) return noticeFigure("With fewer than two curves there is nothing to merge");
  const whole = lowerEnvelope(curves);
  const plot = envelopePlot(curves, whole, { levelled });
  const halves = [curves.slice(0, curves.length >> 1), curves.slice(curves.length >> 1)].map((half, at) => {
    const ends = [...new Set([half[0], half[half.length - 1]])].map(({ sensor }) => nameOf(instance, sensor));
    const line = { color: at === 0 ? PALETTE.highlight : PALETTE.accent, width: 2.5 };
    const envelope = lowerEnvelope(half, whole.pieces[0].from);
    return envelopeTrace(plot, half, envelope, `envelope of ${ends.join(" to ")}`, line);
  });
  const data = [
    ...backdrop(instance, plot, curves),
    envelopeTrace(plot, curves, whole, "envelope of all", { color: translucent(PALETTE.sensor, 0.3), width: 10 }),
    ...halves,
    verticesTrace(instance, plot, curves, whole),
  ];
  return { data, layout: plot.layout("The envelope of all is the lower of the envelopes of the two halves", Y_TITLE) };
}
