import { InputError } from "../../problem/input-error.js";
import { looksLikeJson, parseJson } from "../json.js";
import type { ReadOptions, Source } from "../options.js";
import { load } from "../source.js";
import { asText } from "../text.js";
import { jsonTable } from "./records.js";
import type { Quest, Table } from "./table.js";

/** A file that has been loaded once, and can be read as a table under one set of options after another. */
export type TableFile = (quest: Quest, options: ReadOptions) => Table;

/** The content decides the format, whatever the file is called. */
export async function openTable(source: Source, { encoding, onProgress }: ReadOptions): Promise<TableFile> {
  const file = await load(source);
  if (file.bytes.length === 0) throw new InputError(file.name, `${file.name} is empty.`);
  if (file.bytes.toString("latin1", 0, 4) === "PK\x03\x04") {
    const [{ readSheets }, { sheetTable }] = await Promise.all([
      import("../xlsx/sheets.js"),
      import("../xlsx/sheet-table.js"),
    ]);
    const sheets = await readSheets(file, onProgress);
    return (quest, { sheet }) => sheetTable(file.name, sheets, quest, sheet);
  }
  const text = asText(file, encoding);
  if (looksLikeJson(text)) {
    const value = parseJson(text, onProgress);
    return (quest) => jsonTable(text.name, text.notes, value, quest);
  }
  const { delimitedTable } = await import("./delimited.js");
  return (quest, options) => delimitedTable(text, quest, options);
}
