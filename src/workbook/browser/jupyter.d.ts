/**
 * The parts of JupyterLab 4.6 and JupyterLite 0.8 that our extensions use. The application supplies these modules when
 * the page loads; installing them for their types alone would add hundreds of packages to every set-up.
 */

declare module "@lumino/coreutils" {
  export interface Token<Service> {
    readonly service?: Service;
  }
}

declare module "@lumino/signaling" {
  export interface ISignal<Value> {
    connect(slot: (sender: unknown, value: Value) => void): boolean;
  }
}

declare module "@lumino/widgets" {
  export class Widget {
    constructor(options?: { node?: HTMLElement });
    readonly node: HTMLElement;
    readonly isDisposed: boolean;
    addClass(name: string): void;
    dispose(): void;
    protected onAfterAttach(message: unknown): void;
    protected onResize(message: unknown): void;
  }
}

declare module "@jupyterlab/application" {
  import type { Token } from "@lumino/coreutils";
  import type { ISignal } from "@lumino/signaling";
  import type { ContentsManager } from "@jupyterlab/services";

  export interface JupyterLab {
    restored: Promise<void>;
    commands: {
      commandExecuted: ISignal<{ id: string; result: Promise<unknown> }>;
      addCommand(id: string, command: { label: string; isEnabled?(): boolean; execute(): unknown }): void;
    };
    shell: {
      node: HTMLElement;
      currentWidget: object | null;
      currentChanged: ISignal<unknown>;
      layoutModified: ISignal<void>;
      widgets(area: "main"): Iterable<{ id: string; isVisible: boolean }>;
      activateById(id: string): void;
      fit(): void;
      collapseLeft(): void;
    };
    serviceManager: { contents: ContentsManager };
  }

  export interface Plugin<Services extends unknown[]> {
    id: string;
    autoStart: true;
    requires: { [At in keyof Services]: Token<Services[At]> };
    provides?: Token<unknown>;
    activate(app: JupyterLab, ...services: Services): unknown;
  }
}

declare module "@jupyterlab/services" {
  import type { Token } from "@lumino/coreutils";
  import type { ISignal } from "@lumino/signaling";

  export interface FileModel {
    name: string;
    path: string;
    type: "file" | "notebook" | "directory";
    format: "json" | "text" | "base64" | null;
    content: unknown;
    mimetype: string;
    size?: number;
    writable: boolean;
    created: string;
    last_modified: string;
  }

  export interface GetOptions {
    content?: boolean;
    format?: FileModel["format"];
    hash?: boolean;
  }

  export type SaveOptions = Partial<FileModel> & { chunk?: number };

  export interface ContentsManager {
    fileChanged: ISignal<unknown>;
    get(path: string, options?: GetOptions): Promise<FileModel>;
    save(path: string, model: Partial<FileModel>): Promise<FileModel>;
    rename(path: string, newPath: string): Promise<FileModel>;
  }

  export const IDefaultDrive: Token<unknown>;
}

declare module "@jupyterlab/docmanager" {
  import type { Token } from "@lumino/coreutils";
  import type { ISignal } from "@lumino/signaling";

  export interface Context {
    path: string;
    ready: Promise<void>;
    isDisposed: boolean;
    model: { dirty: boolean; contentChanged: ISignal<void>; toJSON(): unknown };
    sessionContext: { shutdown(): Promise<void> };
    save(): Promise<void>;
  }

  export interface DocumentManager {
    contextForWidget(widget: object): Context | undefined;
    findWidget(path: string, factory: null): { context: Context } | undefined;
    openOrReveal(path: string): unknown;
    closeFile(path: string): Promise<void>;
  }

  export interface DocumentOpener {
    opened: ISignal<{ context: Context }>;
  }

  export const IDocumentManager: Token<DocumentManager>;
  export const IDocumentWidgetOpener: Token<DocumentOpener>;
}

declare module "@jupyterlab/notebook" {
  import type { ISignal } from "@lumino/signaling";

  interface Cell {
    model: { outputs?: { length: number } };
  }

  export const NotebookActions: {
    executed: ISignal<{
      notebook: { scrollToCell(cell: Cell, align: "auto"): Promise<void> };
      cell: Cell;
      success: boolean;
    }>;
  };
}

declare module "@jupyterlab/apputils" {
  import type { Token } from "@lumino/coreutils";
  import type { Widget } from "@lumino/widgets";
  import type { Context } from "@jupyterlab/docmanager";

  export interface ToolbarRegistry {
    addFactory(document: string, item: string, create: (owner: { context: Context }) => Widget): unknown;
  }

  export const IToolbarWidgetRegistry: Token<ToolbarRegistry>;
}

declare module "@jupyterlab/rendermime" {
  export const RenderMimeRegistry: { UrlResolver: { prototype: { resolvePath(path: string): Promise<unknown> } } };
}

declare module "@jupyterlab/mainmenu" {
  import type { Token } from "@lumino/coreutils";

  export interface MainMenu {
    fileMenu: { addGroup(items: { command: string }[], rank: number): void };
  }

  export const IMainMenu: Token<MainMenu>;
}

declare module "@jupyterlite/localforage" {
  import type { Token } from "@lumino/coreutils";

  export interface Forage {
    localforage: unknown;
  }

  export const ILocalForage: Token<Forage>;
}

declare module "@jupyterlite/services" {
  import type { Token } from "@lumino/coreutils";
  import type { FileModel, GetOptions, SaveOptions } from "@jupyterlab/services";

  export interface Store<Value> {
    getItem(key: string): Promise<Value | null>;
    setItem(key: string, value: Value): Promise<unknown>;
    removeItem(key: string): Promise<void>;
    iterate(visit: (value: Value, key: string) => void): Promise<unknown>;
    keys(): Promise<string[]>;
    clear(): Promise<void>;
  }

  export class BrowserStorageDrive {
    constructor(options: { storageName: string; storageDrivers: string[] | null; localforage: unknown });
    get(path: string, options?: GetOptions): Promise<FileModel>;
    rename(path: string, newPath: string): Promise<FileModel>;
    save(path: string, options?: SaveOptions): Promise<FileModel>;
    delete(path: string): Promise<void>;
    getDownloadUrl(path: string): Promise<string>;
    createCheckpoint(path: string): Promise<unknown>;
    restoreCheckpoint(path: string, id: string): Promise<void>;
    deleteCheckpoint(path: string, id: string): Promise<void>;
    readonly fileChanged: { emit(change: { type: "rename"; oldValue: { path: string }; newValue: FileModel }): void };
    protected forgetPath(path: string): Promise<void>;
    protected _ensureParentDirectoryExists(path: string): Promise<void>;
    protected _incrementCounter(type: string): Promise<number>;
    protected get storage(): Promise<Store<FileModel>>;
    protected createDefaultStorage(): Store<FileModel>;
    protected createDefaultCounters(): Store<number>;
    protected createDefaultCheckpoints(): Store<FileModel[]>;
    protected _getServerDirectory(path: string): Promise<Map<string, FileModel>>;
    protected _getServerContents(path: string, options?: GetOptions): Promise<FileModel | null>;
  }

  export interface KernelOptions {
    id: string;
    name: string;
    /** The notebook's folder. */
    location: string;
  }

  export class BaseKernel {
    constructor(options: KernelOptions);
    readonly location: string;
    readonly executionCount: number;
    dispose(): void;
    protected stream(content: object): void;
    protected displayData(content: object): void;
    protected publishExecuteResult(content: object): void;
    protected publishExecuteError(content: object): void;
  }

  export interface KernelSpecs {
    register(kernel: { spec: object; create(options: KernelOptions): Promise<BaseKernel> }): void;
  }

  export interface KernelClient {
    interrupt(id: string): Promise<void>;
    getModel(id: string): Promise<BaseKernel | undefined>;
  }

  export const IKernelSpecs: Token<KernelSpecs>;
  export const IKernelClient: Token<KernelClient>;
}
