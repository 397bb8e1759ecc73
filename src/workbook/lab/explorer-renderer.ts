/** Runs in JupyterLab and JupyterLite: shows the outputs of `explore`. */
import { Widget } from "@lumino/widgets";
import { mountStored, type Explorer } from "../../explorer/page/mount.js";
import { EXPLORER_MIME } from "../../explorer/scene.js";

/** Plain keys would add, cut or delete cells. Only "run and go on" and "save" get through to the notebook. */
function keepFromNotebook(event: KeyboardEvent): void {
  const passes = event.key === "Enter" ? event.shiftKey : event.key === "s" && (event.ctrlKey || event.metaKey);
  if (!passes) event.stopPropagation();
}

class ExplorerOutput extends Widget {
  private explorer?: Explorer;

  constructor() {
    super();
    this.node.addEventListener("keydown", keepFromNotebook);
  }

  async renderModel({ data }: { data: Record<string, unknown> }): Promise<void> {
    this.explorer?.dispose();
    this.explorer = mountStored(this.node, data[EXPLORER_MIME]);
  }

  override dispose(): void {
    this.explorer?.dispose();
    super.dispose();
  }
}

export default {
  id: "barrier-coverage-explorer:renderer",
  description: "Draggable figures of barrier coverage",
  dataType: "json",
  rank: 0,
  rendererFactory: {
    // It may show untrusted notebooks: an output is only numbers and ids, which are checked, and drawn as text.
    safe: true,
    mimeTypes: [EXPLORER_MIME],
    createRenderer: () => new ExplorerOutput(),
  },
};
