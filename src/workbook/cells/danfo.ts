/** Fits danfo, which expects a terminal or a web page, to a notebook. */
import { tableBundle, type Tabular } from "../display/table.js";

interface Danfo {
  DataFrame?: { prototype: object };
  Series?: { prototype: object };
  tensorflow?: { env?(): { set(flag: string, value: boolean): void } };
}

const ADVICE = `danfo's plot needs a web page. Use show, from "barrier-coverage/workbook":
  show({ data: [{ x: df.column("a").values, y: df.column("b").values }] })`;

/** `df.plot()` and `df.plot.line()` do not get as far as running, so the type error carries the advice. */
export function plotAdvice({ text, message }: { text: string; message: string }): string[] {
  return /\.plot\b/.test(text) && /IPlotlyLib|^Expected 1 arguments, but got 0/.test(message) ? [ADVICE] : [];
}

export function adaptDanfo({ DataFrame, Series, tensorflow }: Danfo): void {
  // Otherwise the first arithmetic prints an advertisement for TensorFlow's native build.
  tensorflow?.env?.().set("PROD", true);
  for (const kind of [DataFrame, Series]) {
    Object.assign(kind?.prototype ?? {}, {
      // Otherwise `console.log` prints pages of private fields.
      [Symbol.for("nodejs.util.inspect.custom")](this: Tabular) {
        return Array.isArray(this.values) ? tableBundle(this)["text/plain"] : this;
      },
      plot() {
        throw new Error(ADVICE);
      },
    });
  }
}
