/** A student's page. All that comes from their notebook is shown as text or as an inert picture. */
import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "../../workbook/html.js";
import type { Output } from "../../workbook/notebook/format.js";
import { totalOf, type Mark, type StudentResult, type Work } from "./results.js";

const LONGEST_TEXT = 6000;
const MOST_OUTPUTS = 12;
const LARGEST_PICTURE = 400_000;

/** The page runs no script and fetches nothing, even if something should slip past the escaping. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 840px; margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere }
h2 { font-size: 19px; margin: 36px 0 8px; display: flex; justify-content: space-between; gap: 16px }
td { padding: 4px 20px 4px 0; border-top: 1px solid #e4e4e4 } table { border-collapse: collapse; width: 100% }
pre { font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; padding: 8px 12px; margin: 8px 0 }
pre.code { background: #f6f7f9 } pre.failure { background: #fdf0e8; border-left: 3px solid #d55e00 }
.score { white-space: nowrap; text-align: right } .full { color: #007a59 } .short { color: #b34e00 }
.notes { background: #fff8e6; border-left: 3px solid #e69f00; padding: 8px 12px 8px 32px }
img { max-width: 100% } a { color: #0072b2 } summary { cursor: pointer; color: #555 }`;

function block(text: string, kind: string): string {
  const half = LONGEST_TEXT / 2;
  const gap = `\n… ${text.length - LONGEST_TEXT} characters left out …\n`;
  const kept = text.length > LONGEST_TEXT ? text.slice(0, half) + gap + text.slice(-half) : text;
  return `<pre class="${kind}">${escapeHtml(stripVTControlCharacters(kept))}</pre>`;
}

function renderOutput(output: Output): string {
  if (output.output_type === "stream") return block(output.text, "printed");
  if (output.output_type === "error") return block([output.traceback].flat().join("\n"), "failure");
  const text = (mime: string) => (typeof output.data?.[mime] === "string" ? output.data[mime] : "");
  const [picture] = /data:image\/svg\+xml;base64,[\w+/=]+/.exec(text("text/html").slice(0, 2 * LARGEST_PICTURE)) ?? [];
  if (!picture || picture.length > LARGEST_PICTURE) return block(text("text/plain") || text("text/html"), "printed");
  return `<img alt="${escapeHtml(text("text/plain").slice(0, 300))}" src="${picture}">`;
}

function renderWork({ source, failure }: Work): string {
  if (failure) return `<p>This cell of yours failed:</p>${block(source, "code")}${block(failure, "failure")}`;
  return source.trim() ? `<details><summary>Your answer</summary>${block(source, "code")}</details>` : "";
}

function renderScore({ score, points }: Mark): string {
  if (score === undefined) return `<span class="score">to be marked, out of ${points}</span>`;
  return `<span class="score ${score === points ? "full" : "short"}">${score} / ${points}</span>`;
}

function renderMark(mark: Mark, index: number): string {
  const { title, work, outputs, reason } = mark;
  const isExplained = outputs.some(({ output_type }) => output_type === "error");
  return [
    `<h2 id="exercise-${index}"><span>${escapeHtml(title)}</span>${renderScore(mark)}</h2>`,
    ...work.slice(-MOST_OUTPUTS).map(renderWork),
    // A failure comes last.
    ...outputs.slice(-MOST_OUTPUTS).map(renderOutput),
    reason && !isExplained ? block(reason, "failure") : "",
  ].join("\n");
}

export function feedbackPage({ student, marks, notes, status }: StudentResult): string {
  const total = status === "not-graded" ? "not graded" : `${totalOf(marks, "score")} / ${totalOf(marks, "points")}`;
  const rows = marks.map(
    (mark, index) =>
      `<tr><td><a href="#exercise-${index}">${escapeHtml(mark.title)}</a><td>${escapeHtml(mark.key)}<td class="score">${renderScore(mark)}`,
  );
  const items = notes.map((note) => `<li>${escapeHtml(note)}`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Feedback for ${escapeHtml(student)}</title>
<style>${STYLE}</style>
<h1><bdi>${escapeHtml(student)}</bdi>: ${total}${status === "needs-marking" ? " so far" : ""}</h1>
${items.length > 0 ? `<ul class="notes">${items.join("\n")}</ul>` : ""}
<table>${rows.join("\n")}</table>
${marks.map(renderMark).join("\n")}
</html>
`;
}
