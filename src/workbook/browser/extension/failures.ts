import type { Plugin } from "@jupyterlab/application";
import { NotebookActions } from "@jupyterlab/notebook";

/** Run All goes to the notebook's end before it runs anything, where a failed check would pass unseen. */
export const failuresPlugin: Plugin<[]> = {
  id: "barrier-coverage:failures",
  autoStart: true,
  requires: [],
  activate() {
    NotebookActions.executed.connect((_, { notebook, cell, success }) => {
      // The cells that were waiting fail too, but with no output.
      if (!success && cell.model.outputs?.length) notebook.scrollToCell(cell, "auto").catch(() => {});
    });
  },
};
