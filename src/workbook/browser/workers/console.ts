/** A console that prints what Node's would, so that a notebook's outputs are the same on both kernels. */
import { formatWithOptions, inspect } from "node-inspect-extracted";
import type { StreamName } from "./protocol.js";

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function drawTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const rule = ([left, middle, right]: string) =>
    left + widths.map((width) => "─".repeat(width + 2)).join(middle) + right;
  const [head, ...body] = rows.map((row) => `│ ${row.map((text, at) => text.padEnd(widths[at])).join(" │ ")} │`);
  return [rule("┌┬┐"), head, rule("├┼┤"), ...body, rule("└┴┘")].join("\n");
}

function tableRows(data: object, chosen: readonly string[] | undefined, show: (value: unknown) => string): string[][] {
  if (data instanceof Map) {
    return [["(iteration index)", "Key", "Values"], ...[...data].map((pair, at) => [String(at), ...pair.map(show)])];
  }
  if (data instanceof Set) {
    return [["(iteration index)", "Values"], ...[...data].map((value, at) => [String(at), show(value)])];
  }
  const entries = Object.entries(data);
  const columns = chosen ?? Object.keys(Object.assign({}, ...Object.values(data).filter(isObject)));
  const hasPlainValues = entries.some(([, row]) => !isObject(row));
  const body = entries.map(([index, row]) => [
    index,
    ...columns.map((column) => (isObject(row) && Object.hasOwn(row, column) ? show(row[column]) : "")),
    ...(hasPlainValues ? [isObject(row) ? "" : show(row)] : []),
  ]);
  return [["(index)", ...columns, ...(hasPlainValues ? ["Values"] : [])], ...body];
}

export function nodeLikeConsole(print: (name: StreamName, text: string) => void) {
  let indent = "";
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  const printer =
    (name: StreamName) =>
    (...values: unknown[]) =>
      print(name, `${indent}${formatWithOptions({}, ...values).replaceAll("\n", `\n${indent}`)}\n`);
  const [log, warn] = [printer("stdout"), printer("stderr")];

  function group(...labels: unknown[]): void {
    if (labels.length > 0) log(...labels);
    indent += "  ";
  }
  function timeLog(label = "default", ...values: unknown[]): void {
    const began = timers.get(label);
    if (began === undefined) return warn("No such label '%s'", label);
    const ms = performance.now() - began;
    log("%s: %s", label, ms < 1000 ? `${Number(ms.toFixed(3))}ms` : `${(ms / 1000).toFixed(3)}s`, ...values);
  }
  function showInTable(value: unknown): string {
    const depth = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2 ? -1 : 0;
    return inspect(value, { depth, maxArrayLength: 3, breakLength: Infinity });
  }

  return {
    ...{ log, info: log, debug: log, warn, error: warn, group, groupCollapsed: group, timeLog },
    groupEnd: () => void (indent = indent.slice(2)),
    dir: (value: unknown, options: object = {}) => log("%s", inspect(value, options)),
    trace: (...values: unknown[]) => warn("Trace:", ...values),
    table: (data: unknown, columns?: readonly string[]) =>
      isObject(data) ? log("%s", drawTable(tableRows(data, columns, showInTable))) : log(data),
    assert(holds: unknown, ...[first, ...rest]: unknown[]): void {
      if (!holds) warn(`Assertion failed${first === undefined ? "" : `: ${first}`}`, ...rest);
    },
    count(label = "default"): void {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log("%s: %d", label, counts.get(label));
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void timers.set(label, performance.now()),
    timeEnd(label = "default"): void {
      timeLog(label);
      timers.delete(label);
    },
  };
}
