/** Saves every change within a second or so, and tells the reader where their work is. */
import type { Plugin } from "@jupyterlab/application";
import { IDocumentWidgetOpener, type Context, type DocumentOpener } from "@jupyterlab/docmanager";
import { IDefaultDrive } from "@jupyterlab/services";
import type { Token } from "@lumino/coreutils";
import type { SiteDrive } from "./drive.js";
import { announce } from "./notices.js";
import { config } from "./page.js";

const DELAY_MS = 1000;

/** Owns every save of one document. JupyterLab would take the first of two that overlap for another tab's change. */
class Autosaver {
  /** Whether there is a change that no save has taken up. */
  private isBehind = false;
  private waiting = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly context: Context) {
    context.model.contentChanged.connect(() => queueMicrotask(() => context.model.dirty && this.schedule()));
    const write = context.save.bind(context);
    context.save = () => {
      this.waiting++;
      const turn = this.queue.then(() => this.takeTurn(write));
      this.queue = turn.catch(() => {});
      return turn;
    };
  }

  get hasUnsavedWork(): boolean {
    return !this.context.isDisposed && (this.waiting > 0 || this.context.model.dirty);
  }

  save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    // JupyterLab has told the reader of any failure, and the next change tries again.
    if (this.waiting === 0 && this.hasUnsavedWork) this.context.save().catch(() => {});
  }

  private schedule(): void {
    this.isBehind = true;
    // Not put off by further changes, or steady typing would never be saved.
    this.timer ??= setTimeout(() => this.save(), DELAY_MS);
  }

  private async takeTurn(write: () => Promise<void>): Promise<void> {
    const { context } = this;
    this.isBehind = false;
    try {
      if (!context.isDisposed) await write();
    } finally {
      this.waiting--;
      // JupyterLab clears `dirty` even if the reader typed meanwhile, and would then close without asking.
      if (this.isBehind && !context.isDisposed) {
        context.model.dirty = true;
        this.schedule();
      }
    }
  }
}

function sayWhereWorkLives(): void {
  if (config.contentsStorageDrivers) {
    return announce("refused", {
      kind: "danger",
      text: "This browser refuses to store anything, so your work will go when this tab closes or reloads. Download it before then.",
    });
  }
  const key = `barrier-coverage: told of storage at ${config.baseUrl}`;
  try {
    if (localStorage.getItem(key)) return;
  } catch {
    // Then it is said on each visit.
  }
  const remember = () => {
    // Asks the browser not to clear our storage when it is short of room.
    navigator.storage?.persist?.().catch(() => {});
    try {
      localStorage.setItem(key, "yes");
    } catch {
      // As above.
    }
  };
  announce("welcome", {
    kind: "news",
    text:
      "Your work is saved as you type, in this browser only. A private window, a shared computer or clearing " +
      "site data can lose it. To keep a copy, press Download above the notebook.",
    actions: { "Got it": remember },
  });
}

export const savingPlugin: Plugin<[DocumentOpener, SiteDrive]> = {
  id: "barrier-coverage:saving",
  autoStart: true,
  requires: [IDocumentWidgetOpener, IDefaultDrive as Token<SiteDrive>],
  activate(_app, opener, drive) {
    const savers = new Map<Context, Autosaver>();
    opener.opened.connect(async (_, { context }) => {
      await context.ready;
      for (const known of savers.keys()) if (known.isDisposed) savers.delete(known);
      if (!savers.has(context)) savers.set(context, new Autosaver(context));
    });
    const saveAll = () => savers.forEach((saver) => saver.save());
    // A tablet may discard a hidden tab without warning.
    document.addEventListener("visibilitychange", saveAll);
    addEventListener("beforeunload", (event) => {
      if (drive.isVolatile || [...savers.values()].some((saver) => saver.hasUnsavedWork)) event.preventDefault();
      saveAll();
    });
    sayWhereWorkLives();
  },
};
