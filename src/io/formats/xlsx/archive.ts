import { InputError } from "../../../problem/input-error.js";
import { LIMITS, MIB, overLimit } from "../../limits.js";
import type { File } from "../../file.js";
import { xmlParser, type XmlVisitor } from "../../xml.js";
import { listZip } from "../../zip.js";

export const SAVE_AS_CSV = "save the sheet as CSV";

/** The XML parts of a workbook. */
export interface Archive {
  /** Streams a part, if there is one of that name. */
  walk(part: string, visitor: XmlVisitor): Promise<void>;
}

/** The declared sizes are checked before anything is unpacked, and no part may outgrow its own. */
export async function openArchive({ name, bytes }: File, onProgress?: (share: number) => void): Promise<Archive> {
  const files = await listZip(bytes, LIMITS.xlsxParts, () =>
    overLimit(name, LIMITS.xlsxParts, "zipped parts", SAVE_AS_CSV),
  );
  const parts = files.filter((entry) => /^xl[/\\].*\.(xml|rels)$/i.test(entry.name));
  const entries = new Map(parts.map((entry) => [entry.name.toLowerCase().replaceAll("\\", "/"), entry]));
  if (!entries.has("xl/workbook.xml")) {
    throw new InputError(
      name,
      `${name} is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV.`,
    );
  }
  const total = [...entries.values()].reduce((sum, entry) => sum + entry.size, 0);
  const tooLarge = (): InputError => overLimit(name, LIMITS.xlsxUnpackedBytes / MIB, "MiB once unpacked", SAVE_AS_CSV);
  if (total > LIMITS.xlsxUnpackedBytes) throw tooLarge();

  let unpacked = 0;
  async function walk(part: string, visitor: XmlVisitor): Promise<void> {
    const entry = entries.get(part.toLowerCase());
    if (!entry) return;
    // Several sheets could point at one part.
    if (unpacked + entry.size > LIMITS.xlsxUnpackedBytes) throw tooLarge();
    const [parser, decoder] = [xmlParser(name, visitor, SAVE_AS_CSV), new TextDecoder()];
    await entry.stream((chunk) => {
      parser.write(decoder.decode(chunk, { stream: true }));
      unpacked += chunk.length;
      onProgress?.(Math.min(1, unpacked / total));
    });
    parser.close();
  }
  return { walk };
}
