import type { Plugin } from "@jupyterlab/application";
import { IToolbarWidgetRegistry, type ToolbarRegistry } from "@jupyterlab/apputils";
import type { Context } from "@jupyterlab/docmanager";
import { Widget } from "@lumino/widgets";
import { config, element, nameOf } from "./page.js";

/** From the screen and not from storage, so that it works when saving does not. */
function download({ path, model }: Context): void {
  const file = new Blob([`${JSON.stringify(model.toJSON(), null, 1)}\n`], { type: "application/x-ipynb+json" });
  const link = element("a", { href: URL.createObjectURL(file), download: nameOf(path) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The page's settings give the button its place in the toolbar. */
export const downloadPlugin: Plugin<[ToolbarRegistry]> = {
  id: "barrier-coverage:download",
  autoStart: true,
  requires: [IToolbarWidgetRegistry],
  activate(_app, toolbars) {
    toolbars.addFactory("Notebook", "download", ({ context }) => {
      const node = element("div");
      const button = element("button", {
        className: "bc-button bc-download",
        textContent: config.site.handIn.includes(context.path) ? "Download to hand in" : "Download",
        title: "Save this notebook to your computer",
        onclick: () => context.ready.then(() => download(context)),
      });
      node.append(button);
      return new Widget({ node });
    });
  },
};
