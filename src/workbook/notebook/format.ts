/** Notebooks (nbformat 4). In memory, text is one string; on disk it is a list of lines. */
import { readFileSync } from "node:fs";
import { InputError } from "../../problem/input-error.js";
import type { Failure } from "../cells/failure.js";
import { PLOTLY_MIME, type MimeBundle } from "../display/channel.js";

export { PLOTLY_MIME, type MimeBundle };

export interface DisplayOutput {
  output_type: "display_data" | "execute_result";
  data: MimeBundle;
  metadata: object;
  /** Of an `execute_result` only. */
  execution_count?: number;
}

export type Output =
  DisplayOutput | { output_type: "stream"; name: string; text: string } | ({ output_type: "error" } & Failure);

export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  metadata: { tags?: string[]; [key: string]: unknown };
  source: string;
  /** Code cells only. */
  outputs?: Output[];
  execution_count?: number | null;
}

export interface Notebook {
  cells: Cell[];
  metadata: Record<string, unknown>;
  nbformat: 4;
  nbformat_minor: number;
}

/** `timing`: the output differs from run to run. `raises-exception`: the cell is meant to fail. */
export function hasTag(cell: Cell, tag: "timing" | "raises-exception"): boolean {
  return Array.isArray(cell.metadata.tags) && cell.metadata.tags.includes(tag);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The cell with `convert` applied to every field that nbformat may split into lines. */
function mapText(cell: Cell, convert: (text: unknown) => unknown): Cell {
  const mapOutput = (output: Output) => {
    if (output.output_type === "stream") return { ...output, text: convert(output.text) };
    if (output.output_type === "error") return output;
    const data = Object.entries(output.data).map(([mime, value]) => [
      mime,
      /json$/.test(mime) ? value : convert(value),
    ]);
    return { ...output, data: Object.fromEntries(data) };
  };
  return {
    ...cell,
    source: convert(cell.source),
    ...(cell.outputs && { outputs: cell.outputs.map(mapOutput) }),
  } as Cell;
}

/** @param name What to call the notebook in an error. */
export function parseNotebook(text: string, name: string): Notebook {
  try {
    const notebook = JSON.parse(text.replace(/^\uFEFF/, ""));
    if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) throw new Error("it has no cells in nbformat 4");
    const cells = (notebook.cells as Cell[]).map((stored, index) => {
      const cell = isObject(stored) && mapText(stored, (lines) => (Array.isArray(lines) ? lines.join("") : lines));
      if (!cell || typeof cell.source !== "string") throw new Error(`cell ${index + 1} has no source`);
      return { ...cell, metadata: isObject(cell.metadata) ? cell.metadata : {} };
    });
    return { ...notebook, metadata: isObject(notebook.metadata) ? notebook.metadata : {}, cells };
  } catch (error) {
    throw new InputError(name, `${name} is not a readable notebook: ${(error as Error).message}.`);
  }
}

export function readNotebook(path: string): Notebook {
  return parseNotebook(readFileSync(path, "utf8"), path);
}

/** JSON as Jupyter lays it out, but with each figure on one line, where Jupyter would spend a line on every number. */
function layOut(value: unknown, indent: string): string {
  const inner = `${indent} `;
  const block = (open: string, items: string[], close: string) =>
    items.length === 0 ? open + close : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value)) {
    const items = value.map((item) => layOut(item, inner));
    return block("[", items, "]");
  }
  if (!isObject(value)) return JSON.stringify(value);
  const fields = Object.keys(value)
    .filter((key) => value[key] !== undefined)
    .sort()
    .map(
      (key) =>
        `${JSON.stringify(key)}: ${key === PLOTLY_MIME ? JSON.stringify(value[key]) : layOut(value[key], inner)}`,
    );
  return block("{", fields, "}");
}

/** The same notebook always gives the same text. */
export function formatNotebook(notebook: Notebook): string {
  const toLines = (text: unknown) => (typeof text === "string" ? (text.match(/[^\n]*\n|[^\n]+/g) ?? []) : text);
  return `${layOut({ ...notebook, cells: notebook.cells.map((cell) => mapText(cell, toLines)) }, "")}\n`;
}
