import { describeValue, InputError } from "../../problem/input-error.js";
import type { File } from "../file.js";
import { LIMITS, MIB, overLimit } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { listed, type TableFile } from "../table/table.js";
import { asText, headOf, type TextFile } from "../text.js";
import { listZip, type ZipEntry } from "../zip.js";
import { refuseZip } from "./refused.js";
import { openArchive, SAVE_AS_CSV } from "./xlsx/archive.js";
import { sheetTable } from "./xlsx/sheet-table.js";
import { readSheets } from "./xlsx/sheets.js";

async function openKmz(name: string, main: ZipEntry, layers: ZipEntry[], options: ReadOptions): Promise<TableFile> {
  async function unpack(kml: ZipEntry): Promise<TextFile> {
    if (kml.size > LIMITS.xmlBytes)
      throw overLimit(name, LIMITS.xmlBytes / MIB, "MiB once unpacked", "export the points as CSV");
    return asText({ name, bytes: await kml.bytes() }, options.encoding);
  }
  const { openXml } = await import("./xml-file.js");
  const root = await unpack(main);
  // GDAL packs each layer by itself, under a short main document that only links to them.
  const head = headOf(root);
  const onlyLinks = head.includes("</kml>") && !head.includes("Placemark") && layers.length > 0;
  if (onlyLinks && layers.length > 1) {
    const names = listed(layers.map((layer) => describeValue(layer.name)));
    throw new InputError(name, `${name} holds the layers ${names}; unzip it, and give one of them.`);
  }
  return openXml(onlyLinks ? await unpack(layers[0]) : root, options.onProgress);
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
    const layers = maps.filter((entry) => entry !== kml);
    const parts = entries.map((entry) => entry.name);
    return kml ? await openKmz(name, kml, layers, options) : refuseZip(name, parts);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message.split(/\.?(?:\n|$)/)[0].slice(0, 120);
    throw new InputError(name, `${name} is a damaged ${kind} (${cause}); save it again, or as CSV.`);
  }
}
