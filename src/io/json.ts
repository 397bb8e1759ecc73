import { InputError } from "../problem/input-error.js";
import { LIMITS, MIB, overLimit } from "./limits.js";
import { wholeText, type TextFile } from "./text.js";

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,:[]{}'].map(
  (character) => character.charCodeAt(0),
);
const USE_CSV = "give large tables as CSV";

/** Holds the text to the limits before the parser builds anything. Returns where each top-level value ends. */
function survey(name: string, text: string): number[] {
  const ends: number[] = [];
  const keys = new Int32Array(LIMITS.depth + 1);
  let depth = 0;
  let values = 0;
  let containers = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COMMA) {
      if (++values > LIMITS.jsonValues) throw overLimit(name, LIMITS.jsonValues, "values", USE_CSV);
    } else if (code === COLON) {
      if (++keys[depth] > LIMITS.jsonKeys) throw overLimit(name, LIMITS.jsonKeys, "keys in one object", USE_CSV);
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > LIMITS.depth) throw overLimit(name, LIMITS.depth, "levels of nesting", "flatten it");
      if (++containers > LIMITS.jsonContainers)
        throw overLimit(name, LIMITS.jsonContainers, "lists and objects", USE_CSV);
      keys[depth] = 0;
    } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && depth > 0 && --depth === 0) ends.push(at + 1);
  }
  return ends;
}

const SLIPS: [RegExp, string][] = [
  [/(?<=[:,[]\s{0,80})(?:NaN|-?Infinity)\s*[,\]}]/, "JSON has no NaN or Infinity; write null for a missing number"],
  [/,\s*[\]}]/, "a comma follows the last item; remove it"],
  [/^[ \t]*(?:\/\/|\/\*|#)/m, "JSON has no comments; remove this one"],
  [/^```/m, "this is a Markdown code fence; remove it"],
];

function syntaxError({ name, notes }: TextFile, text: string, start: number, { message }: Error): InputError {
  const position = /at position (\d+)/.exec(message);
  let at = position ? start + Number(position[1]) : undefined;
  let cause = message.replace(/( in JSON)? at position \d+.*|, (\.\.\.)?".*" is not valid JSON/s, "");
  for (const [pattern, slip] of SLIPS) {
    const found = text.search(pattern);
    if (found < 0 || (at !== undefined && found > at)) continue;
    [at, cause] = [found, slip];
    break;
  }
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < (at ?? 0); end = text.indexOf("\n", end + 1)) line++;
  const fault = `${name} is not valid JSON${at === undefined ? "" : ` (line ${line})`}: ${cause}.`;
  return new InputError(name, [fault, ...notes].join(" "));
}

/** One JSON value; or a list, if the file has one value after another (JSON Lines, or RFC 7464). */
export function parseJson(file: TextFile, onProgress?: (share: number) => void): unknown {
  const { name, bytes } = file;
  if (bytes.length > LIMITS.jsonBytes) throw overLimit(name, LIMITS.jsonBytes / MIB, "MiB for JSON", USE_CSV);
  const whole = wholeText(file);
  const text = whole.startsWith("\x1e") ? whole.replaceAll("\x1e", "") : whole;
  // The parser cannot be asked how far it has got, so these are the usual shares of the time.
  onProgress?.(0.1);
  const ends = [...survey(name, text).slice(0, -1), text.length];
  onProgress?.(0.3);
  const values = ends.map((end, k): unknown => {
    const start = k === 0 ? 0 : ends[k - 1];
    try {
      return JSON.parse(text.slice(start, end));
    } catch (error) {
      throw syntaxError(file, text, start, error as Error);
    }
  });
  onProgress?.(0.7);
  return values.length === 1 ? values[0] : values;
}
