export { familyFigure, residueStageFigure } from "./stage.js";
export { residueIntervalsFigure } from "./intervals.js";
export { windingSlider } from "./winding.js";
