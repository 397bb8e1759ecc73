/** The file browser's files: those that the site publishes, under the reader's own copies in the browser's storage. */
import type { Plugin } from "@jupyterlab/application";
import { IDefaultDrive, type FileModel, type GetOptions } from "@jupyterlab/services";
import { ILocalForage, type Forage } from "@jupyterlite/localforage";
import { toAddress } from "../../html.js";
import { toBase64 } from "./bytes.js";
import { BINARY, CarefulDrive } from "./careful-drive.js";
import { announce, withdraw } from "./notices.js";
import { config, folderOf, nameOf } from "./page.js";
import { withOverflow } from "./storage.js";

/** JupyterLite carries a published file's fields into the reader's copy, which so remembers the version it began as. */
type Versioned = FileModel & { basedOn?: string };

const published = new Map<string, Versioned>();
for (const [path, { version, size }] of Object.entries(config.site.published)) {
  const { publishedAt } = config.site;
  const common = { format: null, content: null, writable: true, created: publishedAt, last_modified: publishedAt };
  const type = path.endsWith(".ipynb") ? "notebook" : "file";
  published.set(path, { ...common, name: nameOf(path), path, type, mimetype: BINARY, size, basedOn: version });
  for (let folder = folderOf(path); folder; folder = folderOf(folder)) {
    published.set(folder, { ...common, name: nameOf(folder), path: folder, type: "directory", mimetype: "" });
  }
}
const publishedIn = (folder: string) => [...published.values()].filter(({ path }) => folderOf(path) === folder);

let [heldInMemory, hasWritten] = [0, false];

function reportHeld(count: number): void {
  [heldInMemory, hasWritten] = [count, true];
  if (count === 0) return withdraw("full");
  announce("full", {
    kind: "danger",
    text:
      "This browser's storage is full, so your latest work is not saved and will go when this tab closes. " +
      "Download it now, or delete files to make room.",
  });
}

export class SiteDrive extends CarefulDrive {
  /** Whether closing the tab would lose something that was saved. */
  get isVolatile(): boolean {
    return heldInMemory > 0 || (hasWritten && config.contentsStorageDrivers !== undefined);
  }

  protected override onRescue(path: string, kept: string): void {
    const text = `${path} was also changed by another tab, an upload or a cell. That version is kept as "${nameOf(kept)}", in the file browser.`;
    announce(`kept ${kept}`, { kind: "warning", text, actions: { OK: () => {} } });
  }

  /** The published files that the reader has a copy of, and whether each copy began as another version. */
  async copies(): Promise<{ path: string; isOutdated: boolean }[]> {
    const copies: { path: string; isOutdated: boolean }[] = [];
    await (
      await this.storage
    ).iterate(({ basedOn }: Versioned, path) => {
      const version = published.get(path)?.basedOn;
      if (version) copies.push({ path, isOutdated: basedOn !== version });
    });
    return copies;
  }

  /** Records that the reader prefers their copy to the version now published. */
  async prefer(path: string): Promise<void> {
    const storage = await this.storage;
    const copy = await storage.getItem(path);
    if (copy) await storage.setItem(path, { ...copy, basedOn: published.get(path)?.basedOn } as Versioned);
  }

  protected override createDefaultStorage() {
    return withOverflow(super.createDefaultStorage(), reportHeld);
  }

  protected override createDefaultCounters() {
    return withOverflow(super.createDefaultCounters());
  }

  protected override createDefaultCheckpoints() {
    return withOverflow(super.createDefaultCheckpoints());
  }

  protected override async _getServerDirectory(folder: string): Promise<Map<string, FileModel>> {
    return new Map(publishedIn(folder).map((model) => [model.name, model]));
  }

  /** JupyterLite's own would decode text as UTF-8, and could take an older version from the browser's cache. */
  protected override async _getServerContents(path: string, options?: GetOptions): Promise<FileModel | null> {
    const model = published.get(path);
    if (!model || !options?.content) return model ?? null;
    if (model.type === "directory") return { ...model, content: publishedIn(path) };
    // The reader's copy is the one wanted, and must open without the network.
    if (await (await this.storage).getItem(path)) return model;
    const response = await fetch(`${config.baseUrl}files/${toAddress(path)}?v=${model.basedOn}`);
    if (!response.ok) throw new Error(`The site did not send ${path} (status ${response.status}). Reload the page.`);
    return { ...model, format: "base64", content: toBase64(new Uint8Array(await response.arrayBuffer())) };
  }
}

export const drivePlugin: Plugin<[Forage]> = {
  id: "barrier-coverage:drive",
  autoStart: true,
  requires: [ILocalForage],
  provides: IDefaultDrive,
  activate: (_app, { localforage }) =>
    new SiteDrive({
      localforage,
      storageName: `JupyterLite Storage - ${config.baseUrl}`,
      // IndexedDB alone: a silent fall back to localStorage would hide the files that it holds.
      storageDrivers: config.contentsStorageDrivers ?? ["asyncStorage"],
    }),
};
