import type { Parser, ParseResult } from "papaparse";
import { InputError } from "../../problem/input-error.js";
import { LIMITS, rowTooLong } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { pieces, type TextFile } from "../text.js";
import { gridTable, tooManyRows } from "../table/grid.js";
import { filledWidth, findLayout, splitAtSpaces, type Layout } from "../table/layout.js";
import { looksLikeValue } from "../table/positions.js";
import {
  cellText,
  SAMPLE_ROWS,
  type BlockVisitor,
  type Quest,
  type Row,
  type Table,
  type TableFile,
} from "../table/table.js";

const [QUOTE, LINE_FEED] = [0x22, 0x0a];
const SPACES = " ";
/** Aligned columns whose cells have spaces of their own. */
const WIDE_SPACES = "  ";
/** In order of preference. With the space, a quote that follows it still opens a quoted cell. */
const DELIMITERS = ["\t", ";", "|", ",", "; ", ", ", SPACES, WIDE_SPACES];

const isSpaces = (delimiter: string): boolean => delimiter === SPACES || delimiter === WIDE_SPACES;

interface Split {
  rows: string[][];
  /** An unfinished last row. */
  rest: string;
  /** The index of the first row with a stray quote. */
  misquoted?: number;
}

/** The parser of quoted cells. A file without quotes has none, which saves the command the time to load it. */
type QuoteParser = typeof Parser | undefined;

function cellsOf(delimiter: string): (line: string) => string[] {
  if (delimiter === SPACES) return splitAtSpaces;
  return delimiter === WIDE_SPACES ? (line) => line.trim().split(/\s{2,}|\t/) : (line) => line.split(delimiter);
}

function split(text: string, delimiter: string, more: boolean, Quotes: QuoteParser): Split {
  if (!Quotes || isSpaces(delimiter)) {
    const lines = text === "" ? [] : text.split("\n");
    const rest = (more && lines.pop()) || "";
    return { rows: lines.map(cellsOf(delimiter)), rest };
  }
  const { data, errors, meta }: ParseResult<string[]> = new Quotes({ delimiter, newline: "\n" }).parse(text, 0, more);
  // A fault in the unfinished row may be no more than the cut.
  const misquoted = errors.find(({ row = 0 }) => !more || row < data.length)?.row;
  return { rows: data, rest: more ? text.slice(meta.cursor) : "", misquoted };
}

/**
 * Lines of nothing but numbers and commas are a JSON list but for the brackets, and the built-in parser makes no
 * string for each cell, which saves most of the time. Whatever it refuses is left to the general parser.
 */
function numberBlock(lines: string, width: number): number[] | undefined {
  const number = "[\\d.eE+-]+";
  if (!new RegExp(`^(?:${number}(?:,${number}){${width - 1}}\\n)+$`).test(lines)) return undefined;
  try {
    return JSON.parse(`[${lines.slice(0, -1).replaceAll("\n", ",")}]`);
  } catch {
    return undefined;
  }
}

/** Whole lines from the start: enough to get past any comments to a sample of rows. */
function firstRows(file: TextFile): string {
  let text = "";
  let end = 0;
  let rows = 0;
  for (const [piece] of pieces(file)) {
    text += piece;
    for (let next; (next = text.indexOf("\n", end)) >= 0; end = next + 1) {
      if (/^[^#%/]*\d/.test(text.slice(end, next)) && ++rows > SAMPLE_ROWS) return text.slice(0, next);
    }
    if (text.length < 2 * LIMITS.rowCharacters) continue;
    if (end === 0) throw rowTooLong(file.name, 1);
    return text.slice(0, end);
  }
  return text;
}

/** A header that suits the rows counts most; then numbers that come out whole, less those left stuck to other text. */
function plausibility({ headers, recognised, sample }: Layout): number {
  let cells = 0;
  let suited = 0;
  for (const row of sample) {
    const numbers = row.filter(looksLikeValue).length;
    cells += 2 * numbers - row.filter((cell) => /\d/.test(cellText(cell))).length;
    if (recognised && headers && numbers > 0) suited += [1, 0.6][row.length - headers.length] ?? 0;
  }
  return (recognised ? 1 : 0) + (1e6 * suited + cells) / Math.max(1, sample.length);
}

/** Words above rows that are all as wide. The spaces in such a table are inside its cells. */
function isRectangle(rows: string[][]): boolean {
  // The head may end in the middle of a quoted cell.
  const filled = rows.slice(0, Math.max(3, rows.length - 1)).filter((row) => filledWidth(row) > 0);
  const [first = []] = filled;
  const isHeader = first.length > 1 && !first.some((cell) => /\d/.test(cell));
  return isHeader && filled.length > 1 && filled.every((row) => row.length === first.length);
}

function sniff(
  text: string,
  quest: Quest,
  Quotes: QuoteParser,
): { delimiter: string; head: string[][]; layout: Layout } {
  const present = DELIMITERS.filter((delimiter) =>
    /^[,;] $/.test(delimiter) ? text.includes(`${delimiter}"`) : text.includes(delimiter),
  );
  // Spaces are always a candidate, because they also read a single column, unless its cells have spaces.
  const candidates = [...new Set([...present, SPACES, ...(text.includes("(") ? [WIDE_SPACES] : [])])].map(
    (delimiter) => {
      const head = split(text, delimiter, false, Quotes).rows;
      const layout = findLayout(head, quest);
      return { delimiter, head, layout, score: plausibility(layout) };
    },
  );
  const delimited = candidates.some(({ delimiter, head }) => !isSpaces(delimiter) && isRectangle(head));
  return candidates
    .filter(({ delimiter }) => !(delimited && isSpaces(delimiter)))
    .reduce((best, candidate) => (candidate.score > best.score ? candidate : best));
}

/** Counting line ends takes a small part of the time that parsing up to the limit would. */
function requireFewRows({ name, bytes, encoding }: TextFile): void {
  if (bytes.length <= LIMITS.textRows || encoding.startsWith("utf-16")) return;
  const lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : 0x0d;
  for (let at = -1, rows = 0; (at = bytes.indexOf(lineEnd, at + 1)) >= 0;) {
    if (++rows > LIMITS.textRows) throw tooManyRows(name);
  }
}

function delimitedTable(
  file: TextFile,
  Quotes: QuoteParser,
  quest: Quest,
  { decimal, onProgress }: ReadOptions,
): Table {
  const { name, notes } = file;
  const { delimiter, head, layout } = sniff(firstRows(file), quest, Quotes);

  // Unquoted cells between commas cannot hold a decimal comma, so none of their points is in doubt.
  const plainNumbers =
    delimiter === "," &&
    layout.width > 0 &&
    decimal !== "comma" &&
    !(Quotes && file.bytes.includes(QUOTE, file.bytes.indexOf(LINE_FEED) + 1));

  function forEachRow(visit: (cells: Row) => void, visitBlock?: BlockVisitor): void {
    let count = 0;
    let unfinished = "";
    for (const [piece, share] of pieces(file)) {
      onProgress?.(share);
      const text = unfinished + piece;
      const more = share < 1;
      const end = text.lastIndexOf("\n") + 1;
      const block = more && plainNumbers && visitBlock && numberBlock(text.slice(0, end), layout.width);
      if (block && visitBlock(block, layout.width)) {
        count += block.length / layout.width;
        unfinished = text.slice(end);
        continue;
      }
      const { rows, rest, misquoted } = split(more ? text : text.replace(/\n$/, ""), delimiter, more, Quotes);
      if (misquoted !== undefined) {
        const fix = 'close it at the end of its cell, and write a quote inside a cell as ""';
        throw new InputError(name, `${name}, row ${count + misquoted + 1}: a quote is left open; ${fix}.`);
      }
      for (let k = 0; k < rows.length; k++) visit(rows[k]);
      count += rows.length;
      if ((unfinished = rest).length > LIMITS.rowCharacters) throw rowTooLong(name, count + 1);
    }
  }

  return gridTable({
    name,
    layout,
    head,
    notes,
    delimiter: delimiter[0],
    needsFullRows: isSpaces(delimiter),
    forEachRow,
  });
}

/** CSV, TSV and space-aligned text. */
export async function openDelimited(file: TextFile): Promise<TableFile> {
  requireFewRows(file);
  const Quotes = file.bytes.includes(QUOTE) ? (await import("papaparse")).default.Parser : undefined;
  return (quest, options) => delimitedTable(file, Quotes, quest, options);
}
