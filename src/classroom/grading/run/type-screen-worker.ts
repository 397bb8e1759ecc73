/** The type screen's thread: a notebook's code comes in, and whether it all compiles goes back. Nothing is run. */
import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import { CellChecker } from "../../../workbook/cells/checker.js";
import { surroundingsOf } from "../../../workbook/kernel/packages.js";
import { PACKAGE_ROOT } from "../../../workbook/package-root.js";
import type { ScreenedCell } from "./type-screen.js";

// From here, this package and its companions are found as they are from a scratch folder.
const checker = new CellChecker(surroundingsOf(join(PACKAGE_ROOT, "dist")));

function compiles({ source, typeCheck }: ScreenedCell): boolean {
  const compiled = checker.compile(source, { typeCheck });
  // As if the cell had run to its end, and defined whichever of its words it declares.
  if (!compiled.failure) checker.keep(compiled.cell.id, source.match(/[\p{ID_Continue}$]+/gu) ?? []);
  return !compiled.failure;
}

parentPort?.on("message", (cells: ScreenedCell[]) => {
  checker.reset();
  parentPort?.postMessage(cells.every(compiles));
});
