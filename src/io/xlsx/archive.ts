import { crc32 } from "node:zlib";
import { SaxesParser } from "saxes";
import yauzl from "yauzl";
import { InputError } from "../../problem/input-error.js";
import { LIMITS, MIB, overLimit } from "../limits.js";
import type { File } from "../source.js";

export const SAVE_AS_CSV = "save the sheet as CSV";

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  /** @param text All the text directly inside an element that has no children. */
  close?(name: string, text: string): void;
}

/** The XML parts of a workbook. */
export interface Archive {
  /** Streams a part, if there is one of that name. */
  walk(part: string, visitor: XmlVisitor): Promise<void>;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function xmlParser(file: string, { open, close }: XmlVisitor): SaxesParser {
  const parser = new SaxesParser({ position: false });
  let text = "";
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > LIMITS.depth) throw overLimit(file, LIMITS.depth, "levels of nesting", SAVE_AS_CSV);
    text = "";
    open?.(localName(name), attributes as Record<string, string>);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("closetag", ({ name }) => {
    depth--;
    close?.(localName(name), text);
    text = "";
  });
  return parser;
}

/** The declared sizes are checked before anything is unpacked, and yauzl stops at a part that outgrows its own. */
export async function openArchive({ name, bytes }: File, onProgress?: (share: number) => void): Promise<Archive> {
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true, validateEntrySizes: true });
  if (zip.entryCount > LIMITS.xlsxParts) throw overLimit(name, LIMITS.xlsxParts, "zipped parts", SAVE_AS_CSV);
  const entries = new Map<string, yauzl.Entry>();
  for await (const entry of zip.eachEntry()) {
    if (/^xl\/.*\.(xml|rels)$/i.test(entry.fileName)) entries.set(entry.fileName.toLowerCase(), entry);
  }
  if (!entries.has("xl/workbook.xml")) {
    throw new InputError(
      name,
      `${name} is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV.`,
    );
  }
  const total = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const tooLarge = (): InputError => overLimit(name, LIMITS.xlsxUnpackedBytes / MIB, "MiB once unpacked", SAVE_AS_CSV);
  if (total > LIMITS.xlsxUnpackedBytes) throw tooLarge();

  let unpacked = 0;
  async function walk(part: string, visitor: XmlVisitor): Promise<void> {
    const entry = entries.get(part.toLowerCase());
    if (!entry) return;
    // Several sheets could point at one part.
    if (unpacked + entry.uncompressedSize > LIMITS.xlsxUnpackedBytes) throw tooLarge();
    const [parser, decoder] = [xmlParser(name, visitor), new TextDecoder()];
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      parser.write(decoder.decode(chunk, { stream: true }));
      unpacked += chunk.length;
      onProgress?.(Math.min(1, unpacked / total));
    }
    if (checksum !== entry.crc32) throw new Error(`${part} fails its checksum`);
    parser.close();
  }
  return { walk };
}
