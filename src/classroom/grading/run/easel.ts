import { PLOTLY_MIME, type MimeBundle, type Output } from "../../../workbook/notebook/format.js";
import { Thread } from "./thread.js";

/** Draws the failing cases, since loading Plotly would double the time of each student's kernel. */
export class Easel extends Thread<unknown, MimeBundle> {
  constructor() {
    super("easel-worker.js");
  }

  /** Gives a picture to the last figure among a test's outputs. One that cannot be drawn keeps its title. */
  async illustrate(outputs: Output[]): Promise<void> {
    const output = outputs.findLast((each) => "data" in each);
    if (!output?.data?.[PLOTLY_MIME] || output.data["text/html"]) return;
    output.data = (await this.ask(output.data[PLOTLY_MIME])) ?? output.data;
  }
}
