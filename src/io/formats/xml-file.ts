import { describeValue, InputError } from "../../problem/input-error.js";
import { leadingBytes } from "../file.js";
import { LIMITS, MIB, overLimit } from "../limits.js";
import type { TableFile } from "../table/table.js";
import { asText, pieces, type TextFile } from "../text.js";
import { xmlParser } from "../xml.js";
import { coojaReader } from "./cooja.js";
import { gpxReader } from "./gpx.js";
import { kmlReader } from "./kml.js";
import { refuseXml } from "./refused.js";
import type { XmlPlace, XmlReader } from "./xml-reader.js";

const READERS = new Map([
  ["gpx", gpxReader],
  ["kml", kmlReader],
  ["simconf", coojaReader],
]);
const FIX = "export the points as CSV";

/** Where the encoding was only a guess, the declaration knows better. */
function asDeclared(file: TextFile): TextFile {
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(leadingBytes(file.bytes, 200))?.[1];
  return declared && file.notes.length > 0 ? asText(file, declared) : file;
}

/** The root element decides the format. */
export function openXml(given: TextFile, onProgress?: (share: number) => void): TableFile {
  const file = asDeclared(given);
  const { name } = file;
  if (file.bytes.length > LIMITS.xmlBytes) throw overLimit(name, LIMITS.xmlBytes / MIB, "MiB for XML", FIX);
  const parents: string[] = [];
  let reader: XmlReader | undefined;
  let [spent, skippedLines] = [0, 0];
  const place: XmlPlace = {
    where: () => `line ${parser.line + skippedLines}`,
    spend(points) {
      if ((spent += points) > LIMITS.mapPoints) throw overLimit(name, LIMITS.mapPoints, "points and features", FIX);
    },
  };
  const parser = xmlParser(
    name,
    {
      open(element, attributes) {
        if (reader) reader.open(element, attributes, parents[parents.length - 1]);
        else reader = (READERS.get(element) ?? refuseXml(name, element))(place);
        parents.push(element);
      },
      close(element, text) {
        parents.pop();
        reader?.close(element, text.trim(), parents[parents.length - 1]);
      },
    },
    FIX,
  );
  parser.on("doctype", (doctype) => {
    if (!doctype.includes("<!ENTITY")) return;
    throw new InputError(name, `${name} declares XML entities, which are never expanded; write their text in place.`);
  });
  parser.on("error", ({ message }) => {
    throw new InputError(
      name,
      `${name} is not well-formed XML (${place.where()}): ${describeValue(message)}; export it again.`,
    );
  });
  let started = false;
  for (const [piece, share] of pieces(file)) {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    const text: string = started ? piece : piece.trimStart();
    skippedLines += piece.slice(0, piece.length - text.length).split("\n").length - 1;
    started ||= text !== "";
    parser.write(text);
    onProgress?.(share);
  }
  parser.close();
  // A document without a root has failed by now.
  return (reader as XmlReader).finish({ name, notes: file.notes });
}
