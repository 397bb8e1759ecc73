import { shortNumber } from "../../figures/labels.js";
import { badValue } from "../../problem/input-error.js";
import { escapeHtml } from "../html.js";
import { display, type MimeBundle } from "./channel.js";

/** What `table` reads of a danfo DataFrame or Series. */
export interface Tabular {
  columns: readonly string[];
  values: readonly unknown[];
  index?: readonly (string | number)[];
}

export interface TableOptions {
  /** The most rows to show. Defaults to 30. */
  rows?: number;
  /** Significant digits of numbers that are not whole. Defaults to 6. */
  digits?: number;
}

export function tableBundle(frame: Tabular, { rows = 30, digits = 6 }: TableOptions = {}): MimeBundle {
  if (!Array.isArray(frame?.columns) || !Array.isArray(frame.values)) {
    throw badValue("table", frame, "pass a danfo DataFrame, such as new DataFrame(rows)");
  }
  // Row labels say something only when they are words, as those of `describe` are.
  const labels = frame.index?.some((label) => typeof label === "string") ? frame.index : undefined;
  const header = [...(labels ? [""] : []), ...frame.columns.map(String)];
  const body: unknown[][] = frame.values.slice(0, rows).map((row, at) => [...(labels ? [labels[at]] : []), row].flat());
  const note = body.length < frame.values.length ? `The first ${body.length} of ${frame.values.length} rows.` : "";

  const text = (value: unknown) => {
    if (value === null || value === undefined || Number.isNaN(value)) return "";
    return typeof value === "number" ? shortNumber(value, digits) : String(value);
  };
  const isNumeric = header.map((_, column) => body.some((row) => typeof row[column] === "number"));
  const htmlRow = (tag: string, row: unknown[]) => {
    const open = (column: number) => `<${tag} style="text-align:${isNumeric[column] ? "right" : "left"}">`;
    // Jupyter typesets whatever stands between two dollar signs, unless they are in elements of their own.
    const content = (value: unknown) => escapeHtml(text(value)).replaceAll("$", "<span>$</span>");
    return `<tr>${row.map((value, column) => `${open(column)}${content(value)}</${tag}>`).join("")}</tr>`;
  };
  const html = [
    `<table><thead>${htmlRow("th", header)}</thead><tbody>`,
    ...body.map((row) => htmlRow("td", row)),
    `</tbody></table>${note && `<p>${note}</p>`}`,
  ];
  const plain = [header, ...body].map((row) => row.map(text).join("\t"));
  return { "text/html": html.join("\n"), "text/plain": [...plain, note].join("\n").trimEnd() };
}

/** Shows a danfo DataFrame or Series under the cell. */
export function table(frame: Tabular, options?: TableOptions): void {
  display(tableBundle(frame, options));
}
