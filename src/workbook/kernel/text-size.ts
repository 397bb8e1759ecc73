/** jsdom lays nothing out, but Plotly measures text to size legends and margins. These estimates stand in. */

type Point = [x: number, y: number];

const LINE_HEIGHT = 1.3;

/** In ems, for a face like Arial. */
function characterWidth(character: string): number {
  if (/[ .,:;'|!ijlftrI()[\]-]/.test(character)) return 0.3;
  if (/[mwMW%—…→]/.test(character) || character >= "\u2e80") return 0.95;
  return /[A-Z]/.test(character) ? 0.7 : 0.56;
}

function textCorners(text: Element): Point[] {
  const size = Number(/font-size: ?([\d.]+)/.exec(text.getAttribute("style") ?? "")?.[1] ?? 12);
  const spans = [...text.children].filter((child) => child.getAttribute("class") === "line");
  const lines = (spans.length > 0 ? spans : [text]).map((line) => [...(line.textContent ?? "")]);
  const width = size * Math.max(...lines.map((line) => line.reduce((sum, next) => sum + characterWidth(next), 0)));
  if (width === 0) return [];
  const anchor = ["start", "middle", "end"].indexOf(text.getAttribute("text-anchor") ?? "start");
  const left = Number(text.getAttribute("x")) - (width * anchor) / 2;
  const top = Number(text.getAttribute("y")) - 0.9 * size;
  const bottom = top + size * (1.15 + LINE_HEIGHT * (lines.length - 1));
  return [left, left + width].flatMap((x): Point[] => [
    [x, top],
    [x, bottom],
  ]);
}

function transformed(points: Point[], transform: string): Point[] {
  return [...transform.matchAll(/(translate|rotate)\(([^)]*)\)/g)].reduceRight((moved, [, kind, list]) => {
    const [first, second = 0, third = 0] = list.split(/[ ,]+/).map(Number);
    if (kind === "translate") return moved.map(([x, y]) => [x + first, y + second]);
    const [cos, sin] = [Math.cos((first * Math.PI) / 180), Math.sin((first * Math.PI) / 180)];
    return moved.map(([x, y]) => [
      second + (x - second) * cos - (y - third) * sin,
      third + (x - second) * sin + (y - third) * cos,
    ]);
  }, points);
}

function corners(element: Element): Point[] {
  const own = element.localName === "text" ? textCorners(element) : [...element.children].flatMap(corners);
  return transformed(own, element.getAttribute("transform") ?? "");
}

/** The box around the text in an SVG element. */
export function estimateBox(element: Element): Omit<DOMRect, "toJSON"> {
  const points = element.localName === "text" || element.localName === "g" ? corners(element) : [];
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const values = points.map((point) => Math.round(point[axis]));
    return values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  });
  return { x: left, y: top, left, right, top, bottom, width: right - left, height: bottom - top };
}
