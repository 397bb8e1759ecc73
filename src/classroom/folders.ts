import { mkdirSync, readdirSync, realpathSync, statSync, writeFileSync, type Dirent, type Stats } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileError } from "../io/node-host.js";
import { InputError } from "../problem/input-error.js";

/** What tools leave behind, and what is installed rather than written. */
export const isClutter = (name: string): boolean => /^(\.|node_modules$|__pycache__$|__MACOSX$)/.test(name);

export const byName = (a: { name: string }, b: { name: string }): number =>
  a.name.localeCompare(b.name, "en", { numeric: true });

/** Runs `body`, and words a failure of the file system as bad input. */
export function withPath<Result>(action: "read" | "write", path: string, body: () => Result): Result {
  try {
    return body();
  } catch (error) {
    throw fileError(action, path, error);
  }
}

export const statOf = (path: string): Stats => withPath("read", path, () => statSync(path));

function entriesOf(folder: string): Dirent[] {
  return withPath("read", folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !isClutter(name))
    .sort(byName);
}

/** Paths from `folder`, with forward slashes. Links are left out: one could point at the model solution. */
export function filesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    if (entry.isDirectory()) return filesUnder(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
    return entry.isFile() ? [entry.name] : [];
  });
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function requireOutside(folder: string, inputs: string[]): void {
  for (const input of inputs) {
    const way = relative(realPath(resolve(input)), realPath(resolve(folder)));
    if (way.split(sep)[0] !== ".." && !isAbsolute(way)) {
      throw new InputError(folder, `${folder} lies within ${input}, which is an input; give --out another folder.`);
    }
  }
}

/** Makes the folder that results go to. It must be new or empty, and outside the inputs. */
export function claimFolder(folder: string, inputs: string[]): void {
  requireOutside(folder, inputs);
  const held = withPath("write", folder, () => {
    if (statSync(folder, { throwIfNoEntry: false })?.isFile()) return [folder];
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder);
  });
  if (held.length > 0) {
    throw new InputError(folder, `${folder} is in use, and nothing is ever overwritten; give --out a new folder.`);
  }
}

/** Fails if the file exists. */
export function writeNewFile(path: string, content: string | Uint8Array): void {
  withPath("write", path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx" });
  });
}
