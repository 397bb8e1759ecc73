import type { Figure } from "../../figures/figure.js";
import { plainText } from "../../figures/labels.js";
import { PLOT_CONFIG } from "../../figures/layout.js";
import { badValue } from "../../problem/input-error.js";
import { escapeHtml } from "../html.js";
import { display } from "../kernel/tslab.js";
import { PLOTLY_MIME, type MimeBundle } from "../notebook/format.js";
import { staticPicture } from "./picture.js";

/** Twelve digits are more than a screen shows, and hide the last bits in which platforms' Math functions differ. */
function toStoredValue(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value;
}

/** The figure for Plotly's renderer in JupyterLab or VS Code, and a picture of it for viewers that run no scripts. */
export function figureBundle(figure: Figure): MimeBundle {
  if (!Array.isArray(figure?.data)) throw badValue("figure", figure, "pass a figure: { data, layout }");
  const stored: Figure = JSON.parse(JSON.stringify({ ...figure, layout: figure.layout ?? {} }, toStoredValue));
  const title = plainText(stored.layout.title?.text ?? "Figure");
  const picture = Buffer.from(staticPicture(stored)).toString("base64");
  return {
    [PLOTLY_MIME]: { ...stored, config: PLOT_CONFIG },
    "text/html": `<img alt="${escapeHtml(title)}" style="max-width:100%" src="data:image/svg+xml;base64,${picture}">`,
    "text/plain": title,
  };
}

/** Shows a Plotly figure under the cell. */
export function show(figure: Figure): void {
  display(figureBundle(figure));
}
