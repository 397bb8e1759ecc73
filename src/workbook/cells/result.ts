import type { MimeBundle } from "../display/channel.js";
import { figureBundle, type AnyFigure } from "../display/show.js";
import { tableBundle, type Tabular } from "../display/table.js";

const FIGURE_KEYS = ["data", "layout", "frames", "config"];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const isDanfo = (value: unknown): value is Tabular => isObject(value) && typeof value.$isSeries === "boolean";

function isTrace(value: unknown): boolean {
  const isList = (field: unknown) => Array.isArray(field) || ArrayBuffer.isView(field);
  return (
    isObject(value) &&
    (["x", "y", "z"].some((key) => isList(value[key])) ||
      (typeof value.type === "string" && Object.values(value).some(isList)))
  );
}

/** Other things have a field called `data` too, so without a layout it must hold what look like traces. */
function isFigure(value: unknown): value is AnyFigure {
  if (!isObject(value) || !Array.isArray(value.data)) return false;
  if (!Object.keys(value).every((key) => FIGURE_KEYS.includes(key)) || !value.data.every(isObject)) return false;
  return isObject(value.layout) || value.data.some(isTrace);
}

/** How the value of a cell's last expression is shown. */
export function resultBundle(value: unknown, inspect: (value: unknown) => string): MimeBundle | undefined {
  if (value === undefined) return undefined;
  if (isDanfo(value)) return tableBundle(value);
  if (isFigure(value)) return figureBundle(value);
  return { "text/plain": typeof value === "string" ? value : inspect(value) };
}
