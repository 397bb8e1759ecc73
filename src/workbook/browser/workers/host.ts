/** Takes the place of io/node-host.ts in the browser, where the files are those of the file browser. */
import { replacesInput, type Host } from "../../../io/host.js";
import { InputError } from "../../../problem/input-error.js";
import type { Remote } from "../link.js";
import type { PageApi } from "./protocol.js";

let page: Remote<PageApi>;
let workingFolder: string;
/** The last write. Each waits for the one before, and reads wait for all, as on a disk. */
let writing: Promise<unknown> = Promise.resolve();

export function connectFiles(files: Remote<PageApi>, folder: string): void {
  [page, workingFolder] = [files, folder];
}

export const writesFinished = (): Promise<unknown> => writing;

function absolute(path: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith("/") ? path : `${workingFolder}/${path}`).split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

const refusal = (verb: string, path: string) => (error: Error) => {
  throw new InputError(path, `Cannot ${verb} ${path}: ${error.message}.`);
};

export const host: Host = {
  absolute,
  read: (path) => writing.then(() => page.readFile(absolute(path).slice(1))).catch(refusal("read", path)),
  requireWritable(path, inputs) {
    if (inputs.map(absolute).includes(absolute(path))) throw replacesInput(path);
  },
  async write(path, content, inputs) {
    host.requireWritable(path, inputs);
    const whole = new Blob([...content] as BlobPart[]);
    const written = writing.then(async () =>
      page.writeFile(absolute(path).slice(1), new Uint8Array(await whole.arrayBuffer())),
    );
    writing = written.catch(() => {});
    await written.catch(refusal("write", path));
  },
};
