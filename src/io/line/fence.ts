import { counted } from "../../problem/format.js";
import { InputError } from "../../problem/input-error.js";
import { extent } from "../examples.js";
import type { Line } from "../options.js";
import type { Fence } from "../roles/read-barriers.js";
import type { Point } from "../table/table.js";
import type { Frame } from "./frame.js";

/** How far a hand may stray from the line, as a share of the fence's length. It draws at a zoom that shows it all. */
const HAND = 0.02;

export interface StraightFence {
  line: Line;
  start: Float64Array;
  end: Float64Array;
  notes: string[];
  /** The greatest distance of a drawn point from the line. */
  offset: number;
}

/** The two points of the fence that are farthest apart, if it is straight, in the direction that it was drawn. */
function endsOf({ paths, geographic }: Fence): [Point, Point] {
  const points = paths.flatMap((path) => path.points);
  const distance = ([x1, y1]: Point, [x2, y2]: Point): number =>
    geographic
      ? Math.hypot((x2 - x1 - 360 * Math.round((x2 - x1) / 360)) * Math.cos(((y1 + y2) * Math.PI) / 360), y2 - y1)
      : Math.hypot(x2 - x1, y2 - y1);
  const farthest = (from: Point): Point =>
    points.reduce((best, point) => (distance(from, point) > distance(from, best) ? point : best));
  const one = farthest(points[0]);
  const other = farthest(one);
  const [first, last] = [points[0], points[paths[0].points.length - 1]];
  return distance(other, first) <= distance(other, last) ? [other, one] : [one, other];
}

/**
 * Lays the drawn segments on one straight line: the one given, or else the one through the fence's ends.
 * @throws InputError if the fence is closed, or strays from the line by more than a hand would.
 */
export function straighten(fence: Fence, given: Line | undefined, frameOf: (line: Line) => Frame): StraightFence {
  const { name, paths, geographic } = fence;
  const refuse = (problem: string): InputError => new InputError("--barriers", `The fence in ${name} ${problem}.`);
  const length = (value: number): string =>
    `${Number(value.toPrecision(value < 1000 ? 3 : 6))}${geographic ? " m" : ""}`;
  const same = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
  const [from, to] = endsOf(fence);
  if (same(from, to)) throw refuse("has no length; draw it from one end to the other");
  const asWritten = ([x, y]: Point): Point => (geographic ? [y, x] : [x, y]);
  const line = given ?? [asWritten(from), asWritten(to)];
  const frame = frameOf(line);
  // The ends are placed exactly, since a rounding error there could call for one more sensor.
  const [origin, target] = line.map(asWritten);
  const place = (point: Point): Point =>
    same(point, origin) ? [0, 0] : same(point, target) ? [frame.length, 0] : frame.toLine(...point);
  const segments = paths.map(({ where, points }) => {
    const placed = points.map(place);
    const [along, across] = [0, 1].map((axis) => extent(placed.map((point) => point[axis])));
    const closed = same(points[0], points[points.length - 1]) && along[0] < along[1];
    return { where, along, across, closed, offset: Math.max(-across[0], across[1]) };
  });
  const [start, end] = [0, 1].map((side) => Float64Array.from(segments, ({ along }) => along[side]));
  const allowed = HAND * (extent(end)[1] - extent(start)[0]);
  const { offset, where } = segments.reduce((worst, segment) => (segment.offset > worst.offset ? segment : worst));

  const leaves = `leaves ${given ? "the line of --line" : "a straight line"} by ${length(offset)}`;
  const fix = "Barriers lie on one straight line, so solve each straight side by itself";
  const loop = segments.find(({ closed }) => closed);
  if (loop) throw refuse(`is closed (${loop.where}), and ${leaves}. ${fix}`);
  if (offset > allowed)
    throw refuse(`${leaves} (${where}), where ${length(allowed)}, or ${100 * HAND}% of its length, is allowed. ${fix}`);
  const spur = segments.find(({ along, across }) => across[1] - across[0] > along[1] - along[0]);
  if (spur) throw refuse(`has a segment that runs across the line (${spur.where}), and ${leaves}. ${fix}`);

  const straightness = offset > 1e-9 * frame.length ? `; as drawn, it ${leaves} at most` : "";
  const summary = `Read ${counted(paths.length, "barrier")} from the fence in ${name}, on the line ${line.join(":")}${straightness}.`;
  return { line, start, end, offset, notes: [summary, ...fence.notes] };
}
