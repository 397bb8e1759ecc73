import { buffer } from "node:stream/consumers";
import { zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import yauzl from "yauzl";
import { badValue, describeValue, InputError } from "../../problem/input-error.js";
import { LIMITS, MIB, overLimit } from "../limits.js";
import { Ambiguity } from "../options.js";
import type { File } from "../source.js";
import { gridTable } from "./grid.js";
import { findLayout } from "./layout.js";
import { listed, SAMPLE_ROWS, type Quest, type Row, type Table } from "./table.js";

const SAVE_AS_CSV = "save the sheet as CSV";

export interface Sheet {
  sheet: string;
  data: Row[];
}

/** The XML parts. Their declared sizes are checked first, and yauzl stops at a part that outgrows its own. */
async function unpack({ name, bytes }: File): Promise<Record<string, Buffer>> {
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true, validateEntrySizes: true });
  if (zip.entryCount > LIMITS.xlsxParts) throw overLimit(name, LIMITS.xlsxParts, "zipped parts", SAVE_AS_CSV);
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) if (/^xl\/.*\.(xml|rels)$/.test(entry.fileName)) entries.push(entry);
  if (entries.length === 0) {
    throw new InputError(
      name,
      `${name} is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV.`,
    );
  }
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.xlsxUnpackedBytes) {
    throw overLimit(name, LIMITS.xlsxUnpackedBytes / MIB, "MiB once unpacked", SAVE_AS_CSV);
  }
  const parts: Record<string, Buffer> = {};
  for (const entry of entries) parts[entry.fileName] = await buffer(await zip.openReadStreamPromise(entry));
  return parts;
}

/** The reader fills in the rectangle from A1, so one far cell in a tiny file could take all memory. */
function requireSmallSheets(name: string, parts: Buffer[]): void {
  let cells = 0;
  for (const part of parts) {
    let rows = 0;
    let columns = 0;
    for (const [, letters, digits] of part
      .toString("latin1")
      .matchAll(/<(?:\w{1,20}:)?(?:row|c)\s(?:[^<>]*?\s)??r\s*=\s*["']([A-Z]*)([^"'<>]*)/g)) {
      let column = 0;
      for (let k = 0; k < letters.length; k++) column = 26 * column + letters.charCodeAt(k) - 64;
      columns = Math.max(columns, column);
      rows = Math.max(rows, Number(digits));
    }
    if (!(rows <= LIMITS.xlsxRows)) throw overLimit(name, LIMITS.xlsxRows, "rows in a sheet", SAVE_AS_CSV);
    if ((cells += rows * Math.max(1, columns)) > LIMITS.xlsxCells) {
      throw overLimit(name, LIMITS.xlsxCells, "cells, blank ones included", SAVE_AS_CSV);
    }
  }
}

export async function readSheets(file: File): Promise<Sheet[]> {
  try {
    const parts = await unpack(file);
    requireSmallSheets(file.name, Object.values(parts));
    // Packed again, uncompressed, so that the reader sees nothing but what was checked.
    return await readExcelFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message.split("\n")[0].slice(0, 120);
    throw new InputError(file.name, `${file.name} is a damaged workbook (${cause}); save it again, or as CSV.`);
  }
}

/** The sheet that is asked for, or else the only one that has the columns sought. */
export function sheetTable(name: string, sheets: Sheet[], quest: Quest, wanted?: string): Table {
  const grids = sheets.map(({ sheet, data }) => {
    const head = data.slice(0, 5 * SAMPLE_ROWS);
    return { sheet, data, head, layout: findLayout(head, quest) };
  });
  const names = (some: { sheet: string }[]): string => listed(some.map(({ sheet }) => describeValue(sheet)));
  const filled = grids.filter(({ layout }) => layout.width > 0);
  const recognised = filled.filter(({ layout }) => layout.recognised);
  let candidates = [recognised, filled, grids.slice(0, 1)].find((some) => some.length > 0) ?? [];
  const titled = candidates.filter(({ sheet }) => sheet.trim().toLowerCase() === quest.subject);
  if (titled.length > 0) candidates = titled;
  if (wanted !== undefined) {
    const chosen =
      grids.find(({ sheet }) => sheet.toLowerCase() === String(wanted).toLowerCase()) ?? grids[Number(wanted) - 1];
    if (!chosen) throw badValue("--sheet", wanted, `the sheets of ${name} are ${names(grids)}`);
    candidates = [chosen];
  }
  if (candidates.length === 0) throw new InputError(name, `${name} has no sheets.`);
  if (candidates.length > 1) {
    const doubt = `${name}: the sheets ${names(candidates)} could each hold the ${quest.subject}`;
    if (quest.subject === "barriers") throw new InputError(name, `${doubt}; name one "Barriers".`);
    throw new Ambiguity("sheet", candidates[0].sheet, `${doubt}; choose one with --sheet.`);
  }
  const [{ sheet, data, head, layout }] = candidates;
  const notes = sheets.length > 1 ? [`Read the sheet ${describeValue(sheet)}.`] : [];
  return gridTable({ name, head, layout, notes, forEachRow: (visit) => data.forEach((cells) => visit(cells)) });
}
