import { InputError } from "../../problem/input-error.js";
import type { File } from "../file.js";
import { LIMITS, MIB, overLimit } from "../limits.js";
import type { ReadOptions } from "../options.js";
import type { TableFile } from "../table/table.js";
import { asText } from "../text.js";
import { listZip, type ZipEntry } from "../zip.js";
import { refuseZip } from "./refused.js";
import { openArchive, SAVE_AS_CSV } from "./xlsx/archive.js";
import { sheetTable } from "./xlsx/sheet-table.js";
import { readSheets } from "./xlsx/sheets.js";

async function openKmz(name: string, kml: ZipEntry, { encoding, onProgress }: ReadOptions): Promise<TableFile> {
  if (kml.size > LIMITS.xmlBytes)
    throw overLimit(name, LIMITS.xmlBytes / MIB, "MiB once unpacked", "export the points as CSV");
  const { openXml } = await import("./xml-file.js");
  return openXml(asText({ name, bytes: await kml.bytes() }, encoding), onProgress);
}

/** A workbook, or KML packed as KMZ. */
export async function openZipped({ name, bytes }: File, options: ReadOptions): Promise<TableFile> {
  let kind = /\.(kmz|zip)$/i.test(name) ? "archive" : "workbook";
  try {
    const entries = await listZip(bytes, LIMITS.xlsxParts, () =>
      overLimit(name, LIMITS.xlsxParts, "zipped parts", SAVE_AS_CSV),
    );
    const archive = openArchive(name, entries, options.onProgress);
    if (archive) {
      const sheets = await readSheets(name, archive);
      return (quest, { sheet }) => sheetTable(name, sheets, quest, sheet);
    }
    kind = "archive";
    const maps = entries.filter((entry) => /^(?!__MACOSX).*\.kml$/i.test(entry.name));
    const kml = maps.length === 1 ? maps[0] : maps.find((entry) => entry.name === "doc.kml");
    return kml
      ? await openKmz(name, kml, options)
      : refuseZip(
          name,
          entries.map((entry) => entry.name),
        );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message.split(/\.?(?:\n|$)/)[0].slice(0, 120);
    throw new InputError(name, `${name} is a damaged ${kind} (${cause}); save it again, or as CSV.`);
  }
}
