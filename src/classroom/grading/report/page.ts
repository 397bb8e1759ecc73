import { escapeHtml } from "../../../workbook/html.js";

/** A page runs no script and fetches nothing, even if something should slip past the escaping. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 840px; margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere }
h2 { font-size: 19px; margin: 36px 0 8px; display: flex; justify-content: space-between; gap: 16px }
td, th { padding: 4px 20px 4px 0; text-align: left; vertical-align: top } td { border-top: 1px solid #e4e4e4 }
table { border-collapse: collapse; width: 100% }
.score { white-space: nowrap; text-align: right } .full { color: #007a59 } .short { color: #b34e00 }
.notes { background: #fff8e6; border-left: 3px solid #e69f00; padding: 8px 12px 8px 32px }
a { color: #0072b2 } summary { cursor: pointer; color: #555 }`;

export const page = (title: string, style: string, body: string[]): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}${style}</style>
${body.filter(Boolean).join("\n")}
</html>
`;

export const noteList = (notes: string[]): string =>
  notes.length > 0 ? `<ul class="notes">${notes.map((note) => `<li>${escapeHtml(note)}`).join("\n")}</ul>` : "";
