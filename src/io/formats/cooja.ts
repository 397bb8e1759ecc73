import { recordTable } from "../table/lookup.js";
import type { XmlPlace, XmlReader } from "./xml-reader.js";

/** A Cooja simulation. A mote's position is in elements, or in newer files in the attributes of `pos`. */
export function coojaReader({ where, spend }: XmlPlace): XmlReader {
  const motes: Record<string, string>[] = [];
  const places: string[] = [];
  let mote: Record<string, string> | undefined;
  return {
    open(name, { x, y }, parent) {
      // Plugins refer to motes with elements of the same name.
      if (name === "mote" && ["simconf", "simulation", "motetype"].includes(parent)) {
        spend(1);
        motes.push((mote = {}));
        places.push(where());
      } else if (name === "pos" && mote) Object.assign(mote, { x, y });
    },
    close(name, text) {
      if (name === "mote") mote = undefined;
      else if (mote && /^(id|x|y)$/.test(name)) mote[name] = text;
    },
    finish: (origin) => () => recordTable(origin, motes, (row) => places[row]),
  };
}
