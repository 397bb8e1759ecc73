/** The second panel: a view's figure and words. */
import { escapeLabel } from "../figures/labels.js";
import { InputError } from "../problem/input-error.js";
import type { Solved } from "./solved.js";
import { deploymentOn, drawOnStage } from "./stage.js";
import type { PlotArea } from "./svg/plot-area.js";
import { areaOf, drawFigure, type Drawing } from "./svg/plot.js";
import { VIEWS } from "./views/index.js";
import type { Held, Stepper } from "./views/view.js";

export interface DrawnPanel {
  /** Labels. When there is nothing to draw, the title says why. */
  title: string;
  caption: string;
  drawing?: Drawing;
  stepper?: Stepper;
  /** Pass it back to draw on the same axes. */
  axes?: { area: PlotArea; held?: Held };
}

/** @param stage The area of the first panel. */
export function drawPanel(solved: Solved, stage: PlotArea, width: number, axes?: DrawnPanel["axes"]): DrawnPanel {
  try {
    const view = VIEWS[solved.scene.view];
    const { figure, caption, stepper, held } = view.panel(solved, axes?.held, deploymentOn(solved, stage));
    const words = { title: (figure.layout.title?.text ?? "").replaceAll("<br>", " "), caption, stepper };
    if (figure.data.length === 0) return { ...words, stepper: undefined };
    if (view.sharesAxes) return { ...words, drawing: drawOnStage(solved, figure.data, stage, width) };
    const area = areaOf(figure, width, axes?.area);
    return { ...words, drawing: drawFigure(figure, area, width), axes: { area, held } };
  } catch (error) {
    if (error instanceof InputError) return { title: escapeLabel(error.message), caption: "" };
    throw error;
  }
}
