/** Figures of the line-constrained algorithm. They number sensors and barriers as `lineNotation` does. */
export { arraySearchSlider, lineSearchFigure } from "./array-search.js";
export { attachedChainFigure, candidatesFigure } from "./candidates.js";
export { boundFigure, type BoundFigureOptions } from "./bound.js";
export { greedyCasesFigure, greedyProgressFigure, lineGreedyFigure, lineGreedySlider } from "./greedy.js";
export { blowUpFigure, groupLookUpSlider, groupOrderFigure, groupsFigure, groupsSlider } from "./groups.js";
export { barrierOrderSlider, combsFigure, interleavingFigure, lookUpSlider, paddedCombsFigure } from "./lists.js";
