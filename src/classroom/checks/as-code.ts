const DEEPEST = 4;
const MOST_ITEMS = 24;
const LONGEST_STRING = 200;

function quoted(text: string): string {
  const kept = JSON.stringify(text.slice(0, LONGEST_STRING)).slice(1, -1).replaceAll('\\"', '"');
  return `'${kept.replaceAll("'", "\\'")}'${text.length > LONGEST_STRING ? "…" : ""}`;
}

function listed<Item>(brackets: string, items: ArrayLike<Item>, write: (item: Item) => string): string {
  const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, at) => write(items[at]));
  if (items.length > MOST_ITEMS) shown.push(`... ${items.length - MOST_ITEMS} more`);
  return shown.length > 0 ? `${brackets[0]} ${shown.join(", ")} ${brackets[1]}` : brackets;
}

/** A value as code, on one line. It reads the same on either kernel. */
export function asCode(value: unknown, depth = 0): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "without a name"}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (depth > DEEPEST) return "…";

  const inner = (item: unknown) => asCode(item, depth + 1);
  if (Array.isArray(value)) return listed("[]", value, inner);
  // By its tag, since a cell's classes need not be this module's.
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (kind === "Error" || kind === "Date" || kind === "RegExp") return String(value);
  if (ArrayBuffer.isView(value)) return `${kind} ${listed("[]", value as Float64Array, inner)}`;
  if (kind === "Set" || kind === "Map") return `${kind} ${listed("{}", [...(value as Iterable<unknown>)], inner)}`;
  const fields = listed("{}", Object.entries(value), ([key, item]) => {
    return `${/^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : quoted(key)}: ${inner(item)}`;
  });
  return kind === "Object" ? fields : `${kind} ${fields}`;
}
