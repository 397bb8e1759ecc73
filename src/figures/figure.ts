import type { Data, Frame, Layout, ScatterData } from "plotly.js-dist";

export type Trace = Data;
export type ScatterTrace = ScatterData & { type: "scatter" };
export type FigureLayout = Partial<Layout>;

/** A Plotly figure as plain data. In a notebook, `show` draws it; in a page, `Plotly.newPlot`. */
export interface Figure {
  data: Trace[];
  layout: FigureLayout;
  frames?: Frame[];
}
