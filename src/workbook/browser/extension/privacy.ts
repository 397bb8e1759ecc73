import type { Plugin } from "@jupyterlab/application";
import { RenderMimeRegistry } from "@jupyterlab/rendermime";

/** To make links, JupyterLab asks the host about whatever looks like a path in an error. That is the reader's text. */
export const privacyPlugin: Plugin<[]> = {
  id: "barrier-coverage:privacy",
  autoStart: true,
  requires: [],
  activate() {
    RenderMimeRegistry.UrlResolver.prototype.resolvePath = async () => null;
  },
};
