import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative, sep } from "node:path";
import { playgroundPage } from "../../explorer/page/playground-page.js";
import { bundleScript, compiled } from "../browser/bundle.js";
import { escapeHtml, toAddress } from "../html.js";
import type { Notebook } from "../notebook/format.js";
import { renderCell } from "./cells.js";
import { frontPage, liveInvitation, WORKBOOK_TITLE } from "./front.js";
import { renderPage } from "./page.js";

export interface Chapter {
  /** The notebook's path from the notebooks folder, with forward slashes. */
  path: string;
  notebook: Notebook;
}

export interface EditionOptions {
  title?: string;
  /** The chapters that are assignments, which the front page lists apart. */
  handIn?: string[];
  /** Whether JupyterLite lies beside the pages, which then link to it. */
  isLive?: boolean;
  /** A file to use in place of Plotly's own script. */
  plotly?: string;
}

const require = createRequire(import.meta.url);
const pageOf = (path: string) => path.replace(/\.ipynb$/, ".html");
const liveAddress = (path: string) => `lab/index.html?path=${toAddress(path)}`;

function titleOf({ path, notebook }: Chapter): string {
  const headings = notebook.cells.map((cell) => cell.cell_type === "markdown" && /^# +(.+)/m.exec(cell.source)?.[1]);
  return headings.find(Boolean) || path;
}

function copyAssets(assets: string, plotly = require.resolve("plotly.js-dist")): void {
  const katex = require.resolve("katex/dist/katex.min.css");
  cpSync(plotly, join(assets, "plotly.js"));
  cpSync(require.resolve("highlight.js/styles/github.css"), join(assets, "code.css"));
  cpSync(katex, join(assets, "katex.css"));
  cpSync(join(dirname(katex), "fonts"), join(assets, "fonts"), { recursive: true });
  writeFileSync(join(assets, "explorer.js"), bundleScript(compiled("explorer/page/main.js")));
}

/** Writes linked pages that need no network and no server, and returns the path of their index. */
export function writeEdition(
  chapters: Chapter[],
  notebooksFolder: string,
  editionFolder: string,
  options: EditionOptions = {},
): string {
  const { title = WORKBOOK_TITLE, handIn = [], isLive = false } = options;
  const write = (page: string, title: string, body: string) => {
    const file = join(editionFolder, page);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, renderPage(title, body, posix.relative(posix.dirname(`/${page}`), "/assets")));
    return file;
  };
  const link = (from: string, to: string, text: string) =>
    `<a href="${toAddress(posix.relative(posix.dirname(`/${from}`), `/${pageOf(to)}`))}">${escapeHtml(text)}</a>`;

  copyAssets(join(editionFolder, "assets"), options.plotly);
  writeFileSync(join(editionFolder, "playground.html"), playgroundPage("assets/explorer.js", "index.html"));
  chapters.forEach((chapter, at) => {
    const { path, notebook } = chapter;
    const [previous, next] = [chapters[at - 1], chapters[at + 1]];
    const sourceFolder = relative(dirname(join(editionFolder, path)), dirname(join(notebooksFolder, path)));
    // A link goes to the other notebook's page if there is one, and otherwise to the file beside the source.
    const relink = (address: string) => {
      if (/^([a-z][a-z\d+.-]*:|[#/])/i.test(address)) return address;
      const target = posix.join(posix.dirname(path), address.split("#")[0]);
      if (chapters.some((other) => toAddress(other.path) === target)) return address.replace(/\.ipynb(?=#|$)/, ".html");
      return posix.join(toAddress(sourceFolder.split(sep).join("/")), address);
    };
    const navigation = [
      previous && link(path, previous.path, `← ${titleOf(previous)}`),
      link(path, "index.html", "Contents"),
      next && link(path, next.path, `${titleOf(next)} →`),
    ];
    const nav = `<nav>${navigation.filter(Boolean).join("")}</nav>`;
    const cells = notebook.cells.map((cell) => renderCell(cell, relink));
    const live = "../".repeat(path.split("/").length - 1) + liveAddress(path);
    const invitation = isLive ? liveInvitation(live, handIn.includes(path)) : "";
    write(pageOf(path), titleOf(chapter), [nav, invitation, "<main>", ...cells, "</main>", nav].join("\n"));
  });

  const entries = chapters.map((chapter) => ({
    title: titleOf(chapter),
    page: toAddress(pageOf(chapter.path)),
    live: isLive ? liveAddress(chapter.path) : undefined,
    isAssignment: handIn.includes(chapter.path),
  }));
  return write("index.html", title, frontPage(title, entries));
}
