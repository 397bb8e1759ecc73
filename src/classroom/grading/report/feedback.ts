/** A student's page. All that comes from their notebook is shown as text or as an inert picture. */
import { escapeHtml } from "../../../workbook/html.js";
import { scoreOf, totalOf, type Mark, type StudentResult, type Work } from "../results.js";
import type { Shown } from "../shown.js";
import { noteList, page } from "./page.js";

const STYLE = `
pre { font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; padding: 8px 12px; margin: 8px 0 }
pre.code { background: #f6f7f9 } pre.failure { background: #fdf0e8; border-left: 3px solid #d55e00 }
.comment { background: #eef6fb; border-left: 3px solid #0072b2; padding: 8px 12px; white-space: pre-wrap }
img { max-width: 100% }`;

const block = (text: string, kind: string) => `<pre class="${kind}">${escapeHtml(text)}</pre>`;

function renderShown(shown: Shown): string {
  if (shown.kind !== "picture") return block(shown.text, shown.kind);
  return `<img alt="${escapeHtml(shown.text)}" src="${escapeHtml(shown.address)}">`;
}

function renderWork({ source, failure, isAdded }: Work, isToBeRead: boolean): string {
  if (failure) return `<p>This cell of yours failed:</p>${block(source, "code")}${block(failure, "failure")}`;
  const summary = isAdded ? "A cell that you added" : "Your answer";
  const details = `<details${isToBeRead ? " open" : ""}><summary>${summary}</summary>${block(source, "code")}</details>`;
  return source.trim() ? details : "";
}

function renderScore({ score, points }: Mark): string {
  if (score === undefined) return `<span class="score">to be marked, out of ${points}</span>`;
  return `<span class="score ${score === points ? "full" : "short"}">${score} / ${points}</span>`;
}

function renderMark(mark: Mark, index: number): string {
  const { title, work, shown, reason, comment, isManual } = mark;
  return [
    `<h2 id="exercise-${index}"><span>${escapeHtml(title)}</span>${renderScore(mark)}</h2>`,
    comment ? `<p class="comment">${escapeHtml(comment)}</p>` : "",
    ...work.map((each) => renderWork(each, isManual)),
    ...shown.map(renderShown),
    reason && !shown.some(({ kind }) => kind === "failure") ? block(reason, "failure") : "",
  ].join("\n");
}

export function feedbackPage(result: StudentResult): string {
  const { student, name, marks, notes, late, remarks = [], status, override } = result;
  const score = scoreOf(result);
  const total = score === undefined ? "not graded" : `${score} / ${totalOf(marks, "points")}`;
  const rows = marks.map(
    (mark, index) =>
      `<tr><td><a href="#exercise-${index}">${escapeHtml(mark.title)}</a><td>${escapeHtml(mark.key)}<td class="score">${renderScore(mark)}`,
  );
  const who = name && !student.includes(name) ? `${name} (${student})` : student;
  return page(`Feedback for ${who}`, STYLE, [
    `<h1><bdi>${escapeHtml(who)}</bdi>: ${total}${status === "needs-marking" && override === undefined ? " so far" : ""}</h1>`,
    noteList([...(late ? [late] : []), ...notes, ...remarks]),
    `<table>${rows.join("\n")}</table>`,
    ...marks.map(renderMark),
  ]);
}
