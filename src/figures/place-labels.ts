/** The report's page runs `placeLabels` again at each zoom, so it uses nothing outside itself. */
import type { Point } from "./marks.js";

/** Everything here is in pixels, with y upwards. */
export interface Dot {
  at: Point;
  radius: number;
}

export interface Label extends Dot {
  width: number;
  height: number;
}

export type LabelSide = `${"top" | "middle" | "bottom"} ${"left" | "center" | "right"}`;

/**
 * For each label in turn, the side of its dot where it crosses fewest lines, of those where it touches no dot and no
 * earlier label. Null if there is no such side.
 */
export function placeLabels(
  labels: readonly Label[],
  dots: readonly Dot[],
  lines: readonly (readonly [Point, Point])[],
): (LabelSide | null)[] {
  type Box = { x: number; y: number; halfWidth: number; halfHeight: number };
  const sides: [LabelSide, east: number, north: number][] = [
    ["top center", 0, 1],
    ["bottom center", 0, -1],
    ["middle right", 1, 0],
    ["middle left", -1, 0],
    ["top right", 1, 1],
    ["top left", -1, 1],
    ["bottom right", 1, -1],
    ["bottom left", -1, -1],
  ];
  const overlap = (a: Box, b: Box): boolean =>
    Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
  function crosses(box: Box, [[x0, y0], [x1, y1]]: readonly [Point, Point]): boolean {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const around = { x: x0 + dx / 2, y: y0 + dy / 2, halfWidth: Math.abs(dx) / 2, halfHeight: Math.abs(dy) / 2 };
    const across = Math.abs(dx * (box.y - y0) - dy * (box.x - x0));
    return overlap(box, around) && across < Math.abs(dx) * box.halfHeight + Math.abs(dy) * box.halfWidth;
  }

  const taken = dots.map(({ at: [x, y], radius }): Box => ({ x, y, halfWidth: radius, halfHeight: radius }));
  return labels.map(({ at: [x, y], radius, width, height }) => {
    const [halfWidth, halfHeight] = [width / 2, height / 2];
    // Plotly leaves this much between a marker's centre and its text.
    const clearance = 1.25 * radius + 1;
    const [best] = sides
      .map(([side, east, north]) => ({
        side,
        box: { x: x + east * (clearance + halfWidth), y: y + north * (clearance + halfHeight), halfWidth, halfHeight },
      }))
      .filter(({ box }) => !taken.some((other) => overlap(box, other)))
      .map((choice) => ({ ...choice, crossed: lines.filter((line) => crosses(choice.box, line)).length }))
      .sort((a, b) => a.crossed - b.crossed);
    if (!best) return null;
    taken.push(best.box);
    return best.side;
  });
}
