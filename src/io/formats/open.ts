import { InputError } from "../../problem/input-error.js";
import { leadingBytes, loadFile } from "../file.js";
import type { ReadOptions, Source } from "../options.js";
import type { TableFile } from "../table/table.js";
import { asText, headOf, type TextFile } from "../text.js";
import { refuseBinary, refuseText } from "./refused.js";

const XML = /^\s*<(\?xml|!--|!doctype|(\w+:)?(kml|gpx|simconf|svg|osm)[\s>]|[\w:]+\s+xmlns)/i;
/** A header such as "[id],[x],[y]" starts with a bracket too. */
// eslint-disable-next-line no-control-regex -- a JSON text sequence starts each value with a record separator
const JSON_START = /^\x1e?\s*(\{|\[\s*([[{\]"\d-]|$))/;
const NS2 = /^[ \t]*\$\S+[ \t]+set[ \t]+[XY]_[ \t]/m;
const TSPLIB = /^[ \t]*(NODE_COORD_SECTION[ \t:]*$|EDGE_WEIGHT_TYPE[ \t]*:)/m;
const OCTAVE = /^[#%] name: .*\n[#%] type: /m;

/** Lines of times and positions in threes, of unequal length, that start at time 0. */
function looksLikeMovements(head: string): boolean {
  if (!/^0\.0 /.test(head)) return false;
  const rows = head
    .split("\n", 20)
    .slice(0, -1)
    .filter(Boolean)
    .map((line) => line.trim().split(" "));
  return (
    rows.every((row) => row[0] === "0.0" && row.length % 3 === 0) && rows.some((row) => row.length !== rows[0].length)
  );
}

async function openText(file: TextFile, { onProgress }: ReadOptions): Promise<TableFile> {
  const head = headOf(file);
  refuseText(file.name, head);
  if (XML.test(head)) return (await import("./xml-file.js")).openXml(file, onProgress);
  if (JSON_START.test(head) || /\.(geo|nd)?jsonl?$/i.test(file.name))
    return (await import("./records.js")).openJson(file, onProgress);
  if (OCTAVE.test(head)) return (await import("./octave.js")).openOctave(file);
  let table;
  if (NS2.test(head) || (/\.tcl$/i.test(file.name) && /^set /m.test(head)))
    table = (await import("./ns2.js")).ns2Table(file);
  else if (TSPLIB.test(head)) table = (await import("./tsplib.js")).tsplibTable(file);
  else if (/\.movements$/i.test(file.name) || looksLikeMovements(head))
    table = (await import("./bonnmotion.js")).bonnMotionTable(file);
  else return (await import("./delimited.js")).openDelimited(file);
  return () => table;
}

/** The content decides the format, and only that format's reader is loaded. */
export async function openTable(source: Source, options: ReadOptions): Promise<TableFile> {
  const file = await loadFile(source);
  if (file.bytes.length === 0) throw new InputError(file.name, `${file.name} is empty.`);
  const start = leadingBytes(file.bytes, 512);
  if (start.startsWith("PK\x03\x04")) return (await import("./zipped.js")).openZipped(file, options);
  refuseBinary(file.name, start);
  return openText(asText(file, options.encoding), options);
}
