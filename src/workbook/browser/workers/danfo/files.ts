/** Stands in for `fs` in danfo, whose readers call `access` and then read in its callback. */
import { host } from "../host.js";

let text = "";

export default {
  constants: {},
  access(path: string, _mode: unknown, then: (error?: Error) => void): void {
    host.read(path).then((bytes) => {
      text = new TextDecoder().decode(bytes);
      then();
    }, then);
  },
  readFileSync: () => text,
  /** danfo hands this to Papa Parse, which takes text too, but would then make a row of the last line's end. */
  createReadStream: () => text.replace(/\r?\n$/, ""),
  /** The cell ends only when its writes have, and a failure is reported as a rejection that nothing handled. */
  writeFileSync: (path: string, content: string) => void host.write(path, [content], []),
};
