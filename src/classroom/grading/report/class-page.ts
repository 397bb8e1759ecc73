/** index.html: the class at a glance, for the instructor alone. */
import { counted } from "../../../problem/format.js";
import { escapeHtml } from "../../../workbook/html.js";
import { allNotes, scoreOf, totalOf, type Mark, type StudentResult } from "../results.js";
import type { Unused } from "../submissions/hand-ins.js";
import { noteList, page } from "./page.js";

const MOST_BARS = 21;
const MOST_FAILURES = 3;
const MOST_LINKS = 6;
const MOST_FILES = 12;

const STYLE = `
body { max-width: 980px } th { font-size: 14px; color: #555; overflow-wrap: normal } small { color: #555 }
.spread { display: flex; gap: 3px; align-items: flex-end; text-align: center; font-size: 13px; white-space: nowrap }
.spread > div { flex: 1; min-width: 0 } .spread span { display: block; border-top: 1px solid #999 }
.spread i { display: block; background: #0072b2 } .axis { text-align: center; font-size: 13px; color: #555; margin: 2px }
.rate { width: 110px; height: 8px; background: #e4e4e4 } .rate i { display: block; height: 100%; background: #009e73 }
td ul { margin: 0; padding-left: 18px } td:first-child { min-width: 11em } .wide { overflow-x: auto }
.marks td, .marks th { padding-right: 12px } .who { width: 30% }`;

const address = (path: string) => path.split("/").map(encodeURIComponent).join("/");

function linkTo({ feedback, student, name }: StudentResult, exercise?: number): string {
  const link = `<a href="${address(feedback)}${exercise === undefined ? "" : `#exercise-${exercise}`}"><bdi>${escapeHtml(student)}</bdi></a>`;
  return exercise === undefined && name && !student.includes(name)
    ? `${link} <small><bdi>${escapeHtml(name)}</bdi></small>`
    : link;
}

const rounded = (value: number) => Number(value.toFixed(1));

function spread(scores: number[], points: number): string {
  if (scores.length === 0) return "<p>There are no marks yet.</p>";
  const sorted = scores.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const mean = sorted.reduce((sum, score) => sum + score) / sorted.length;
  const top = Math.max(points, ...sorted);
  const width = Math.max(1, Math.ceil(top / (MOST_BARS - 1)));
  const counts = Array.from(
    { length: Math.floor(top / width) + 1 },
    (_, bar) => sorted.filter((score) => Math.floor(score / width) === bar).length,
  );
  const bars = counts.map((count, bar) => {
    const height = Math.round((120 * count) / Math.max(...counts));
    return `<div>${count || ""}<i style="height:${height}px"></i><span>${bar * width}</span></div>`;
  });
  return `<p>Median ${rounded(median)}, mean ${rounded(mean)}, from ${sorted[0]} to ${sorted.at(-1)}, among the ${scores.length} whose work was marked.</p>
<div class="spread">${bars.join("")}</div><p class="axis">students by mark, rounded down${width > 1 ? ` to a multiple of ${width}` : ""}</p>`;
}

/** Each student has numbers of their own, so failures that differ only in those are one failure. */
function commonestFailures(results: StudentResult[], exercise: number): string {
  const groups = new Map<string, StudentResult[]>();
  const reasonOf = ({ marks }: StudentResult) => marks[exercise].reason?.replace(/^CheckFailed: /, "") ?? "";
  for (const result of results) {
    const { score, points } = result.marks[exercise];
    const pattern = reasonOf(result).replace(/\d+(\.\d+)?/g, "…");
    if (pattern && score !== points) groups.set(pattern, [...(groups.get(pattern) ?? []), result]);
  }
  const items = [...groups]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_FAILURES)
    .map(([pattern, failed]) => {
      const text = new Set(failed.map(reasonOf)).size === 1 ? reasonOf(failed[0]) : pattern;
      const links = failed.slice(0, MOST_LINKS).map((result) => linkTo(result, exercise));
      return `<li>${failed.length} × ${escapeHtml(text)} <small>${links.join(", ")}${failed.length > MOST_LINKS ? ", …" : ""}</small>`;
    });
  return `<ul>${items.join("")}</ul>`;
}

function exerciseRow(results: StudentResult[], { title, key }: Mark, exercise: number): string {
  const marks = results.map((result) => result.marks[exercise]).filter(({ score }) => score !== undefined);
  const passed = marks.filter(({ score, points }) => score === points).length;
  const percent = Math.round((100 * passed) / marks.length);
  const rate =
    marks.length > 0
      ? `${percent}% <small>(${passed} of ${marks.length})</small><div class="rate"><i style="width:${percent}%"></i></div>`
      : "not marked";
  return `<tr><td class="who">${escapeHtml(title)}<br><small>${escapeHtml(key)}</small><td style="white-space:nowrap">${rate}<td>${commonestFailures(results, exercise)}`;
}

function lookRow(result: StudentResult): string[] {
  const { marks, status, override, notes, cautions = [], late } = result;
  const open =
    status === "needs-marking" && override === undefined ? marks.filter(({ score }) => score === undefined) : [];
  const reasons = [
    ...(open.length > 0 ? [`To be marked in marks.csv: ${open.map(({ key }) => key).join(", ")}.`] : []),
    ...(late ? [late] : []),
    ...notes,
    ...cautions,
  ];
  const items = reasons.map((reason) => `<li>${escapeHtml(reason)}`);
  return items.length > 0
    ? [`<tr><td class="who">${linkTo(result)}<td class="score">${scoreOf(result) ?? "?"}<td><ul>${items.join("")}</ul>`]
    : [];
}

function studentRow(result: StudentResult): string {
  const cells = result.marks.map(
    ({ score, points }) => `<td class="score ${score === points ? "full" : "short"}">${score ?? "?"}`,
  );
  const status = `${result.status}${result.late ? ", late" : ""}`;
  const hint = escapeHtml(allNotes(result).join("\n"));
  return `<tr><td>${linkTo(result)}<td class="score"><b>${scoreOf(result) ?? "?"}</b>${cells.join("")}<td title="${hint}" style="white-space:nowrap">${status}`;
}

function unusedFiles(results: StudentResult[], strays: Unused[]): string {
  const item = ({ path, reason }: Unused) =>
    `<li>${escapeHtml(reason.includes(path) ? reason : `${path}: ${reason}.`)}`;
  const items = results.flatMap(({ unused = [] }) => [
    ...unused.slice(0, MOST_FILES).map(item),
    ...(unused.length > MOST_FILES
      ? [`<li>… and ${unused.length - MOST_FILES} more beside those, listed in results.json.`]
      : []),
  ]);
  const count = results.reduce((sum, { unused = [] }) => sum + unused.length, strays.length);
  if (count === 0) return "";
  return `<h2>Files that were not graded</h2>
<details${strays.length > 0 ? " open" : ""}><summary>${counted(count, "file")}</summary><ul>${[...strays.map(item), ...items].join("\n")}</ul></details>`;
}

export interface ClassView {
  title: string;
  results: StudentResult[];
  strays: Unused[];
  warnings: string[];
  /** The other files of the folder, for links. */
  files: string[];
}

export function classPage({ title, results, strays, warnings, files }: ClassView): string {
  const exercises = results[0].marks;
  const points = totalOf(exercises, "points");
  const tested = results.filter(({ seeds = [], status }) => seeds.length > 0 && status !== "not-graded");
  const marked = results.filter((result) => tested.includes(result) || scoreOf(result) || result.override === 0);
  const missing = results.filter(({ seeds = [] }) => seeds.length === 0).length;
  const looks = results.flatMap(lookRow);
  const table = (heads: string, rows: string[], kind = "") =>
    `<div class="wide"><table class="${kind}"><tr>${heads}\n${rows.join("\n")}</table></div>`;
  const numbers = exercises.map(({ key }, at) => `<th class="score" title="${escapeHtml(key)}">${at + 1}`);
  return page(`${title}: the class`, STYLE, [
    `<h1>${escapeHtml(title)}: the class</h1>`,
    `<p>${counted(results.length, "student")}, ${missing} with nothing to grade, ${results.filter(({ late }) => late).length} late. Out of ${points}.
${files.map((file) => `<a href="${file}">${file}</a>`).join(" · ")}</p>`,
    noteList(warnings),
    "<h2>The spread of marks</h2>",
    spread(
      marked.flatMap((result) => scoreOf(result) ?? []),
      points,
    ),
    "<h2>Exercises</h2>",
    table(
      "<th>Exercise<th>Pass rate<th>Commonest failures",
      exercises.map((mark, at) => exerciseRow(tested, mark, at)),
    ),
    "<h2>Needs a look</h2>",
    looks.length > 0 ? table(`<th>Student<th class="score">Mark<th>Why`, looks) : "<p>Nothing.</p>",
    "<h2>Everyone</h2>",
    table(`<th>Student<th class="score">Mark${numbers.join("")}<th>Status`, results.map(studentRow), "marks"),
    unusedFiles(results, strays),
  ]);
}
