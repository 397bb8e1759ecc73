/** A reader's copy lies over the published file of its name. This says when that hides a newer one, and uncovers it. */
import type { Plugin } from "@jupyterlab/application";
import { IDocumentManager, type DocumentManager } from "@jupyterlab/docmanager";
import { IMainMenu, type MainMenu } from "@jupyterlab/mainmenu";
import { IDefaultDrive } from "@jupyterlab/services";
import type { Token } from "@lumino/coreutils";
import type { SiteDrive } from "./drive.js";
import { announce, withdraw } from "./notices.js";
import { config, nameOf } from "./page.js";

const COMMAND = "barrier-coverage:open-original";

export const originalsPlugin: Plugin<[DocumentManager, MainMenu, SiteDrive]> = {
  id: "barrier-coverage:originals",
  autoStart: true,
  requires: [IDocumentManager, IMainMenu, IDefaultDrive as Token<SiteDrive>],
  activate(app, documents, menu, drive) {
    const { contents } = app.serviceManager;

    async function openOriginal(path: string): Promise<void> {
      const context = documents.findWidget(path, null)?.context;
      if (context?.model.dirty) await context.save();
      if ((await drive.copies()).some((copy) => copy.path === path)) {
        await context?.sessionContext.shutdown();
        await documents.closeFile(path);
        const { path: kept } = await contents.rename(path, await drive.pathBeside(path, "my copy"));
        const text = `Your work is kept as "${nameOf(kept)}", in the file browser.`;
        const actions = { "Open it": () => documents.openOrReveal(kept), OK: () => {} };
        announce(`kept ${kept}`, { kind: "news", text, actions });
      }
      withdraw(`outdated ${path}`);
      if (context || path.endsWith(".ipynb")) documents.openOrReveal(path);
    }

    const currentPath = () => documents.contextForWidget(app.shell.currentWidget ?? {})?.path ?? "";
    app.commands.addCommand(COMMAND, {
      label: "Open the Original, Keeping My Copy",
      isEnabled: () => Object.hasOwn(config.site.published, currentPath()),
      execute: () => openOriginal(currentPath()),
    });
    menu.fileMenu.addGroup([{ command: COMMAND }], 5);

    void app.restored.then(async () => {
      for (const { path } of (await drive.copies()).filter(({ isOutdated }) => isOutdated)) {
        announce(`outdated ${path}`, {
          kind: "warning",
          text: `${path} has changed on this site since you began your copy, which is the one you see.`,
          actions: {
            "Get the new one, and keep mine too": () => openOriginal(path),
            "Stay with mine": () => drive.prefer(path),
          },
        });
      }
    });
  },
};
