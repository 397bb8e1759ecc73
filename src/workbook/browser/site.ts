/** The browser edition: the HTML edition in front, and JupyterLite with our kernel behind it. */
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../problem/input-error.js";
import { WORKBOOK_TITLE } from "../edition/front.js";
import { EXPLORER_EXTENSION } from "../lab/explorer-extension.js";
import { parseNotebook } from "../notebook/format.js";
import { compiled, esbuild } from "./bundle.js";
import { cached, fingerprint } from "./cache.js";
import { JUPYTERLITE_VERSION, jupyterLite } from "./jupyterlite.js";
import { kernelBundle } from "./kernel-bundle.js";
import { buildLabExtension, type LabExtension } from "./lab-extension.js";
import { labPage } from "./lab-page.js";
import type { SiteConfig } from "./site-config.js";

export interface Site {
  /** All that the reader's file browser is to hold, by paths with forward slashes. Nothing is filtered out. */
  files: Iterable<readonly [path: string, content: string | Uint8Array]>;
  title?: string;
  /** The notebooks that are assignments. */
  handIn?: string[];
  log?: (line: string) => void;
}

const require = createRequire(import.meta.url);

const EXTENSIONS: LabExtension[] = [
  { name: "barrier-coverage", entry: compiled("workbook/browser/extension/index.js"), kind: "extension" },
  {
    name: "barrier-coverage-plotly",
    entry: compiled("workbook/browser/extension/plotly-renderer.js"),
    kind: "mimeExtension",
  },
  EXPLORER_EXTENSION,
];

/** Optional peers, which a project that installed only the solver lacks. */
const NEEDED = [
  ...["esbuild", "typescript", "node-inspect-extracted", "danfojs-node"],
  ...["markdown-it", "@vscode/markdown-it-katex", "katex", "highlight.js"],
];

function requirePeers(): void {
  const missing = NEEDED.filter((name) => {
    try {
      return !require.resolve(name);
    } catch {
      return true;
    }
  });
  if (missing.length === 0) return;
  throw new InputError(
    "site",
    `A site needs packages that are not installed: ${missing.join(", ")}. ` +
      "Work in a clone, or in a folder made by `barrier-coverage init`, which has them.",
  );
}

/** JupyterLite decodes % twice in a link's path, and takes what precedes a colon for a drive. */
function requireServable(path: string): void {
  if (/[%:\\]/.test(path) || path.split("/").some((part) => ["", ".", ".."].includes(part))) {
    throw new InputError(path, `A site cannot hold "${path}". Give it a name without %, : or \\, inside the folder.`);
  }
}

/** Under half the size of the published file. */
async function minifiedPlotly(): Promise<string> {
  const source = readFileSync(require.resolve("plotly.js-dist"));
  const folder = await cached("plotly", fingerprint(source), async (folder) => {
    writeFileSync(join(folder, "plotly.js"), (await esbuild().transform(source, { minify: true })).code);
  });
  return join(folder, "plotly.js");
}

/** Writes a site that any static host can serve, at any path. It deletes nothing that is in `folder`. */
export async function writeSite(site: Site, folder: string): Promise<void> {
  const { title = WORKBOOK_TITLE, handIn = [], log = () => {} } = site;
  const files = [...site.files].map(([path, content]) => ({ path, bytes: Buffer.from(content) }));
  for (const { path } of files) requireServable(path);
  const chapters = files
    .filter(({ path }) => path.endsWith(".ipynb"))
    .map(({ path, bytes }) => ({ path, notebook: parseNotebook(bytes.toString(), path) }));
  const clash = chapters.find(({ path }) => /^(lab\/index|index|playground)\.ipynb$/i.test(path))?.path;
  if (clash) throw new InputError(clash, `The page of ${clash} would replace one of the site's own. Rename it.`);
  requirePeers();

  const application = await jupyterLite(log);
  const [kernel, plotly] = await Promise.all([kernelBundle(log), minifiedPlotly()]);
  const write = (path: string, content: string | Uint8Array) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  };

  const { writeEdition } = await import("../edition/write.js");
  writeEdition(chapters, join(folder, "files"), folder, { title, handIn, plotly, isLive: true });
  for (const { path, bytes } of files) write(`files/${path}`, bytes);
  cpSync(application, folder, { recursive: true });
  cpSync(kernel, join(folder, "kernel"), { recursive: true });
  // JupyterLite asks for these whether or not there is anything to list.
  write("build/schemas/all_federated.json", "[]");
  write(
    "api/translations/all.json",
    JSON.stringify({ data: { en: { displayName: "English", nativeName: "English" } } }),
  );
  write("api/translations/en.json", JSON.stringify({ data: {}, message: "" }));
  // Or GitHub Pages would leave out files whose names begin with an underscore, and rewrite Markdown.
  write(".nojekyll", "");

  const script = (role: string) => `kernel/${readdirSync(kernel).find((name) => name.startsWith(`${role}-`))}`;
  const config: SiteConfig = {
    published: Object.fromEntries(
      files.map(({ path, bytes }) => [path, { version: fingerprint(bytes), size: bytes.length }]),
    ),
    publishedAt: new Date().toISOString(),
    handIn,
    scripts: { checker: script("checker"), runner: script("runner"), plotly: "assets/plotly.js" },
  };
  const extensions = EXTENSIONS.map((extension) => buildLabExtension(extension, join(folder, "extensions")));
  write("lab/index.html", labPage(title, config, extensions, JUPYTERLITE_VERSION));
}
