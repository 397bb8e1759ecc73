/** A CSV or TSV file that is changed in place: every byte outside the cells that are set stays as it was. */
import { isZip } from "../../io/zip.js";
import { asText } from "../../io/text.js";
import { InputError } from "../../problem/input-error.js";

interface Field {
  value: string;
  start: number;
  end: number;
}

export interface Change {
  row: number;
  column: number;
  value: string;
}

const DELIMITERS = [",", "\t", ";"];
const ROWS_SAMPLED = 20;

/** Papa Parse does not say where a field lies, and changing one in place needs that. */
function splitRows(text: string, delimiter: string, most = Infinity): Field[][] {
  const field = new RegExp(`( *"((?:[^"]|"")*)" *|[^${delimiter}\\r\\n]*)(${delimiter}|\\r\\n?|\\n|$)`, "y");
  const rows: Field[][] = [];
  let row: Field[] = [];
  field.lastIndex = text.startsWith("\uFEFF") ? 1 : 0;
  while ((field.lastIndex < text.length || row.length > 0) && rows.length < most) {
    const start = field.lastIndex;
    const [, raw, quoted, ending] = field.exec(text) as RegExpExecArray;
    row.push({ value: quoted?.replaceAll('""', '"') ?? raw, start, end: start + raw.length });
    if (ending === delimiter) continue;
    rows.push(row);
    row = [];
  }
  return rows;
}

/** The one that parts most of the first rows into the same number of fields, and of those the one that gives most. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const widths = splitRows(text, delimiter, ROWS_SAMPLED).map(({ length }) => length);
    const agreeing = (width: number) => (width > 1 ? widths.filter((other) => other === width).length : 0);
    return Math.max(0, ...widths.map((width) => agreeing(width) + 1 - 1 / width));
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

export class Sheet {
  /** Trimmed. Row 0 is the file's first. */
  readonly rows: string[][];
  readonly delimiter: string;
  readonly encoding: string;
  private readonly text: string;
  private readonly fields: Field[][];

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
  ) {
    if (isZip(bytes)) throw new InputError(name, `${name} is a workbook or a zip, not text; export it as CSV.`);
    this.encoding = asText({ name, bytes }).encoding;
    this.text = this.decode(bytes);
    this.delimiter = delimiterOf(this.text);
    this.fields = splitRows(this.text, this.delimiter);
    this.rows = this.fields.map((row) => row.map(({ value }) => value.trim().normalize("NFC")));
  }

  /** The file with these cells set and these rows added. A row that is too short is lengthened. */
  edited(changes: Change[], added: string[][] = []): Uint8Array {
    let text = this.text;
    for (const { row, column, value } of changes.toSorted((a, b) => b.row - a.row || b.column - a.column)) {
      const fields = this.fields[row];
      const last = fields[fields.length - 1];
      const { start, end } = fields[column] ?? { start: last.end, end: last.end };
      const padding = this.delimiter.repeat(Math.max(0, column + 1 - fields.length));
      text = text.slice(0, start) + padding + this.quote(value, this.text[start] === '"') + text.slice(end);
    }
    const newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    if (added.length > 0 && !/[\r\n]$/.test(text)) text += newline;
    for (const row of added) text += row.map((value) => this.quote(value)).join(this.delimiter) + newline;
    return this.encode(text);
  }

  private quote(value: string, always = false): string {
    return always || /["\r\n]/.test(value) || value.includes(this.delimiter)
      ? `"${value.replaceAll('"', '""')}"`
      : value;
  }

  private decode(bytes: Uint8Array): string {
    const decoder = new TextDecoder(this.encoding, { ignoreBOM: true });
    // As a stream: in one go, some releases of Node decode Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  }

  private encode(text: string): Uint8Array {
    if (this.encoding === "utf-8") return Buffer.from(text);
    if (this.encoding === "utf-16le") return Buffer.from(text, "utf16le");
    if (this.encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
    // Each byte has a character of its own, so a file in any other code page comes back unchanged too.
    const alphabet = this.decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
    return Uint8Array.from(text, (character) => alphabet.indexOf(alphabet.includes(character) ? character : "?"));
  }
}

/** "12.5" or "12,5". Anything else is no number. */
export function numberIn(cell = ""): number | undefined {
  const plain = cell.normalize("NFKC").replace("−", "-").replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/i.test(plain) ? Number(plain) : undefined;
}

/** A heading's letters and digits, in lower case. */
export const headingKey = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
