/** This package as it is installed here, for lending to a student's folder or to a scratch folder. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../workbook/package-root.js";

export interface Manifest {
  name: string;
  version: string;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
  [field: string]: unknown;
}

export const readManifest = (folder = PACKAGE_ROOT): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Where the package in the folder `from` finds another, if that is installed. */
export function folderOf(name: string, from = PACKAGE_ROOT): string | undefined {
  const searched = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  return searched.map((modules) => join(modules, name)).find((folder) => existsSync(join(folder, "package.json")));
}

/** The packages that a notebook may import besides ours, each with its folder if it is installed. */
export function companions(): { name: string; range: string; folder?: string }[] {
  const { dependencies, peerDependencies } = readManifest();
  const wanted = Object.entries({ ...dependencies, ...peerDependencies });
  return wanted.map(([name, range]) => ({ name, range, folder: folderOf(name) }));
}
