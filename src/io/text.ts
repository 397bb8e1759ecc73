import { badValue, InputError } from "../problem/input-error.js";
import { leadingBytes, loadFile, type File } from "./file.js";
import { LIMITS, rowTooLong } from "./limits.js";
import type { ReadOptions, Source } from "./options.js";

/** Small enough that a piece's rows die young, which keeps the garbage collector cheap. */
const PIECE_BYTES = 2 ** 14;

export interface TextFile extends File {
  encoding: string;
  notes: string[];
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let start = 0, end; start < bytes.length; start = end) {
      // Cut between characters, since a decoder that streams is several times slower.
      end = start + 4 * PIECE_BYTES;
      for (let back = 0; back < 3 && (bytes[end] & 0xc0) === 0x80; back++) end--;
      decoder.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

function detectEncoding({ name, bytes }: File): string {
  const head = leadingBytes(bytes, 1024);
  if (head.startsWith("\xff\xfe\0\0")) throw new InputError(name, `${name} is UTF-32 text; save it as UTF-8.`);
  // Without a byte-order mark, UTF-16 shows by the zero half of each ASCII character.
  if (/^(\xff\xfe|([^\0]\0){3})/.test(head)) return "utf-16le";
  if (/^(\xfe\xff|(\0[^\0]){3})/.test(head)) return "utf-16be";
  const controls = [...head].filter((character) => character < "\t" && character !== "\0").length;
  if (controls > head.length / 64 || head.startsWith("\0")) {
    throw new InputError(name, `${name} is not text; give CSV, TSV, JSON or .xlsx.`);
  }
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

export function asText(file: File, label?: string): TextFile {
  if (label === undefined) {
    const encoding = detectEncoding(file);
    const guess = `${file.name} is not UTF-8, so it was read as Windows-1252. If its text looks wrong, give --encoding.`;
    return { ...file, encoding, notes: encoding === "windows-1252" ? [guess] : [] };
  }
  try {
    return { ...file, encoding: new TextDecoder(label).encoding, notes: [] };
  } catch {
    throw badValue("--encoding", label, "give a name such as utf-8, windows-1251, shift_jis, gbk or euc-kr");
  }
}

/** The text without its byte-order mark and with "\n" for every line end, and the share of the file decoded. */
export function* pieces({ bytes, encoding }: TextFile): Generator<[text: string, share: number]> {
  const decoder = new TextDecoder(encoding);
  const marked = encoding === "windows-1252" && leadingBytes(bytes, 3) === "\xef\xbb\xbf";
  let afterReturn = false;
  for (let start = marked ? 3 : 0; start < bytes.length; start += PIECE_BYTES) {
    const end = Math.min(start + PIECE_BYTES, bytes.length);
    // Always as a stream: in one go, some releases of Node decode Windows-1252 as Latin-1.
    let text = decoder.decode(bytes.subarray(start, end), { stream: true });
    if (end === bytes.length) text += decoder.decode();
    if (afterReturn && text.startsWith("\n")) text = text.slice(1);
    afterReturn = text.endsWith("\r");
    yield [text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text, end / bytes.length];
  }
}

/** Enough of the start to tell the format. */
export function headOf(file: TextFile): string {
  let head = "";
  for (const [piece] of pieces(file)) if ((head += piece).length > PIECE_BYTES * 2) break;
  return head;
}

/** Each line and its number. */
export function* lines(file: TextFile): Generator<[line: string, number: number]> {
  let [number, unfinished] = [0, ""];
  for (const [piece] of pieces(file)) {
    const whole = piece.split("\n");
    whole[0] = unfinished + whole[0];
    unfinished = whole.pop() ?? "";
    for (const line of whole) yield [line, ++number];
    if (unfinished.length > LIMITS.rowCharacters) throw rowTooLong(file.name, number + 1);
  }
  yield [unfinished, number + 1];
}

export const wholeText = (file: TextFile): string => Array.from(pieces(file), ([piece]) => piece).join("");

/** A file's text, decoded as the readers of tables decode it, with "\n" for every line end. */
export async function readText(source: Source, { encoding }: Pick<ReadOptions, "encoding"> = {}): Promise<string> {
  return wholeText(asText(await loadFile(source), encoding));
}
