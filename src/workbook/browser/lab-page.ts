/// <reference lib="dom" />
import { KERNELSPEC } from "../cells/language.js";
import { escapeHtml, scriptJson } from "../html.js";
import type { FederatedExtension } from "./lab-extension.js";
import type { SiteConfig } from "./site-config.js";

const DISABLED = [
  // Our drive replaces this one.
  "@jupyterlite/services-extension:default-drive",
  // Files reach the kernel by messages. A service worker would need HTTPS, and could serve a stale site.
  "@jupyterlite/application-extension:service-worker-manager",
  // Of no use here, and each slows the start.
  ...["lsp", "terminal", "vega5", "audio", "video", "workspaces"].map((name) => `@jupyterlab/${name}-extension`),
  "@jupyterlite/application-extension:lsp-connection-manager",
  "@jupyterlab/fileeditor-extension:language-server",
  "@jupyterlab/notebook-extension:language-server",
];

const SETTINGS = {
  "@jupyterlab/apputils-extension:notification": { checkForUpdates: false, fetchNews: "false" },
  // The first completion waits for the compiler, which on a slow machine takes longer than the usual second.
  "@jupyterlab/completer-extension:manager": { providerTimeout: 15_000 },
  // We save on every change instead.
  "@jupyterlab/docmanager-extension:plugin": { autosave: false },
  // Closing a notebook frees its two workers, and a new one need not ask which kernel it is for.
  "@jupyterlab/notebook-extension:tracker": { kernelShutdown: true, autoStartDefaultKernel: true },
  // First, because a narrow toolbar folds away its last items.
  "@jupyterlab/notebook-extension:panel": { toolbar: [{ name: "download", rank: 1 }] },
  // An uploaded spreadsheet is for a cell to read, and would otherwise open as garbled text.
  "@jupyterlab/filebrowser-extension:browser": { autoOpenUploads: false },
};

/** Runs in the page, as its text. It completes what only the browser knows, then starts JupyterLite. */
async function start(bundle: string): Promise<void> {
  const element = document.getElementById("jupyter-config-data") as HTMLElement;
  const root = new URL("..", location.href).pathname;
  const config = JSON.parse(element.textContent);
  // The compiler takes about as long to start as JupyterLab, so it starts first.
  const folder = new URLSearchParams(location.search).get("path")?.replace(/\/?[^/]*$/, "");
  const earlyChecker = new Worker(root + config.site.scripts.checker, { name: folder });
  earlyChecker.onerror = () => Object.assign(earlyChecker, { hasFailed: true });
  Object.assign(window, { earlyChecker });
  const hasStorage = await new Promise((resolve, reject) => {
    const request = indexedDB.open("barrier-coverage-probe");
    request.onsuccess = () => resolve((request.result.close(), true));
    request.onerror = reject;
  }).catch(() => false);
  if (!hasStorage) {
    config.enableMemoryStorage = true;
    for (const kind of ["contents", "settings", "workspaces"])
      config[`${kind}StorageDrivers`] = ["memoryStorageDriver"];
  }
  element.textContent = JSON.stringify({
    ...config,
    baseUrl: root,
    appUrl: `${root}lab`,
    fullStaticUrl: `${root}build`,
    fullLabextensionsUrl: `${root}extensions`,
    settingsUrl: `${root}build/schemas`,
  });
  const script = Object.assign(document.createElement("script"), { src: bundle });
  script.onerror = () => document.getElementById("loading")?.append(" It could not be fetched. Reload to try again.");
  document.head.append(script);
}

/**
 * lab/index.html. JupyterLite's own page gathers its configuration from six files, and needs the site's front page to
 * be one of them; this one carries it.
 */
export function labPage(title: string, site: SiteConfig, extensions: FederatedExtension[], version: string): string {
  const bundle = `../build/lab/bundle.js?v=${version}`;
  const config = {
    site,
    appName: title,
    appVersion: version,
    defaultKernelName: KERNELSPEC.name,
    federated_extensions: extensions,
    disabledExtensions: DISABLED,
    settingsOverrides: SETTINGS,
    themesUrl: "./build/themes",
    licensesUrl: "./lab/api/licenses",
    mode: "multiple-document",
    exposeAppInBrowser: true,
  };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="favicon.ico">
<link rel="preload" as="script" href="${bundle}">
<script id="jupyter-config-data" type="application/json">${scriptJson(config)}</script>
</head>
<body class="jp-ThemedContainer" data-notebook="lab">
<p id="loading" style="margin: 40vh 16px 0; text-align: center; font: 16px system-ui, sans-serif">Opening the workbook…
<noscript>This needs JavaScript. <a href="../index.html">Read the pages instead.</a></noscript></p>
<script>
if (location.protocol === "file:") {
  document.getElementById("loading").textContent = "Live notebooks cannot start from a file. Put this folder on a web server.";
} else (${start})(${JSON.stringify(bundle)});
</script>
</body>
</html>
`;
}
