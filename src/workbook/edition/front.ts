import { escapeHtml } from "../html.js";

export const WORKBOOK_TITLE = "Barrier coverage: the workbook";

export interface Entry {
  title: string;
  /** Addresses: of the chapter's page, and of its live notebook if there is one. */
  page: string;
  live?: string;
  isAssignment: boolean;
}

const ABOUT = `<p>Sensors of equal range move onto a line to cover several barriers. How small can the largest move be?
Drag them and see, in the <a href="playground.html">playground</a>.</p>`;
const ABOUT_LIVE = `<p>A title leads to a page to read. <b>Open live</b> leads to the same notebook to run and change,
in this tab. There is nothing to install, and nothing that you write or upload leaves your computer.</p>`;

export function liveInvitation(address: string, isAssignment: boolean): string {
  const words = isAssignment
    ? "To answer, open this assignment live. Then download it from there, and hand in that file."
    : "This page is for reading. Open it live to run and change its cells.";
  return `<p class="invitation">${words} <a class="live" href="${escapeHtml(address)}">Open live</a></p>`;
}

function list(entries: Entry[]): string {
  const items = entries.map(({ title, page, live }) => {
    const label = escapeHtml(`Open live: ${title}`);
    const button = live ? ` <a class="live" href="${escapeHtml(live)}" aria-label="${label}">Open live</a>` : "";
    return `<li><a href="${escapeHtml(page)}">${escapeHtml(title)}</a>${button}</li>`;
  });
  return `<ul class="contents">${items.join("\n")}</ul>`;
}

/** Lessons and assignments are listed apart. Whichever kind the first entry is comes first. */
export function frontPage(title: string, entries: Entry[]): string {
  const kinds = [...new Set(entries.map(({ isAssignment }) => isAssignment))];
  const sections = kinds.flatMap((kind) => [
    kinds.length > 1 ? `<h2>${kind ? "Assignments" : "Lessons"}</h2>` : "",
    list(entries.filter(({ isAssignment }) => isAssignment === kind)),
  ]);
  const isLive = entries.some(({ live }) => live);
  return [`<h1>${escapeHtml(title)}</h1>`, ABOUT, isLive ? ABOUT_LIVE : "", ...sections].join("\n");
}
