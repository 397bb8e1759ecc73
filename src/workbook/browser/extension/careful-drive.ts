/** JupyterLite's drive, but for the ways in which that loses or damages a reader's files. */
import type { FileModel, GetOptions, SaveOptions } from "@jupyterlab/services";
import { BrowserStorageDrive } from "@jupyterlite/services";
import { nameOf } from "./page.js";

export const BINARY = "application/octet-stream";

/** Most of JupyterLite's methods decode a path that nobody encoded, and so fail on a name such as `100%.csv`. */
const escaped = (path: string) => path.replaceAll("%", "%25");

/** The number that JupyterLab gives to the last piece of a large upload. */
const LAST_CHUNK = -1;

export abstract class CarefulDrive extends BrowserStorageDrive {
  /** The date of each document as this tab last opened or saved it. */
  private readonly seen = new Map<string, string>();
  /** The bytes so far of each large upload, as binary strings. */
  private readonly uploads = new Map<string, string>();

  /** Hears that a version of `path` that its editor never showed was about to be overwritten, and is now at `kept`. */
  protected abstract onRescue(path: string, kept: string): void;

  /** A free path such as `lesson (label).ipynb` or `lesson (label 2).ipynb`. */
  async pathBeside(path: string, label: string): Promise<string> {
    for (let number = 1; ; number++) {
      const suffix = ` (${label}${number > 1 ? ` ${number}` : ""})`;
      const candidate = path.replace(/(\.[^./]*)?$/, `${suffix}$1`);
      if (!(await this.get(candidate).catch(() => undefined))) return candidate;
    }
  }

  override async get(path: string, options?: GetOptions): Promise<FileModel> {
    // An upload is stored as base64, which JupyterLite would download undecoded if it is a notebook or plain text.
    const format = options?.format ?? (path.endsWith(".ipynb") ? "json" : undefined);
    const model = await super.get(escaped(path), { ...options, format });
    // Only an editor that is loading its document asks for both.
    if (options?.content && options.hash) this.seen.set(path, model.last_modified);
    return model.format === "base64" && model.mimetype === "text/plain" ? { ...model, mimetype: BINARY } : model;
  }

  override async save(path: string, { chunk, ...file }: SaveOptions = {}): Promise<FileModel> {
    if (chunk) {
      // JupyterLite stores each piece over the file, so an upload that breaks off would destroy what was there.
      const bytes = (chunk === 1 ? "" : (this.uploads.get(path) ?? "")) + atob(String(file.content));
      this.uploads.set(path, bytes);
      if (chunk !== LAST_CHUNK) return { ...file, path, name: nameOf(path) } as FileModel;
      this.uploads.delete(path);
      file.content = btoa(bytes);
    }
    // Uploads and cells write base64, and an open editor has not seen what they write.
    if (file.format === "base64") return super.save(escaped(path), file);
    await this.rescueUnseen(path);
    const saved = await super.save(escaped(path), file);
    if (this.seen.has(path)) this.seen.set(path, saved.last_modified);
    return saved;
  }

  /** JupyterLab asks before it overwrites, but in the midst of typing, when the next space or Enter says yes. */
  private async rescueUnseen(path: string): Promise<void> {
    if (!this.seen.has(path)) return;
    const storage = await this.storage;
    const stored = await storage.getItem(path);
    if (!stored || stored.last_modified === this.seen.get(path)) return;
    const kept = await this.pathBeside(path, "other version");
    await storage.setItem(kept, { ...stored, path: kept, name: nameOf(kept) });
    this.onRescue(path, kept);
  }

  /** JupyterLite's own replaces a file without a word, and takes a folder's name for an address. */
  override async rename(path: string, newPath: string): Promise<FileModel> {
    const storage = await this.storage;
    if (newPath.startsWith(`${path}/`)) throw new Error(`${path} cannot go inside itself.`);
    if ((await storage.keys()).some((key) => key === newPath || key.startsWith(`${newPath}/`))) {
      // Given this status, JupyterLab asks first.
      throw Object.assign(new Error(`${newPath} exists already.`), { response: { status: 409 } });
    }
    await this._ensureParentDirectoryExists(newPath);
    const model = await this.get(path, { content: true });
    const moved = { ...model, path: newPath, name: nameOf(newPath) };
    await storage.setItem(newPath, moved);
    if (model.type === "directory") {
      for (const { name } of model.content as FileModel[]) await this.rename(`${path}/${name}`, `${newPath}/${name}`);
    }
    await this.forgetPath(path);
    const seen = this.seen.get(path);
    this.seen.delete(path);
    if (seen) this.seen.set(newPath, seen);
    else this.seen.delete(newPath);
    this.fileChanged.emit({ type: "rename", oldValue: { path }, newValue: moved });
    return moved;
  }

  /** JupyterLite numbers new files by a count alone, and would write over an uploaded `Untitled.ipynb`. */
  protected override async _incrementCounter(type: string): Promise<number> {
    const names = (await (await this.storage).keys()).map(nameOf);
    const stem = { notebook: "Untitled", directory: "Untitled Folder" }[type] ?? "untitled";
    for (;;) {
      const number = await super._incrementCounter(type);
      if (!names.some((name) => name.split(".")[0] === `${stem}${number || ""}`)) return number;
    }
  }

  override delete(path: string) {
    return super.delete(escaped(path));
  }

  override getDownloadUrl(path: string) {
    return super.getDownloadUrl(escaped(path));
  }

  override createCheckpoint(path: string) {
    return super.createCheckpoint(escaped(path));
  }

  override restoreCheckpoint(path: string, id: string) {
    return super.restoreCheckpoint(escaped(path), id);
  }

  override deleteCheckpoint(path: string, id: string) {
    return super.deleteCheckpoint(escaped(path), id);
  }
}
