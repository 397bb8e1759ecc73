import { escapeHtml } from "../html.js";

const STYLE = `
body { max-width: 860px; margin: 0 auto; padding: 0 16px 48px; font: 16px/1.55 system-ui, sans-serif; color: #222; background: #fff }
nav { display: flex; gap: 24px; justify-content: space-between; margin: 16px 0; font-size: 14px }
a { color: #0072b2 }
h1, h2 { line-height: 1.25 } h2 { margin-top: 2em }
code, pre { font: 13.5px/1.45 ui-monospace, Menlo, Consolas, monospace }
pre { margin: 10px 0; padding: 8px 12px; white-space: pre-wrap; overflow-wrap: anywhere }
pre.code { background: #f6f7f9; border-left: 3px solid #56b4e9 }
pre.error { background: #fdf0e8; border-left: 3px solid #d55e00 }
figure { margin: 12px 0 } img { max-width: 100% }
.rich, .katex-display { overflow: auto hidden }
table { border-collapse: collapse; margin: 12px 0; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 3px 12px; border-bottom: 1px solid #e4e4e4 } th { border-color: #999 }
summary { cursor: pointer }
a.live { padding: 6px 14px; border-radius: 4px; background: #0072b2; color: #fff; font-size: 14px; font-weight: 600; text-decoration: none; white-space: nowrap }
.invitation, .contents li { display: flex; gap: 16px; align-items: center; justify-content: space-between }
.invitation { padding: 8px 12px; background: #e6f3fb; border-radius: 4px; font-size: 14px }
.contents { padding: 0 } .contents li { padding: 6px 0; border-bottom: 1px solid #e4e4e4 }
blockquote { margin: 1em 0; padding: 0 16px; border-left: 3px solid #e69f00 }`;

/**
 * Swaps each picture for its live plot, one at a time so that the page stays responsive.
 * Only a plot's width follows the window: Plotly's own resizing loses its height.
 */
const DRAW_FIGURES = `
addEventListener("load", async () => {
  for (const figure of document.querySelectorAll("figure:has(> script)")) {
    const plot = figure.appendChild(document.createElement("div"));
    figure.querySelector("img")?.setAttribute("hidden", "");
    const stored = JSON.parse(figure.querySelector("script").textContent);
    if (!stored.layout?.width) addEventListener("resize", () => Plotly.relayout(plot, { width: plot.offsetWidth }));
    await Plotly.newPlot(plot, { ...stored, config: { ...stored.config, responsive: false } });
    await new Promise((resume) => setTimeout(resume));
  }
  document.body.dataset.drawn = "all";
});`;

/** @param assets The address of the shared assets folder, as seen from this page. */
export function renderPage(title: string, body: string, assets: string): string {
  const scripts = `<script defer src="${assets}/plotly.js"></script>\n<script>${DRAW_FIGURES}</script>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="stylesheet" href="${assets}/katex.css">
<link rel="stylesheet" href="${assets}/code.css">
<link rel="icon" href="data:,">
<style>${STYLE}</style>
${body.includes("<div data-explorer>") ? `<script defer src="${assets}/explorer.js"></script>` : ""}
${body.includes("<figure>") ? scripts : ""}
</head>
<body>
${body}
</body>
</html>
`;
}
