/** How an output reaches the kernel. It goes by a global, so the kernel may be either one, from any copy of the package. */

export const PLOTLY_MIME = "application/vnd.plotly.v1+json";

/** One output in several formats, by MIME type. */
export type MimeBundle = Record<string, unknown>;

const CHANNEL = Symbol.for("barrier-coverage.display");

/** A kernel calls this once. */
export function connectDisplay(send: (bundle: MimeBundle) => void): void {
  Reflect.set(globalThis, CHANNEL, send);
}

/** Shows one output under the running cell. */
export function display(bundle: MimeBundle): void {
  const send = Reflect.get(globalThis, CHANNEL);
  if (!send) throw new Error("Figures and tables can be shown only from a notebook cell.");
  send(bundle);
}
