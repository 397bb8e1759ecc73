import type { Plugin } from "@jupyterlab/application";
import type { Context } from "@jupyterlab/docmanager";
import { INotebookTracker, type NotebookTracker } from "@jupyterlab/notebook";
import { Widget } from "@lumino/widgets";
import { config, element, nameOf } from "./page.js";

/** From the screen and not from storage, so that it works when saving does not. */
function download({ path, model }: Context): void {
  const file = new Blob([`${JSON.stringify(model.toJSON(), null, 1)}\n`], { type: "application/x-ipynb+json" });
  const link = element("a", { href: URL.createObjectURL(file), download: nameOf(path) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const downloadPlugin: Plugin<[NotebookTracker]> = {
  id: "barrier-coverage:download",
  autoStart: true,
  requires: [INotebookTracker],
  activate(_app, notebooks) {
    notebooks.widgetAdded.connect(async (_, { context, toolbar }) => {
      await context.ready;
      const node = element("div");
      const button = element("button", {
        className: "bc-button bc-download",
        textContent: config.site.handIn.includes(context.path) ? "Download to hand in" : "Download",
        title: "Save this notebook to your computer",
        onclick: () => download(context),
      });
      node.append(button);
      // First, because a narrow toolbar folds away its last items.
      toolbar.insertItem(0, "download", new Widget({ node }));
    });
  },
};
