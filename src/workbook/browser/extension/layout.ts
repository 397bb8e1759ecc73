import type { Plugin } from "@jupyterlab/application";
import { noticeBoard } from "./notices.js";
import { config, element } from "./page.js";

/** Below this width, the file browser leaves too little room for a figure. */
const NARROW = 1000;

const STYLE = `
#bc-notices { position: absolute; inset: 0 0 auto; max-height: 40vh; overflow: auto; font: 14px/1.4 system-ui, sans-serif }
.bc-notice { display: flex; flex-wrap: wrap; gap: 6px 12px; align-items: center; padding: 6px 12px; color: #222; border-bottom: 1px solid #bbb }
.bc-notice span { flex: 1 1 24em; overflow-wrap: anywhere }
.bc-news { background: #e6f3fb } .bc-warning { background: #fdf1d6 } .bc-danger { background: #fbdcc8; font-weight: 600 }
.bc-button { padding: 5px 12px; border: 0; border-radius: 4px; background: #0072b2; color: #fff; font: 600 13px system-ui, sans-serif; white-space: nowrap; cursor: pointer }
.bc-button:hover { background: #005a8d } .bc-button:disabled { opacity: 0.5 }
.bc-download { margin: 2px 8px 2px 0; padding-block: 3px }
#bc-home { position: absolute; right: 12px; z-index: 10; font: 13px/27px system-ui, sans-serif; color: var(--jp-content-link-color) }`;

/** Makes room for the notices, links back to the front page, and suits the layout to a tablet. */
export const layoutPlugin: Plugin<[]> = {
  id: "barrier-coverage:layout",
  autoStart: true,
  requires: [],
  activate({ commands, shell, restored }) {
    document.head.append(element("style", { textContent: STYLE }));
    document.body.prepend(noticeBoard);
    shell.node.append(element("a", { id: "bc-home", href: `${config.baseUrl}index.html`, textContent: "Contents" }));
    new ResizeObserver(() => {
      shell.node.style.top = `${noticeBoard.offsetHeight}px`;
      shell.fit();
    }).observe(noticeBoard);
    void restored.then(() => document.getElementById("loading")?.remove());
    shell.layoutModified.connect(() => {
      // After a reload, a notebook may be offered the focus before it is shown. Run and Save would then do nothing.
      const shown = [...shell.widgets("main")].find((widget) => widget.isVisible);
      if (shown && !shell.currentWidget) shell.activateById(shown.id);
    });

    // JupyterLite opens the file browser to show the file that a link names.
    let isFromLink = new URLSearchParams(location.search).has("path");
    commands.commandExecuted.connect(async (_, { id, result }) => {
      if (id !== "docmanager:show-in-file-browser" || !isFromLink) return;
      isFromLink = false;
      await Promise.allSettled([result, restored]);
      if (innerWidth < NARROW) shell.collapseLeft();
    });
  },
};
