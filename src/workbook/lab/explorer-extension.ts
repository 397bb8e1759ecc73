import { compiled } from "../browser/bundle.js";
import type { LabExtension } from "../browser/lab-extension.js";

export const EXPLORER_EXTENSION: LabExtension = {
  name: "barrier-coverage-explorer",
  entry: compiled("workbook/lab/explorer-renderer.js"),
  kind: "mimeExtension",
};
