import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";
import type * as KatexPlugin from "@vscode/markdown-it-katex";
import highlighter from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import MarkdownIt from "markdown-it";
import { EXPLORER_MIME } from "../../explorer/scene.js";
import { escapeHtml, scriptJson } from "../html.js";
import { PLOTLY_MIME, type Cell, type MimeBundle, type Output } from "../notebook/format.js";

// Node and bundlers disagree on what importing this CommonJS module gives; `require` is the same in both.
const katexPlugin: typeof KatexPlugin.default = createRequire(import.meta.url)("@vscode/markdown-it-katex");

highlighter.registerLanguage("typescript", typescript);
const highlight = (code: string) => highlighter.highlight(code, { language: "typescript" }).value;

const markdown = new MarkdownIt({
  html: true,
  highlight: (code, language) => (/^(ts|typescript|js|javascript|json)$/.test(language) ? highlight(code) : ""),
}).use(katexPlugin.default);

/** Renders Markdown and its mathematics. `relink` rewrites the address of each link and image. */
export function renderMarkdown(text: string, relink: (address: string) => string = (address) => address): string {
  const tokens = markdown.parse(text, {});
  tokens.forEach((token, at) => {
    // Jupyter's own anchors, so that links to a section work in both.
    if (token.type === "heading_open") token.attrSet("id", tokens[at + 1].content.replaceAll(" ", "-"));
    for (const child of token.children ?? []) {
      const attribute = child.type === "image" ? "src" : "href";
      const address = child.attrGet(attribute);
      if (address) child.attrSet(attribute, relink(String(address)));
    }
  });
  return markdown.renderer.render(tokens, markdown.options, {});
}

const preformatted = (text: string, kind = "text") =>
  `<pre class="${kind}">${escapeHtml(stripVTControlCharacters(text))}</pre>`;

function renderBundle(data: MimeBundle): string {
  // A picture, and the data from which the page's script brings it to life.
  const dormant = (mime: string) =>
    `${data["text/html"] ?? ""}<script type="application/json">${scriptJson(data[mime])}</script>`;
  if (data[PLOTLY_MIME]) return `<figure>${dormant(PLOTLY_MIME)}</figure>`;
  if (data[EXPLORER_MIME]) return `<div data-explorer>${dormant(EXPLORER_MIME)}</div>`;
  if (data["text/html"]) return `<div class="rich">${data["text/html"]}</div>`;
  if (data["text/markdown"]) return renderMarkdown(String(data["text/markdown"]));
  const image = ["image/svg+xml", "image/png", "image/jpeg"].find((mime) => data[mime]);
  if (!image) return preformatted(String(data["text/plain"] ?? ""));
  const base64 = image === "image/svg+xml" ? Buffer.from(String(data[image])).toString("base64") : String(data[image]);
  return `<img alt="" src="data:${image};base64,${escapeHtml(base64)}">`;
}

function renderOutput(output: Output): string {
  if (output.output_type === "stream") return preformatted(output.text);
  if (output.output_type === "error") return preformatted(output.traceback.join("\n"), "error");
  return renderBundle(output.data);
}

/** HTML in Markdown cells and in outputs is passed on as it is, so the notebook must be one you trust. */
export function renderCell(cell: Cell, relink: (address: string) => string): string {
  if (cell.cell_type === "markdown") return renderMarkdown(cell.source, relink);
  if (cell.cell_type === "raw") return preformatted(cell.source);
  const outputs = (cell.outputs ?? []).map(renderOutput);
  return [`<pre class="code"><code>${highlight(cell.source)}</code></pre>`, ...outputs].join("\n");
}
