import { SaxesParser } from "saxes";
import { LIMITS, overLimit } from "./limits.js";

/** The names of elements come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  /** @param text All the text directly inside an element that has no children. */
  close?(name: string, text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A streaming parser. It knows XML's five entities and numbered characters, and fails at any other entity. */
export function xmlParser(file: string, { open, close }: XmlVisitor, fix: string): SaxesParser {
  const parser = new SaxesParser({ position: false });
  let text = "";
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > LIMITS.depth) throw overLimit(file, LIMITS.depth, "levels of nesting", fix);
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
