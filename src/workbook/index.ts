/** What a notebook cell imports as `barrier-coverage/workbook`. */
export { check, mustBeFeasible, mustBeInfeasible } from "./check.js";
export { explore, type ExploreOptions } from "./display/explore.js";
export { show, type AnyFigure } from "./display/show.js";
export { table, type TableOptions, type Tabular } from "./display/table.js";
