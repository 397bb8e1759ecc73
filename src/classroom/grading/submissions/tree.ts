/** Folders and zips, seen alike. A zip is read in memory and never unpacked to disk, so its names can lead nowhere. */
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { listZip, type ZipEntry } from "../../../io/zip.js";
import { InputError } from "../../../problem/input-error.js";
import { byName, isClutter, statOf, withPath } from "../../folders.js";

export const MB = 2 ** 20;
const LARGEST_ZIP_MB = 1024;
const MOST_ZIP_ENTRIES = 100_000;
/** The platform's zip, a student's, and two more. */
const DEEPEST_ZIP = 4;

interface Named {
  name: string;
  /** From the top of the submissions, through any zips. */
  path: string;
}

export interface FileEntry extends Named {
  kind: "file";
  size: number;
  modified: number;
  read(): Promise<Uint8Array>;
}

export interface FolderEntry extends Named {
  kind: "folder" | "zip";
  /** The bytes that opening it takes. */
  size: number;
  /** @throws InputError if it is damaged or past a limit. */
  open(): Promise<Entry[]>;
}

export type Entry = FileEntry | FolderEntry | (Named & { kind: "ignored"; reason: string });

const ignored = (named: Named, reason: string): Entry => ({ ...named, kind: "ignored", reason });
const CLUTTER = "it is hidden, or was left by a tool";

/** macOS stores an accent apart from its letter. */
const childOf = (parent: string, stored: string): Named => {
  const name = stored.normalize("NFC");
  return { name, path: parent ? `${parent}/${name}` : name };
};

function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(path, `${path} cannot be unzipped: ${(error as Error).message}.`);
}

async function openZip(file: FileEntry, path: string, depth: number): Promise<Entry[]> {
  const refuse = (why: string) => new InputError(file.path, `${file.path} was not opened: ${why}.`);
  if (depth > DEEPEST_ZIP) throw refuse(`zips may lie only ${DEEPEST_ZIP} deep`);
  if (file.size > LARGEST_ZIP_MB * MB) throw refuse(`it is larger than ${LARGEST_ZIP_MB} MB`);
  try {
    const tooMany = () => refuse(`it has over ${MOST_ZIP_ENTRIES} entries`);
    const parts = await listZip(await file.read(), MOST_ZIP_ENTRIES, tooMany);
    const steps = (part: ZipEntry) => part.name.split(/[\\/]/).filter((step) => step !== "" && step !== ".");
    return zipFolder(
      path,
      parts.map((part) => ({ part, steps: steps(part) })),
      depth,
    );
  } catch (error) {
    throw unreadable(file.path, error);
  }
}

function fileOrZip(file: FileEntry, depth: number): Entry {
  if (!/\.zip$/i.test(file.name)) return file;
  return {
    name: file.name,
    path: file.path,
    size: file.size,
    kind: "zip",
    open: () => openZip(file, file.path, depth + 1),
  };
}

interface Zipped {
  part: ZipEntry;
  /** The rest of the way to it. */
  steps: string[];
}

function zipFolder(path: string, parts: Zipped[], depth: number): Entry[] {
  const entries: Entry[] = [];
  const folders = new Map<string, Zipped[]>();
  for (const { part, steps } of parts) {
    const named = childOf(path, steps[0] ?? "");
    if (steps.includes("..")) entries.push(ignored(childOf(path, steps.join("/")), "its path leads out of the zip"));
    else if (steps.length > 1) {
      if (!folders.has(named.name)) folders.set(named.name, []);
      folders.get(named.name)?.push({ part, steps: steps.slice(1) });
    } else if (isClutter(named.name)) entries.push(ignored(named, CLUTTER));
    else {
      const read = () => part.bytes().catch((error) => Promise.reject(unreadable(named.path, error)));
      entries.push(fileOrZip({ ...named, kind: "file", size: part.size, modified: +part.modified, read }, depth));
    }
  }
  for (const [name, held] of folders) {
    const named = childOf(path, name);
    const open = async () => zipFolder(named.path, held, depth);
    entries.push(isClutter(name) ? ignored(named, CLUTTER) : { ...named, kind: "folder", size: 0, open });
  }
  return entries.sort(byName);
}

function diskFile(named: Named, file: string): FileEntry {
  const { size, mtimeMs } = statOf(file);
  const read = async () => withPath("read", named.path, () => readFileSync(file));
  return { ...named, kind: "file", size, modified: mtimeMs, read };
}

function diskFolder(folder: string, path: string): Entry[] {
  const entries = withPath("read", path || folder, () =>
    readdirSync(folder).map((stored): Entry => {
      const [named, file] = [childOf(path, stored), join(folder, stored)];
      if (isClutter(stored)) return ignored(named, CLUTTER);
      const stats = lstatSync(file);
      if (stats.isDirectory())
        return { ...named, kind: "folder", size: 0, open: async () => diskFolder(file, named.path) };
      // A link could point at the model solution.
      return stats.isFile() ? fileOrZip(diskFile(named, file), 0) : ignored(named, "links are not followed");
    }),
  );
  return entries.sort(byName);
}

/** What a folder or a zip holds at its top. */
export async function openSubmissions(source: string): Promise<{ entries: Entry[]; isZip: boolean }> {
  if (statOf(source).isDirectory()) return { entries: diskFolder(source, ""), isZip: false };
  if (!/\.zip$/i.test(source)) {
    throw new InputError(source, `${source} is not a folder or a zip; give the one that holds the submissions.`);
  }
  return { entries: await openZip(diskFile({ name: basename(source), path: source }, source), "", 1), isZip: true };
}

/** The result, or in words the reason that there is none. */
export async function orReason<Result extends object>(body: () => Promise<Result>): Promise<Result | string> {
  try {
    return await body();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
