/** What a student's page keeps of a cell's outputs: bounded text, and inert pictures. */
import { stripVTControlCharacters } from "node:util";
import type { Output } from "../../workbook/notebook/format.js";

export type Shown = { kind: "printed" | "failure"; text: string } | { kind: "picture"; text: string; address: string };

const LONGEST_TEXT = 6000;
const LARGEST_PICTURE = 400_000;
export const MOST_SHOWN = 12;

export function shortened(text: string): string {
  const half = LONGEST_TEXT / 2;
  const gap = `\n… ${text.length - LONGEST_TEXT} characters left out …\n`;
  return stripVTControlCharacters(text.length > LONGEST_TEXT ? text.slice(0, half) + gap + text.slice(-half) : text);
}

function shownOf(output: Output): Shown {
  if (output.output_type === "stream") return { kind: "printed", text: shortened(output.text) };
  // Not the traceback, which quotes the line at fault, and that may be a hidden one.
  if (output.output_type === "error") return { kind: "failure", text: shortened(`${output.ename}: ${output.evalue}`) };
  const text = (mime: string) => (typeof output.data?.[mime] === "string" ? output.data[mime] : "");
  const [address] = /data:image\/svg\+xml;base64,[\w+/=]+/.exec(text("text/html").slice(0, 2 * LARGEST_PICTURE)) ?? [];
  if (address && address.length <= LARGEST_PICTURE)
    return { kind: "picture", text: text("text/plain").slice(0, 300), address };
  return { kind: "printed", text: shortened(text("text/plain") || text("text/html")) };
}

/** The last of a test's outputs, since a failure comes last. */
export const shownOfTest = (outputs: Output[]): Shown[] => outputs.slice(-MOST_SHOWN).map(shownOf);
