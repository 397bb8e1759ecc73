/// <reference lib="dom" />
/** What runs in the report's page. These functions are written into it as text, with the figure code that they call. */
import type { Config, PlotlyHTMLElement } from "plotly.js-dist";
import type { Figure } from "../../figures/figure.js";
import { siteTraces } from "../../figures/site-layers.js";
import type { SiteMap } from "../../figures/site-map.js";

export type Cell = string | number | boolean | null;

export interface PageData {
  map: SiteMap;
  bottleneck?: Figure;
  config: Partial<Config>;
  /** The table's columns. One that the map has as well is given by its name there. */
  columns: { header: string; values: Cell[] | keyof SiteMap["site"] }[];
  sortBy: number;
}

export function drawTable({ columns: given, map, sortBy }: PageData): void {
  const pageRows = 50;
  const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
  const [search, onlyNeeded] = [element<HTMLInputElement>("search"), element<HTMLInputElement>("needed")];
  const [previous, next] = [element<HTMLButtonElement>("previous"), element<HTMLButtonElement>("next")];
  const table = element<HTMLTableElement>("plan");
  const columns = given.map(({ values }): Cell[] => (typeof values === "string" ? map.site[values] : values));
  const needed = columns[given.findIndex(({ header }) => header === "needed")];
  const isNumeric = (column: number): boolean => column > 0 && columns[column] !== needed;
  const order = [...map.site.id.keys()];
  const collator = new Intl.Collator("en", { numeric: true });
  let [matches, page, sorted, direction] = [order, 0, -1, 1];

  const heads = given.map(({ header }, column) => {
    const cell = table.createTHead().rows[0].appendChild(document.createElement("th"));
    const button = cell.appendChild(document.createElement("button"));
    cell.className = isNumeric(column) ? "number" : "";
    button.textContent = header.replaceAll("_", " ");
    button.onclick = () => sort(column);
    return cell;
  });

  function text(value: Cell, column: number): string {
    if (typeof value === "boolean") return value ? "yes" : "no";
    if (typeof value !== "number") return value ?? "";
    return /itude$/.test(given[column].header) ? value.toFixed(7) : String(Number(value.toPrecision(10)));
  }

  function show(wanted: number): void {
    page = wanted;
    const rows = matches.slice(page * pageRows, (page + 1) * pageRows);
    table.tBodies[0].replaceChildren();
    for (const sensor of rows) {
      const row = table.tBodies[0].insertRow();
      if (map.site.layer[sensor] === 2) row.className = "largest";
      columns.forEach((values, column) => {
        const className = isNumeric(column) ? "number" : "";
        Object.assign(row.insertCell(), { textContent: text(values[sensor], column), className });
      });
    }
    const [first, last, all] = [page * pageRows + 1, page * pageRows + rows.length, matches.length].map((count) =>
      count.toLocaleString("en-US"),
    );
    element("shown").textContent = rows.length > 0 ? `${first}–${last} of ${all}` : "No sensor matches";
    previous.disabled = page === 0;
    next.disabled = (page + 1) * pageRows >= matches.length;
  }

  function filter(): void {
    const sought = search.value.trim().toLowerCase();
    const all = !needed || !onlyNeeded.checked;
    matches = order.filter((i) => (all || needed[i]) && (!sought || map.site.id[i].toLowerCase().includes(sought)));
    show(0);
  }

  function sort(column: number): void {
    direction = column === sorted ? -direction : column === 0 ? 1 : -1;
    sorted = column;
    const values = columns[column];
    const compare =
      column === 0
        ? (a: number, b: number) => collator.compare(String(values[a]), String(values[b]))
        : (a: number, b: number) => Number(values[a] ?? -Infinity) - Number(values[b] ?? -Infinity);
    order.sort((a, b) => direction * compare(a, b) || a - b);
    heads.forEach((cell, k) => (cell.ariaSort = k !== column ? null : direction > 0 ? "ascending" : "descending"));
    filter();
  }

  search.oninput = onlyNeeded.onchange = filter;
  previous.onclick = () => show(page - 1);
  next.onclick = () => show(page + 1);
  if (sortBy < 0) filter();
  else sort(sortBy);
}

export async function drawFigures(
  plotly: typeof import("plotly.js-dist"),
  { map, bottleneck, config }: PageData,
): Promise<void> {
  const { figure, layers } = map;
  const fixed = figure.data.slice(0, -2 * layers.length);
  const plot: PlotlyHTMLElement = await plotly.newPlot("map", figure.data, figure.layout, config);
  // Many sensors are drawn as a sample, so each zoom draws a new one from those in view.
  plot.on("plotly_relayout", (change) => {
    if (!Object.keys(change).some((key) => /^[xy]axis/.test(key))) return;
    const range = (axis: "xaxis" | "yaxis") => plot.layout[axis]?.range as [number, number];
    const view = plot.layout.xaxis?.autorange ? undefined : { x: range("xaxis"), y: range("yaxis") };
    const traces = [...fixed, ...siteTraces(map, view)];
    void plotly.react(
      plot,
      traces.map((trace, k) => ({ ...trace, visible: plot.data[k].visible })),
      plot.layout,
      config,
    );
  });
  if (bottleneck) await plotly.newPlot("bottleneck", bottleneck.data, bottleneck.layout, config);
}
