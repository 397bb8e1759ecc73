import { existsSync, readdirSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../problem/input-error.js";

/** Every notebook under `folder`, in reading order, as a path from there with forward slashes. */
export function allNotebooks(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => {
      if (entry.isDirectory()) return allNotebooks(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
      return entry.name.endsWith(".ipynb") ? [entry.name] : [];
    })
    .sort();
}

export function topLevelNotebooks(folder: string): string[] {
  return allNotebooks(folder).filter((path) => !path.includes("/"));
}

/** The notebooks that `names` mean. A name is a path, or else the start or failing that any part of one. */
export function namedNotebooks(folder: string, names: string[]): string[] {
  const all = allNotebooks(folder);
  const chosen = names.flatMap((name) => {
    const inside = relative(folder, resolve(name));
    const wanted = (inside.startsWith("..") || isAbsolute(inside) ? name : inside).split(sep).join("/");
    const byStart = all.filter((path) => path.startsWith(wanted));
    const matches = byStart.length > 0 ? byStart : all.filter((path) => path.includes(wanted));
    if (matches.length > 0) return matches;
    throw new InputError(name, `No notebook matches "${name}". The notebooks are: ${all.join(", ")}.`);
  });
  return [...new Set(chosen)];
}
