import type { Annotation } from "plotly.js-dist";
import type { VanEmdeBoasNode } from "../../paper/plane/van-emde-boas.js";
import { counted } from "../../problem/format.js";
import type { Figure } from "../figure.js";
import { figureLayout } from "../layout.js";
import { pathsTrace, type Point } from "../marks.js";
import { PALETTE } from "../palette.js";
import { noticeFigure } from "./wording.js";

const MOST_LEAVES = 64;

interface Box {
  at: Point;
  text: string;
  color: string;
}

/** A van Emde Boas tree, as `describe()` gives it, with its root on the left. Empty nodes are left out. */
export function vanEmdeBoasFigure(root: VanEmdeBoasNode): Figure {
  const boxes: Box[] = [];
  const edges: Point[][] = [];
  let leaves = 0;
  const place = (node: VanEmdeBoasNode, role: string, depth: number): Point => {
    const children = [
      ...(node.summary ? [place(node.summary, "summary", depth + 1)] : []),
      ...node.clusters.map(({ index, node: cluster }) => place(cluster, `cluster ${index}`, depth + 1)),
    ];
    const row = children.length > 0 ? (children[0][1] + children[children.length - 1][1]) / 2 : leaves++;
    const at: Point = [depth, row];
    edges.push(...children.map((child): Point[] => [at, [depth + 0.5, row], [depth + 0.5, child[1]], child]));
    const contents = node.min === null ? "empty" : `min ${node.min}, max ${node.max}`;
    const text = `<b>${role}</b>, keys 0 to ${node.universe - 1}<br>${contents}`;
    boxes.push({ at, text, color: role === "summary" ? PALETTE.accent : PALETTE.sensor });
    return at;
  };
  place(root, "root", 0);
  if (leaves > MOST_LEAVES) return noticeFigure(`A tree of ${boxes.length} nodes is too large to draw; use fewer keys`);

  const levels = 1 + Math.max(...boxes.map(({ at }) => at[0]));
  const annotations = boxes.map(({ at: [x, y], text, color }): Partial<Annotation> => ({
    ...{ x, y, text, showarrow: false, font: { size: levels > 4 ? 9 : 11 } },
    ...{ bgcolor: "white", bordercolor: color, borderwidth: 1.5, borderpad: 3 },
  }));
  const layout = figureLayout({
    title: `Each level has half the bits of the one before, so ${counted(levels, "level")} hold${levels === 1 ? "s" : ""} these keys`,
    x: { visible: false, range: [-0.5, levels - 0.5] },
    y: { visible: false, range: [leaves - 0.4, -0.6] },
    ...{ annotations, plotHeight: 44 * leaves + 10, showlegend: false, margin: { l: 20, t: 44, b: 10 } },
  });
  return { data: [pathsTrace(edges, { line: { color: PALETTE.muted, width: 1.2 } })], layout };
}
