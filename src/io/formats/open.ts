import { InputError } from "../../problem/input-error.js";
import { looksLikeJson, parseJson } from "../json.js";
import type { ReadOptions, Source } from "../options.js";
import { leadingBytes, loadFile } from "../file.js";
import { asText } from "../text.js";
import { jsonTable } from "./records.js";
import type { TableFile } from "../table/table.js";

/** The content decides the format, whatever the file is called. */
export async function openTable(source: Source, { encoding, onProgress }: ReadOptions): Promise<TableFile> {
  const file = await loadFile(source);
  if (file.bytes.length === 0) throw new InputError(file.name, `${file.name} is empty.`);
  if (leadingBytes(file.bytes, 4) === "PK\x03\x04") {
    const [{ readSheets }, { sheetTable }] = await Promise.all([
      import("./xlsx/sheets.js"),
      import("./xlsx/sheet-table.js"),
    ]);
    const sheets = await readSheets(file, onProgress);
    return (quest, { sheet }) => sheetTable(file.name, sheets, quest, sheet);
  }
  const text = asText(file, encoding);
  if (looksLikeJson(text)) {
    const value = parseJson(text, onProgress);
    return (quest) => jsonTable(text.name, text.notes, value, quest);
  }
  return (await import("./delimited.js")).openDelimited(text);
}
