/** Draws figures as SVG with Plotly itself, in one simulated page that lasts as long as the process. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import type * as Jsdom from "jsdom";
import type { Figure } from "../../figures/figure.js";
import { PLOTLY_MIME, type MimeBundle } from "../display/channel.js";
import { escapeHtml } from "../html.js";
import { estimateBox } from "./text-size.js";

const DEFAULT_SIZE = { width: 800, height: 400 };

/** The kinds of trace that need no canvas, WebGL or download. */
const DRAWABLE = new Set(
  "scatter scattergl scatterpolar bar histogram box pie funnel waterfall contour ohlc candlestick".split(" "),
);
/** A simulated page takes about two seconds for this many. */
const MOST_VALUES = 5000;
const MOST_TRACES = 50;
/** For what is small and slow all the same. */
const LONGEST_DRAWING_MS = 10_000;

const EMPTY_GROUP = /<g(?: [^>]*)?\/>|<g(?: [^>]*[^/>])?><\/g>/g;

interface PlotlyInPage {
  newPlot(element: unknown, figure: unknown): Promise<unknown>;
  purge(element: unknown): void;
  Snapshot: { toSVG(element: unknown): string };
}

const require = createRequire(import.meta.url);
let sharedPage: Jsdom.DOMWindow | undefined;

function openPage(): Jsdom.DOMWindow {
  const { JSDOM, VirtualConsole } = require("jsdom") as typeof Jsdom;
  const { window } = new JSDOM("", { runScripts: "outside-only", virtualConsole: new VirtualConsole() });
  window.HTMLCanvasElement.prototype.getContext = () => null;
  window.URL.createObjectURL = () => "";
  window.Element.prototype.getBoundingClientRect = function () {
    return estimateBox(this) as DOMRect;
  };
  window.eval(readFileSync(require.resolve("plotly.js-dist"), "utf8"));
  return window;
}

/** Plotly's ids are random, and it repeats a long style on every mark. */
function tidy(svg: string): string {
  const ids = [...svg.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
  const styles = new Map<string, string>();
  const tidyTag = (tag: string) =>
    tag
      .replace(/ (?:class|data-[\w-]+)="[^"]*"/g, "")
      .replace(/(?<= id="|url\(['"]?#)[^"')]+/g, (id) => `i${ids.indexOf(id)}`)
      .replace(/ style="([^"]*)"/, (_, style: string) => {
        if (!styles.has(style)) styles.set(style, `s${styles.size}`);
        return ` class="${styles.get(style)}"`;
      });
  let body = svg.replace(/<[a-z](?:"[^"]*"|[^">])*>/g, tidyTag);
  for (let before = ""; before !== body;) [before, body] = [body, body.replace(EMPTY_GROUP, "")];
  const sheet = [...styles].map(([style, name]) => `.${name}{${style}}`).join("");
  return body.replace(/<\/svg>$/, () => `<style>${sheet}</style></svg>`);
}

/** The figure as it first appears. The same figure always gives the same text. */
export function staticPicture({ data, layout }: Figure): string {
  const page = (sharedPage ??= openPage());
  const plotly: PlotlyInPage = page.Plotly;
  const still = {
    // There is no WebGL here, and buttons are of no use in a picture.
    data: data.map((trace) => (trace.type === "scattergl" ? { ...trace, type: "scatter" } : trace)),
    layout: { ...DEFAULT_SIZE, ...layout, updatemenus: [] },
    config: { staticPlot: true },
  };
  const element = page.document.body.appendChild(page.document.createElement("div"));
  try {
    // Plotly draws before it returns, unless it has images or TeX to load; so `show` needs no `await`.
    // It takes only objects made in its own page for plain ones.
    plotly.newPlot(element, page.JSON.parse(JSON.stringify(still))).catch(() => {});
    return tidy(plotly.Snapshot.toSVG(element));
  } finally {
    plotly.purge(element);
    element.remove();
  }
}

function countValues(value: unknown): number {
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, part) => sum + countValues(part), 0);
}

function pictureWithinBounds(figure: Figure): string | undefined {
  const { data, layout } = figure;
  if (data.length > MOST_TRACES || !data.every((trace) => DRAWABLE.has(trace?.type ?? "scatter"))) return undefined;
  if (countValues([data, layout?.shapes, layout?.annotations]) > MOST_VALUES) return undefined;
  try {
    sharedPage ??= openPage();
    return runInNewContext("draw()", { draw: () => staticPicture(figure) }, { timeout: LONGEST_DRAWING_MS });
  } catch (error) {
    // A time-out leaves Plotly half-way through something.
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") sharedPage = undefined;
    return undefined;
  }
}

/** Adds a picture for viewers that run no scripts, if the bundle is a figure of which one can be drawn cheaply. */
export function withPicture(bundle: MimeBundle): MimeBundle {
  const figure = bundle[PLOTLY_MIME] as Figure | undefined;
  const picture = Array.isArray(figure?.data) && !("text/html" in bundle) && pictureWithinBounds(figure);
  if (!picture) return bundle;
  const [title, base64] = [
    escapeHtml(String(bundle["text/plain"] ?? "Figure")),
    Buffer.from(picture).toString("base64"),
  ];
  return {
    ...bundle,
    "text/html": `<img alt="${title}" style="max-width:100%" src="data:image/svg+xml;base64,${base64}">`,
  };
}
