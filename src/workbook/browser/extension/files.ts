/** The file browser's files, as cells read and write them. An error's message is a cause, to follow "Cannot read X: ". */
import type { ContentsManager, FileModel } from "@jupyterlab/services";
import { bytesOf, toBase64 } from "./bytes.js";
import { folderOf } from "./page.js";

const LARGEST_MODULE = 5e6;

export class CellFiles {
  constructor(private readonly contents: ContentsManager) {}

  private typeOf(path: string): Promise<FileModel["type"] | undefined> {
    return this.contents.get(path, { content: false }).then(
      ({ type }) => type,
      () => undefined,
    );
  }

  async read(path: string): Promise<Uint8Array> {
    const type = await this.typeOf(path);
    if (!type) throw new Error("there is no such file or folder. Upload it with the arrow above the file browser");
    if (type === "directory") throw new Error("it is a folder");
    return bytesOf(await this.contents.get(path, { content: true }));
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    if ((await this.typeOf(path)) === "directory") throw new Error("it is a folder");
    if ((await this.typeOf(folderOf(path))) !== "directory") throw new Error("its folder does not exist");
    await this.contents.save(path, { type: "file", format: "base64", content: toBase64(bytes) });
  }

  /** The path and text of every file under `folder` that a cell could import. */
  async modules(folder = ""): Promise<[path: string, text: string][]> {
    const { content } = await this.contents.get(folder, { content: true });
    const found = (content as FileModel[]).map(async ({ path, type, size = 0 }): Promise<[string, string][]> => {
      if (type === "directory") return this.modules(path);
      const isModule = /\.([cm]?[jt]s|json)$/.test(path) && size <= LARGEST_MODULE;
      return isModule ? [[path, new TextDecoder().decode(await this.read(path))]] : [];
    });
    return (await Promise.all(found)).flat();
  }
}
