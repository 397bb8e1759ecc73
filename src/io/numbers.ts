const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const PLAIN_COMMA = /^-?\d+,\d+$/;
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const WITH_COMMA = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|,\d+)(?:[eE][+-]?\d+)?$/;
const SPACED_THOUSANDS = /^[+-]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?$/;

export type DecimalMark = "point" | "comma";

/** A decimal number as programs write it, or with a typographic minus; otherwise NaN. Unlike `Number`, it refuses "", "0x10" and "Infinity". */
export function plainNumber(text: string): number {
  const ascii = text.replace(/[−–]/g, "-");
  return PLAIN.test(ascii) ? Number(ascii) : NaN;
}

/** What the text means under each decimal mark; NaN where it means nothing. */
function readings(cell: string): Record<DecimalMark, number> {
  let text = cell.trim();
  if (/[^ -~]/.test(text)) {
    // Not all of NFKC, which would turn 10² into 102.
    text = text.replace(/[\uff0b-\uff19\s]/g, (wide) => wide.normalize("NFKC")).replace(/[−–]/g, "-");
  }
  if (SPACED_THOUSANDS.test(text)) text = text.replace(/[ '’]/g, "");
  return {
    point: WITH_POINT.test(text) ? Number(text.replaceAll(",", "")) : NaN,
    comma: WITH_COMMA.test(text) ? Number(text.replaceAll(".", "").replace(",", ".")) : NaN,
  };
}

export function looksNumeric(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  if (PLAIN.test(cell)) return true;
  const { point, comma } = readings(cell);
  return !Number.isNaN(point) || !Number.isNaN(comma);
}

/** A cell such as 1,234, whose mark may stand for thousands. */
export interface Doubt {
  cell: string;
  row: number;
  column: number;
}

/** Reads one file's numbers. A doubtful mark is taken as decimal, and judged at the end by all the other cells. */
export class NumberReader {
  private readonly proven = { point: false, comma: false };
  private readonly doubts: Partial<Record<DecimalMark, Doubt>> = {};

  constructor(private readonly mark?: DecimalMark) {}

  private weigh(mark: DecimalMark, cell: string, row: number, column: number): void {
    if (this.proven[mark] && this.doubts[mark]) return;
    if (DOUBTFUL.test(cell)) this.doubts[mark] ??= { cell, row, column };
    else this.proven[mark] = true;
  }

  /** NaN if the cell holds no number. */
  read(cell: unknown, row: number, column: number): number {
    if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
    if (this.mark !== "comma" && PLAIN.test(cell)) {
      if (cell.includes(".")) this.weigh("point", cell, row, column);
      return Number(cell);
    }
    if (this.mark !== "point" && PLAIN_COMMA.test(cell)) {
      this.weigh("comma", cell, row, column);
      return Number(cell.replace(",", "."));
    }
    const value = readings(cell);
    if (this.mark) return value[this.mark];
    if (Number.isNaN(value.point) !== Number.isNaN(value.comma)) {
      const mark = Number.isNaN(value.point) ? "comma" : "point";
      this.proven[mark] = true;
      return value[mark];
    }
    if (Object.is(value.point, value.comma)) return value.point;
    const mark = cell.includes(",") ? "comma" : "point";
    this.doubts[mark] ??= { cell, row, column };
    return value[mark];
  }

  /**
   * The first cell that may have been misread, and the mark that the file most likely uses.
   * @param delimiter Semicolons are what spreadsheets write when the comma is the decimal mark.
   */
  doubt(delimiter?: string): (Doubt & { likely: DecimalMark }) | undefined {
    const { proven, doubts } = this;
    if (this.mark) return undefined;
    if (doubts.comma && (proven.point || !(proven.comma || delimiter === ";"))) {
      return { ...doubts.comma, likely: proven.point || delimiter === "," ? "point" : "comma" };
    }
    return doubts.point && (proven.comma || doubts.comma) ? { ...doubts.point, likely: "comma" } : undefined;
  }
}
