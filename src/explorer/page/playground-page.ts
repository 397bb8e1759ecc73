import { escapeXml } from "../svg/text.js";

const STYLE = `
:root { color-scheme: light dark }
body { max-width: 1800px; margin: 0 auto; padding: 10px 16px; color: #222; background: #fff; font: 14px/1.45 system-ui, sans-serif }
header { display: flex; flex-wrap: wrap; gap: 0 16px; align-items: baseline; margin-bottom: 6px }
h1 { margin: 0; font-size: 20px }
header p { flex: 1 1 20em; margin: 0 }
a { color: #0072b2 }
.complaint { margin: 8px 0; padding: 8px 12px; border-left: 3px solid #d55e00; background: #d55e0022; overflow-wrap: anywhere }
.complaint:empty { display: none }
@media (prefers-color-scheme: dark) { body { color: #e8e8e8; background: #111 } a { color: #56b4e9 } }`;

/**
 * The playground's whole page.
 * @param script The address of the bundle of main.ts.
 * @param home The address of the workbook's front page.
 */
export function playgroundPage(script: string, home?: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Barrier coverage: playground</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<script defer src="${escapeXml(script)}"></script>
</head>
<body>
<header>
<h1>Barrier coverage</h1>
<p>The sensors must cover the barriers, and λ* is the least that the largest move can be.</p>
${home ? `<a href="${escapeXml(home)}">The lessons</a>` : ""}
</header>
<main data-playground><noscript>The playground needs JavaScript.</noscript></main>
</body>
</html>
`;
}
