/** Pure functions from instances and traces to Plotly figures: `barrier-coverage/figures`. */
export { Deployment, type MarkStyle, type Positions, type SensorStyle } from "./deployment.js";
export type { Figure, FigureLayout, ScatterTrace, Trace } from "./figure.js";
export { escapeLabel, shortNumber } from "./labels.js";
export { axis, figureLayout, PLOT_CONFIG, type AxisOptions, type LayoutOptions } from "./layout.js";
export * from "./line/index.js";
export { pathsTrace, pointsTrace, type Point } from "./marks.js";
export { PALETTE, seriesColor, translucent } from "./palette.js";
export { slider, type SliderOptions, type SliderStep } from "./slider.js";
export type { Span } from "./spans.js";
export { budgetSlider, certificateFigure, instanceFigure, movesAnimation, planFigure } from "./tour.js";
export { bottleneckFigure } from "./bottleneck.js";
export { siteFigure } from "./site-map.js";
export * from "./plane/index.js";
export * from "./residues/index.js";
