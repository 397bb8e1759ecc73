/** This package as it is installed here, for lending to a workbook's folder or to a scratch folder. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";

export interface Manifest {
  name: string;
  version: string;
  dependencies: Record<string, string>;
  devDependencies?: Record<string, string>;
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

/**
 * The packages that a notebook may import besides ours, each with its folder if it is installed.
 * Tools that many projects have, such as TypeScript, are peers at any version, or npm would refuse to install the
 * solver beside them. The version that the workbook needs is then the one that it was developed with.
 */
export function companions(): { name: string; range: string; folder?: string }[] {
  const { dependencies, peerDependencies, devDependencies } = readManifest();
  return Object.entries({ ...dependencies, ...peerDependencies }).map(([name, range]) => ({
    name,
    range: range === "*" ? (devDependencies?.[name] ?? range) : range,
    folder: folderOf(name),
  }));
}
