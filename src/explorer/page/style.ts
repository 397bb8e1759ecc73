import { PALETTE } from "../../figures/palette.js";
import { element } from "./dom.js";

const ID = "barrier-coverage-explorer-style";

/** Pictures are drawn for white paper. These rules lend them the page's own colours. */
const recolor = (color: string, replacement: string): string =>
  ["fill", "stroke"].map((property) => `.bcx [${property}="${color}"] { ${property}: ${replacement} }`).join("\n");

const STYLE = `
.bcx { --ink: #222; --paper: #fff; --sensor: ${PALETTE.sensor}; --rule: #ccc; --soft: #f2f4f6; --faint: #666; color-scheme: light;
  box-sizing: border-box; width: 100%; max-width: 1800px; padding: 4px 0; outline: none; color: var(--ink); font: 13px/1.4 system-ui, sans-serif }
:is([data-jp-theme-light="false"], .bcx-dark) .bcx {
  --ink: #e8e8e8; --paper: #111; --sensor: #4aa8e8; --rule: #5c5c5c; --soft: #262a2e; --faint: #aaa; color-scheme: dark }
${recolor(PALETTE.barrier, "var(--ink)")}
${recolor(PALETTE.sensor, "var(--sensor)")}
${recolor("#cccccc", "var(--rule)")}
${recolor("white", "var(--paper)")}
.bcx [hidden] { display: none !important }
.bcx-row { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; min-height: 28px; margin-bottom: 4px }
.bcx-top { justify-content: space-between; padding-bottom: 6px; border-bottom: 1px solid var(--rule) }
.bcx-group, .bcx label { display: inline-flex; flex-wrap: wrap; gap: 4px; align-items: center }
.bcx-group > label { margin-right: 4px }
.bcx-row button, .bcx input[type=number], .bcx textarea {
  box-sizing: border-box; padding: 3px 8px; border: 1px solid var(--rule); border-radius: 4px; color: inherit; background: var(--soft); font: inherit }
.bcx-row button { cursor: pointer }
.bcx-row button[aria-disabled=true] { opacity: 0.45; cursor: default }
.bcx-views button[aria-pressed=true] { color: var(--paper); background: var(--sensor); border-color: var(--sensor) }
.bcx input { margin: 0; accent-color: var(--sensor) }
.bcx input[type=number] { width: 6em; padding-right: 2px; background: none }
.bcx input[type=range] { width: 90px }
.bcx-wide input[type=range] { width: min(280px, 45vw) }
.bcx textarea { width: 100%; margin-bottom: 6px; font-family: ui-monospace, Menlo, Consolas, monospace }
.bcx-step { min-width: 7em; font-variant-numeric: tabular-nums }
.bcx-panels { display: grid; gap: 6px 24px }
.bcx-plane .bcx-panels { grid-template-columns: repeat(auto-fit, minmax(min(100%, 600px), 1fr)) }
.bcx section { min-width: 0 }
.bcx-headline { overflow: hidden; font-size: 16px; font-weight: 600; white-space: nowrap; text-overflow: ellipsis }
.bcx-title { box-sizing: border-box; min-height: 2.8em; align-content: end; font-size: 15px }
.bcx-title.bcx-notice { height: auto !important; margin: 8px 0 }
.bcx-caption, .bcx-title, .bcx-refusal { overflow-wrap: anywhere }
.bcx :is(sub, sup) { line-height: 0 }
.bcx-hint { color: var(--faint) }
.bcx-notice, .bcx-refusal:not(:empty) { padding: 8px 12px; border-left: 3px solid ${PALETTE.highlight}; background: var(--soft) }
.bcx-stage, .bcx-plot { contain: inline-size layout paint; overflow: hidden }
.bcx :is(.bcx-stage, .bcx-plot) > svg { display: block; max-width: none }
.bcx-layers { position: relative; isolation: isolate; user-select: none; -webkit-user-select: none }
.bcx-handles { position: absolute; inset: 0; contain: strict; outline: none }
.bcx-handles button { position: absolute; box-sizing: border-box; margin: 0; padding: 0; border: 0; outline: none; background: none;
  transform: translate(-50%, -50%); touch-action: none; cursor: grab }
.bcx-handles .bcx-sensor { z-index: 2; width: 22px; height: 22px; border-radius: 50%; border: 1px solid color-mix(in srgb, var(--sensor) 45%, transparent) }
.bcx-handles :is(.bcx-start, .bcx-end) { z-index: 1; width: 8px; height: 18px; border: 1.5px solid var(--ink); border-radius: 3px; background: var(--paper); cursor: ew-resize }
.bcx-handles .bcx-barrier { height: 14px; min-width: 1px; transform: translateY(-50%) }
.bcx-handles button:hover { box-shadow: 0 0 0 2px var(--rule) }
.bcx-handles button[aria-pressed=true] { box-shadow: 0 0 0 2px ${PALETTE.accent} }
.bcx-handles button:focus-visible { outline: 2px solid ${PALETTE.accent}; outline-offset: 1px }
@media (pointer: coarse) { .bcx-row button, .bcx input[type=number] { min-height: 36px } .bcx-row { min-height: 36px } }`;

export function addStyle(): void {
  if (!document.getElementById(ID)) document.head.append(element("style", { id: ID }, STYLE));
}
