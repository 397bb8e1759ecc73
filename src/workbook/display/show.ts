import type { Config, Frame } from "plotly.js-dist";
import type { FigureLayout, Trace } from "../../figures/figure.js";
import { plainText } from "../../figures/labels.js";
import { PLOT_CONFIG } from "../../figures/layout.js";
import { badValue } from "../../problem/input-error.js";
import { display, PLOTLY_MIME, type MimeBundle } from "./channel.js";

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;

/** Only the keys are checked, since `{ type: "bar" }` has the type `{ type: string }` once it is kept in a variable. */
type Loosely<Shape> = Shape | { [Key in KeysOfAny<Shape>]?: unknown };

/** Whatever `Plotly.newPlot` draws. */
export interface AnyFigure {
  data: readonly Loosely<Trace>[];
  layout?: Loosely<FigureLayout>;
  frames?: readonly Loosely<Frame>[];
  config?: Loosely<Partial<Config>>;
}

/** JupyterLab fits a figure to its width by itself. A `responsive` one loses its height when the window is resized. */
const NOTEBOOK_CONFIG = { ...PLOT_CONFIG, responsive: false };

/** Twelve digits are more than a screen shows, and hide the last bits in which platforms' Math functions differ. */
function toStoredValue(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value;
}

/** The figure for Plotly's renderer in JupyterLab or VS Code, and its title. */
export function figureBundle(figure: AnyFigure): MimeBundle {
  if (!Array.isArray(figure?.data)) throw badValue("figure", figure, "pass a figure: { data, layout }");
  const whole = { ...figure, layout: figure.layout ?? {}, config: { ...NOTEBOOK_CONFIG, ...figure.config } };
  const stored = JSON.parse(JSON.stringify(whole, toStoredValue));
  return { [PLOTLY_MIME]: stored, "text/plain": plainText(String(stored.layout.title?.text ?? "Figure")) };
}

/** Shows a Plotly figure under the cell. */
export function show(figure: AnyFigure): void {
  display(figureBundle(figure));
}
