import { plainText, wrapLabel } from "../figures/labels.js";
import { drawPanel } from "./panel.js";
import type { Scene } from "./scene.js";
import { headline, solveScene } from "./solved.js";
import { drawStage, fitStage } from "./stage.js";
import { toSvg, type Drawing } from "./svg/plot.js";
import { text } from "./svg/text.js";

const WIDTH = 800;

function paragraph(label: string, size: number): Drawing {
  const lines = label === "" ? [] : wrapLabel(label, Math.floor(WIDTH / (0.52 * size))).split("<br>");
  const body = lines.map((line, at) => text(8, 14 + 20 * at, line, { size })).join("");
  return { body, width: WIDTH, height: 6 + 20 * lines.length };
}

/** Both panels as one SVG picture, for viewers that run no scripts, and what it shows in words. */
export function pictureOf(scene: Scene): { svg: string; description: string } {
  const solved = solveScene(scene);
  const area = fitStage(scene, WIDTH);
  const { title, caption, drawing } = drawPanel(solved, area, WIDTH);
  const parts = [
    paragraph(headline(solved), 15),
    drawStage(solved, area, WIDTH),
    paragraph(title, 15),
    ...(drawing ? [drawing] : []),
    paragraph(caption, 13),
    paragraph("This is a still picture. In the workbook, the sensors and barriers can be dragged.", 11),
  ];
  let [body, height] = [`<rect width="100%" height="100%" fill="white"/>`, 0];
  for (const part of parts) {
    body += `<g transform="translate(0 ${height})">${part.body}</g>`;
    height += part.height;
  }
  const description = [headline(solved), title, caption].filter(Boolean).map(plainText).join("\n");
  return { svg: toSvg({ body, width: WIDTH, height }), description };
}
