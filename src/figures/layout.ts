import type { Config, LayoutAxis } from "plotly.js-dist";
import type { FigureLayout } from "./figure.js";
import { wrapLabel } from "./labels.js";
import { PALETTE, seriesColor } from "./palette.js";

/** Plotly's configuration for every figure. Nothing is sent anywhere. */
export const PLOT_CONFIG: Partial<Config> = { responsive: true, displaylogo: false, showSendToCloud: false };

const TITLE_CHARACTERS = 100;
const TITLE_LINE = 20;
/** The top has room for a legend that wraps onto a second row. */
const MARGIN = { l: 60, r: 20, t: 90, b: 48 };

/** An axis's title, or its settings with `title` as plain text. */
export type AxisOptions = string | (Omit<LayoutAxis, "title"> & { title?: string });

export interface LayoutOptions extends Omit<FigureLayout, "title" | "xaxis" | "yaxis"> {
  /** The point that the figure makes. A long one is wrapped. */
  title: string;
  x: AxisOptions;
  y: AxisOptions;
  /** The height of the plotting area in pixels, without title, legend and axes. Defaults to 280. */
  plotHeight?: number;
}

/** An axis in the house style. `figureLayout` makes the first two; use this for `xaxis2` and the like. */
export function axis(options: AxisOptions): LayoutAxis {
  const { title, ...settings } = typeof options === "string" ? { title: options } : options;
  return {
    title: { text: title ?? "", standoff: 8 },
    gridcolor: "#eeeeee",
    zeroline: false,
    showline: true,
    linecolor: "#cccccc",
    automargin: true,
    ...settings,
  };
}

/** The house style: title at the top left, legend under it. Any other Plotly layout setting is passed on. */
export function figureLayout({ title, x, y, plotHeight = 280, ...settings }: LayoutOptions): FigureLayout {
  const text = wrapLabel(title, TITLE_CHARACTERS);
  const extraLines = text.split("<br>").length - 1;
  const margin = { ...MARGIN, t: MARGIN.t + TITLE_LINE * extraLines, ...settings.margin };
  return {
    // A title pinned by its top edge jumps when it gains a line, so pin the first baseline.
    title: { text, font: { size: 15 }, x: 0, xanchor: "left", y: 1, yanchor: "bottom", pad: { l: 12, b: -26 } },
    font: { family: "Arial, Helvetica, sans-serif", size: 12, color: PALETTE.barrier },
    colorway: [0, 1, 2, 3, 4, 5].map(seriesColor),
    height: plotHeight + margin.t + margin.b,
    legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom" },
    hovermode: "closest",
    xaxis: axis(x),
    yaxis: axis(y),
    ...settings,
    margin,
  };
}
