/** The easel's thread: a figure comes in, and its output bundle goes back, or nothing if it cannot be drawn. */
import { parentPort } from "node:worker_threads";
import { figureBundle } from "../../../workbook/display/show.js";
import { withPicture } from "../../../workbook/kernel/picture.js";

parentPort?.on("message", (figure) => {
  try {
    parentPort?.postMessage(withPicture(figureBundle(figure)));
  } catch {
    parentPort?.postMessage(undefined);
  }
});
