import type { InputError } from "../../../problem/input-error.js";
import { LIMITS, MIB, overLimit } from "../../limits.js";
import { xmlParser, type XmlVisitor } from "../../xml.js";
import type { ZipEntry } from "../../zip.js";

export const SAVE_AS_CSV = "save the sheet as CSV";

/** The XML parts of a workbook. */
export interface Archive {
  /** Streams a part, if there is one of that name. */
  walk(part: string, visitor: XmlVisitor): Promise<void>;
}

/** Nothing, if the files are no workbook. Declared sizes are checked before unpacking, and no part may outgrow its own. */
export function openArchive(
  name: string,
  files: ZipEntry[],
  onProgress?: (share: number) => void,
): Archive | undefined {
  const parts = files.filter((entry) => /^xl[/\\].*\.(xml|rels)$/i.test(entry.name));
  const entries = new Map(parts.map((entry) => [entry.name.toLowerCase().replaceAll("\\", "/"), entry]));
  if (!entries.has("xl/workbook.xml")) return undefined;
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
