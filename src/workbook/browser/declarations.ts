/** The types that the browser's checker sees, as a small file system. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";
import { GLOBALS } from "./workers/globals.js";

const require = createRequire(import.meta.url);
export const folderOfPackage = (name: string): string => dirname(require.resolve(`${name}/package.json`));
export const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** What cells import of this package: each specifier, with its module and its types as paths from the package. */
export function ownEntryPoints(): { specifier: string; default: string; types: string }[] {
  const { name, exports } = manifestIn(PACKAGE_ROOT);
  return Object.entries<{ default: string; types: string }>(exports)
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => ({ specifier: posix.join(name, subpath), ...target }));
}

/** The files, by their paths from `folder`, that a file of types refers to. Other packages are left out. */
function references(folder: string, path: string, text: string): string[] {
  const libraries = [...text.matchAll(/^\/\/\/ <reference lib="([^"]+)"/gm)].map(([, name]) => `lib.${name}.d.ts`);
  const imports = [...text.matchAll(/(?:from |import ?\(?)["'](\.[^"']*)["']/g)].flatMap(([, specifier]) => {
    const target = posix.join(posix.dirname(path), specifier.replace(/\.js$/, ""));
    return [`${target}.d.ts`, posix.join(target, "index.d.ts")];
  });
  return [...libraries, ...imports].filter((candidate) => existsSync(join(folder, candidate)));
}

export function declarations(): Record<string, string> {
  const files: Record<string, string> = { "/globals.d.ts": GLOBALS };
  function add(folder: string, mount: string, path: string): void {
    const place = posix.join(mount, path);
    if (place in files) return;
    files[place] = readFileSync(join(folder, path), "utf8");
    for (const next of references(folder, path, files[place])) add(folder, mount, next);
  }
  function addPackage(folder: string, entries: string[]): void {
    const { name, version, type, types, exports } = manifestIn(folder);
    files[`/node_modules/${name}/package.json`] = JSON.stringify({ name, version, type, types, exports });
    for (const entry of entries) add(folder, `/node_modules/${name}`, entry);
  }

  add(join(folderOfPackage("typescript"), "lib"), "/lib", "lib.es2023.d.ts");
  addPackage(
    PACKAGE_ROOT,
    ownEntryPoints().map(({ types }) => types),
  );
  for (const folder of ["danfojs-node", "plotly.js-dist"].map(folderOfPackage)) {
    addPackage(folder, [manifestIn(folder).types]);
  }
  return files;
}
