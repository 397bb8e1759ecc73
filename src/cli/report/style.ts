import { PALETTE, translucent } from "../../figures/palette.js";

export const STYLE = `
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 Arial, Helvetica, sans-serif; color: ${PALETTE.barrier}; }
h1 { margin: 0; font-size: 1.8rem; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; border-bottom: 1px solid #ddd; }
p, li { overflow-wrap: anywhere; }
.warning { padding: 0.6rem 0.9rem; border-left: 5px solid #d55e00; background: #fdf0e6; }
.aside, dt { color: #595959; font-size: 0.87rem; }
dl { display: flex; flex-wrap: wrap; gap: 0.6rem 2.2rem; }
dd { margin: 0; font-size: 1.1rem; }
.controls { display: flex; flex-wrap: wrap; gap: 0.8rem; align-items: center; margin: 0.6rem 0; }
#shown { margin-left: auto; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.87rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.6rem; border-bottom: 1px solid #eee; text-align: left; }
td:first-child { min-width: 5rem; max-width: 18rem; overflow-wrap: anywhere; }
th button { padding: 0; border: 0; background: none; font: inherit; color: inherit; white-space: nowrap; cursor: pointer; }
th[aria-sort="ascending"] button::after { content: " ▲"; }
th[aria-sort="descending"] button::after { content: " ▼"; }
.number { text-align: right; }
.largest { background: ${translucent(PALETTE.highlight, 0.2)}; }
@media print { .controls > :not(#shown), .modebar { display: none !important; } }
`;
