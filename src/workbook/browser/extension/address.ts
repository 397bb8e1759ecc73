import type { Plugin } from "@jupyterlab/application";
import { IDocumentManager, type DocumentManager } from "@jupyterlab/docmanager";

function writeAddress(path: string | null): void {
  const address = new URL(location.href);
  if (path === null) address.searchParams.delete("path");
  else address.searchParams.set("path", path);
  history.replaceState(history.state, "", address);
}

/**
 * Keeps the notebook that is in front in the page's address. JupyterLite takes a link's path out at once, and stores
 * its layout seconds later, so a reload in between would open something else.
 */
export const addressPlugin: Plugin<[DocumentManager]> = {
  id: "barrier-coverage:address",
  autoStart: true,
  requires: [IDocumentManager],
  activate({ shell, restored, serviceManager }, documents) {
    let linked = new URLSearchParams(location.search).get("path");
    function follow(): void {
      const path = documents.contextForWidget(shell.currentWidget ?? {})?.path;
      if (path) linked = null;
      // JupyterLite decodes the path twice.
      writeAddress(path?.endsWith(".ipynb") ? path.replaceAll("%", "%25") : linked);
    }
    void restored.then(() => {
      follow();
      shell.currentChanged.connect(follow);
      // A renamed document hears of its new path by the same signal.
      serviceManager.contents.fileChanged.connect(() => queueMicrotask(follow));
    });
  },
};
