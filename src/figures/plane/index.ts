export { curvesFigure, type CurvesOptions } from "./curves.js";
export { planeStepFigure, planeStepsSlider } from "./decision-steps.js";
export { envelopeFigure, envelopeMergeFigure, type EnvelopeOptions } from "./envelope.js";
export { eventWidthFigure } from "./event-width.js";
export { parametricStepsSlider } from "./parametric-steps.js";
export { reachSlider, rivalPlansFigure, witnessFigure } from "./reach.js";
export { sortBlocksFigure, sortRoundsSlider } from "./sort.js";
export { vanEmdeBoasFigure } from "./van-emde-boas.js";
