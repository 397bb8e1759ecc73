/** Reads all that was handed in: whose each item is by its name, and the notebooks inside it. */
import { InputError } from "../../../problem/input-error.js";
import { parseNotebook, type Notebook } from "../../../workbook/notebook/format.js";
import { normalId } from "../../checks/identity.js";
import { NOTEBOOK_NAME, plainLabel, platformLabel, readReceipt, stemOf, type Label } from "./layouts.js";
import { MB, openSubmissions, orReason, type Entry, type FileEntry } from "./tree.js";

/** A file that was not graded, and why. */
export interface Unused {
  path: string;
  reason: string;
}

/** A notebook that was handed in. */
export interface Version {
  path: string;
  /** Its name before the platform changed it. */
  original: string;
  label: Label;
  modified: number;
  /** Without its outputs, which can be large. */
  notebook: Notebook;
  /** The id in its last `signIn`, if it has one. */
  typed?: string;
  /** The checks that its stored outputs show as passed. */
  ticks: string[];
}

/** One file, folder or zip at the top of the submissions. */
export interface HandIn {
  label: Label;
  path: string;
  versions: Version[];
  /** Notebooks and zips that could not be read. */
  damaged: Unused[];
  others: Unused[];
  receipt?: { name: string; username: string };
}

const LARGEST_NOTEBOOK_MB = 50;
const MOST_READ_MB = 512;
const MOST_NOTEBOOKS = 100;
const MOST_FILES = 20_000;
const LARGEST_RECEIPT = 100_000;
const DEEPEST_WRAPPER = 3;

const QUOTED = String.raw`(["'\x60])(.{0,100}?)\1`;

/** Reads `signIn("id")`, and `signIn(name)` after `name = "id"`. */
export function typedId({ cells }: Notebook): string | undefined {
  const code = cells.flatMap(({ cell_type, source }) => (cell_type === "code" ? [source] : [])).join("\n");
  const live = code.replace(/^[ \t]*(\/\/.*|\/\*[^]*?\*\/)/gm, "");
  const call = new RegExp(String.raw`(?:^|;)[ \t]*signIn\s*\(\s*(?:${QUOTED}|(\w+))\s*,?\s*\)`, "gm");
  const [, , literal, variable] = [...live.matchAll(call)].at(-1) ?? [];
  if (!variable) return literal;
  return new RegExp(String.raw`\b${variable}(?:\s*:\s*string)?\s*=\s*${QUOTED}`).exec(live)?.[2];
}

export const ticksIn = ({ cells }: Notebook): string[] =>
  cells
    .flatMap(({ outputs = [] }) => outputs)
    .flatMap((output) => (output.output_type === "stream" ? (String(output.text).match(/^✓ .*/gm) ?? []) : []));

async function readVersion(file: FileEntry, original: string, label: Label): Promise<Version> {
  const { path, size, modified } = file;
  if (size > LARGEST_NOTEBOOK_MB * MB) {
    throw new InputError(path, `${path} is larger than ${LARGEST_NOTEBOOK_MB} MB; clear its outputs.`);
  }
  const whole = parseNotebook(new TextDecoder().decode(await file.read()), path);
  const cells = whole.cells.map(({ cell_type, id, metadata, source }) => ({ cell_type, id, metadata, source }));
  const notebook = { ...whole, metadata: {}, cells };
  return { path, original, label, modified, notebook, typed: typedId(notebook), ticks: ticksIn(whole) };
}

async function readHandIn(top: Entry, label: Label): Promise<HandIn> {
  const handIn: HandIn = { label, path: top.path, versions: [], damaged: [], others: [] };
  let [files, bytes] = [0, 0];

  async function visit(entry: Entry): Promise<void> {
    const { path } = entry;
    if (entry.kind === "ignored") return void handIn.others.push({ path, reason: entry.reason });
    if (entry.kind === "file" && !NOTEBOOK_NAME.test(entry.name)) {
      return void handIn.others.push({ path, reason: "it is not a notebook" });
    }
    const outcome = await orReason(async () => {
      const refuse = (what: string) => new InputError(path, `${path} was not read: one submission may hold ${what}.`);
      if (handIn.versions.length >= MOST_NOTEBOOKS) throw refuse(`${MOST_NOTEBOOKS} notebooks`);
      if (bytes + entry.size > MOST_READ_MB * MB) throw refuse(`${MOST_READ_MB} MB of notebooks and zips`);
      bytes += entry.size;
      if (entry.kind === "file") return readVersion(entry, entry === top ? label.original : entry.name, label);
      const held = await entry.open();
      if ((files += held.length) > MOST_FILES) throw refuse(`${MOST_FILES} files`);
      return held;
    });
    if (typeof outcome === "string") handIn.damaged.push({ path, reason: outcome });
    else if (Array.isArray(outcome)) for (const inner of outcome) await visit(inner);
    else handIn.versions.push(outcome);
  }

  if (label.layout === "Blackboard" && !label.original && top.kind === "file" && top.size < LARGEST_RECEIPT) {
    const text = await orReason(() => top.read());
    if (typeof text !== "string") handIn.receipt = readReceipt(new TextDecoder().decode(text));
    handIn.others.push({ path: top.path, reason: "it is Blackboard's receipt" });
  } else await visit(top);
  return handIn;
}

/**
 * Takes off what only wraps the class: a platform's download put into the folder, or the folder that was zipped.
 * @param isWork Whether a name is that of one student's work, which shows the folder around it to be theirs.
 */
async function unwrap(
  entries: Entry[],
  isZip: boolean,
  isWork: (name: string) => boolean,
  depth = 0,
): Promise<Entry[]> {
  const isAlone = entries.filter(({ kind }) => kind !== "ignored").length === 1;
  const unwrapped: Entry[][] = [];
  for (const entry of entries) {
    const mayWrap = "open" in entry && !platformLabel(entry.name) && depth < DEEPEST_WRAPPER;
    const held = mayWrap ? await orReason(() => entry.open()) : [];
    const inside = typeof held === "string" ? [] : held.filter(({ kind }) => kind !== "ignored");
    const senders = new Set(inside.filter(plainLabel).flatMap(({ name }) => platformLabel(name)?.id ?? [])).size;
    const isOnesOwn = inside.some(({ name }) => isWork(name));
    const wasZipped = isAlone && isZip && (senders > 0 || inside.length > 1);
    const wraps = typeof held !== "string" && !isOnesOwn && (senders > 1 || wasZipped);
    unwrapped.push(wraps ? await unwrap(held, false, isWork, depth + 1) : [entry]);
  }
  return unwrapped.flat();
}

/** @param isKnownId Whether the roster lists an id. */
export async function readHandIns(
  source: string,
  isWork: (name: string) => boolean,
  isKnownId: (id: string) => boolean,
): Promise<{ handIns: HandIn[]; strays: Unused[] }> {
  const { entries, isZip } = await openSubmissions(source);
  const handIns: HandIn[] = [];
  const strays: Unused[] = [];
  const items = await unwrap(entries, isZip, isWork);
  // Canvas's names are so loose that export_2026_10_01.csv is one, so they count only where some notebook or zip has one.
  const isFromCanvas = items.some((entry) => plainLabel(entry) && platformLabel(entry.name)?.layout === "Canvas");
  for (const entry of items) {
    const plain = plainLabel(entry);
    const named = entry.kind === "ignored" ? undefined : platformLabel(entry.name);
    const label = named && (named.layout !== "Canvas" || isFromCanvas) ? named : plain;
    if (!label) {
      const reason = entry.kind === "ignored" ? entry.reason : "it is not a notebook, and its name is no student's";
      strays.push({ path: entry.path, reason });
      continue;
    }
    const handIn = await readHandIn(entry, label);
    // An id such as cs_2026_17_b looks like one of Canvas's names.
    const id = stemOf(entry.name);
    const isId = isKnownId(id) || handIn.versions.some(({ typed }) => normalId(typed ?? "") === normalId(id));
    handIns.push(label.layout === "Canvas" && plain && isId ? await readHandIn(entry, plain) : handIn);
  }
  if (handIns.length === 0) {
    const fix = "give the platform's download, or put ID.ipynb or a folder ID/ there for each student";
    throw new InputError(source, `${source} holds no submission; ${fix}.`);
  }
  return { handIns, strays };
}
