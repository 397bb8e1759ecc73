import { LIMITS, overLimit } from "../../limits.js";
import { plainNumber } from "../../numbers.js";
import type { XmlVisitor } from "../../xml.js";
import type { Row } from "../../table/table.js";
import { SAVE_AS_CSV, type Archive } from "./archive.js";

export interface Sheet {
  sheet: string;
  hidden: boolean;
  rows: Row[];
}

/** What a number format changes about a cell's meaning: it makes a date, or pads an id with zeros to some length. */
type Format = "date" | number | undefined;

const BLANK_ROW: Row = [];
const DAY_MS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);

function formatOf(id: number, code = ""): Format {
  if (/^00+$/.test(code)) return code.length;
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\\.|\[[^\]]*\]/g, "");
  const builtInDate = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
  return builtInDate || (/[dmyh]/i.test(symbols) && !/[0#]/.test(symbols)) ? "date" : undefined;
}

/** The format of each cell style. */
async function readFormats(archive: Archive, part: string): Promise<Format[]> {
  const codes = new Map<string, string>();
  const formats: Format[] = [];
  let section = "";
  await archive.walk(part, {
    open(name, { numFmtId, formatCode }) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "numFmt" && section === "numFmts") codes.set(numFmtId, formatCode);
      else if (name === "xf" && section === "cellXfs") formats.push(formatOf(Number(numFmtId), codes.get(numFmtId)));
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return formats;
}

/** Joins the runs of a rich text, without its phonetic guides. */
class RichText {
  private text = "";
  private phonetic = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.phonetic = false;
    else if (name === "t" && !this.phonetic) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
    this.text = "";
    return text;
  }
}

async function readStrings(archive: Archive, part: string, spend: (cells: number) => void): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await archive.walk(part, {
    open: (name) => rich.open(name),
    close(name, text) {
      if (name !== "si") return rich.close(name, text);
      strings.push(rich.take());
      spend(1);
    },
  });
  return strings;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let k = 0; reference.charCodeAt(k) >= 65; k++) column = 26 * column + (reference.charCodeAt(k) & 31);
  return column - 1;
}

function sheetVisitor(
  file: string,
  rows: Row[],
  { strings, formats, spend }: { strings: string[]; formats: Format[]; spend(cells: number): void },
): XmlVisitor {
  const rich = new RichText();
  let cells: unknown[] = [];
  let cell: Record<string, string> = {};
  let column = -1;
  let value = "";

  function content(): unknown {
    const inline = rich.take();
    if (value === "") return inline;
    if (cell.t === "s") return strings[Number(value)];
    if (cell.t === "b") return value === "1";
    // Texts, dates in ISO form, and errors such as #N/A.
    if (cell.t !== undefined && cell.t !== "n") return value;
    const [number, format] = [plainNumber(value.trim()), formats[Number(cell.s ?? 0)]];
    if (format === "date") return new Date(DAY_ZERO + number * DAY_MS);
    return format && Number.isSafeInteger(number) && number >= 0
      ? String(number).padStart(Math.min(format, 32), "0")
      : number;
  }

  return {
    open(name, attributes) {
      if (name === "c") {
        cell = attributes;
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
        value = "";
      } else if (name === "row") {
        const number = attributes.r === undefined ? rows.length + 1 : Number(attributes.r);
        if (number > LIMITS.xlsxRows) throw overLimit(file, LIMITS.xlsxRows, "rows in a sheet", SAVE_AS_CSV);
        if (!(number > rows.length)) throw new Error("its rows are out of order");
        spend(number - rows.length);
        while (rows.length < number - 1) rows.push(BLANK_ROW);
        rows.push((cells = []));
        column = -1;
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "v") value = text;
      else if (name !== "c") rich.close(name, text);
      else {
        const filling = content();
        if (filling === "") return;
        if (column >= LIMITS.columns) throw overLimit(file, LIMITS.columns, "columns", SAVE_AS_CSV);
        if (column < cells.length) throw new Error("its cells are out of order");
        spend(column + 1 - cells.length);
        while (cells.length < column) cells.push(null);
        cells.push(filling);
      }
    },
  };
}

/** A target is relative to the workbook's folder, unless it starts with a slash. */
function partName(target: string): string {
  const path = target.startsWith("/") ? [] : ["xl"];
  for (const step of target.split("/")) {
    if (step === "..") path.pop();
    else if (step !== "" && step !== ".") path.push(step);
  }
  return path.join("/");
}

/** Every sheet's cells. A formula gives the value that was saved with it. */
export async function readSheets(file: string, archive: Archive): Promise<Sheet[]> {
  const parts = new Map([
    ["styles", "xl/styles.xml"],
    ["sharedStrings", "xl/sharedStrings.xml"],
  ]);
  await archive.walk("xl/_rels/workbook.xml.rels", {
    open(name, { Id, Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      const part = partName(Target);
      parts.set(Id, part).set(Type.slice(Type.lastIndexOf("/") + 1), part);
    },
  });
  const listed: Record<string, string>[] = [];
  await archive.walk("xl/workbook.xml", {
    open(name, attributes) {
      if (name === "sheet" && listed.push(attributes) > LIMITS.xlsxParts)
        throw overLimit(file, LIMITS.xlsxParts, "sheets", SAVE_AS_CSV);
    },
  });

  // Blank cells count too: one far cell in each row of a small file could otherwise take all memory.
  let spent = 0;
  const spend = (cells: number): void => {
    if ((spent += cells) > LIMITS.xlsxCells)
      throw overLimit(file, LIMITS.xlsxCells, "cells, blank ones included", SAVE_AS_CSV);
  };
  const formats = await readFormats(archive, parts.get("styles") ?? "");
  const strings = await readStrings(archive, parts.get("sharedStrings") ?? "", spend);
  const sheets: Sheet[] = [];
  for (const attributes of listed) {
    const id = Object.keys(attributes).find((key) => key.endsWith(":id")) ?? "";
    const rows: Row[] = [];
    await archive.walk(parts.get(attributes[id]) ?? "", sheetVisitor(file, rows, { strings, formats, spend }));
    sheets.push({ sheet: attributes.name ?? "", hidden: /hidden/i.test(attributes.state ?? ""), rows });
  }
  return sheets;
}
