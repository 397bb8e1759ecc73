import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { bottleneckFigure } from "../../figures/bottleneck.js";
import { escapeLabel } from "../../figures/labels.js";
import { PLOT_CONFIG } from "../../figures/layout.js";
import { thin } from "../../figures/marks.js";
import { placeLabels } from "../../figures/place-labels.js";
import { siteTraces } from "../../figures/site-layers.js";
import { movesOf, siteMap, type SiteMap } from "../../figures/site-map.js";
import type { LoadedDeployment } from "../../io/deployment.js";
import { grouped, LIMITS } from "../../io/limits.js";
import { planColumns, type Move } from "../../io/plan/plan.js";
import { requireWritable, writeAtomically } from "../../io/node-host.js";
import { formatNumber } from "../../problem/format.js";
import { badValue, InputError } from "../../problem/input-error.js";
import { toProblem } from "../../problem/problem.js";
import { explain } from "../../solver/proof/explain.js";
import type { Decision, Solution } from "../../problem/results.js";
import { verify, verifyDecision } from "../../verify-aided.js";
import { escapeHtml } from "../../workbook/html.js";
import { headline, pointText, reasonText, spareHint } from "../summary.js";
import { drawFigures, drawTable, type PageData } from "./page-script.js";
import { STYLE } from "./style.js";

type Result = Solution | Decision;

/** The page may fetch nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

/** Throws now what `writeReport` would throw after a long solve. */
export function requireReportPath(path: string, deployment: LoadedDeployment): void {
  if (!/\.html?$/i.test(path)) throw badValue("--report", path, "end the name in .html");
  if (deployment.sensors.x.length > LIMITS.reportSensors) {
    throw new InputError(
      "--report",
      `A report holds at most ${grouped(LIMITS.reportSensors)} sensors; use --out plan.csv instead.`,
    );
  }
  requireWritable(path, deployment.inputs);
}

function tableOf(
  deployment: LoadedDeployment,
  moves: Move[],
  { site }: SiteMap,
  planned: boolean,
): Pick<PageData, "columns" | "sortBy"> {
  const shown = planColumns(deployment).filter(([, field]) => planned || ["id", "x", "y", "weight"].includes(field));
  const columns = shown.map(([header, field]) => {
    // Most are the map's own, unless it has shifted them to be legible.
    const values = moves.map((move) => move[field]);
    const shared = (["id", "x", "y", "toX", "toY"] as const).find((name) => name === field);
    return { header, values: shared && site[shared].every((value, i) => value === values[i]) ? shared : values };
  });
  return { columns, sortBy: shown.findLastIndex(([, field]) => field === "distance" || field === "cost") };
}

function facts(deployment: LoadedDeployment, result: Result, moves: Move[]): [term: string, value: string][] {
  const { instance, geographic, line } = deployment;
  const { start, end } = toProblem(instance);
  const length = (value: number): string => formatNumber(Number(value.toPrecision(7))) + (geographic ? " m" : "");
  const list: [string, string][] = [["Sensors", grouped(moves.length)]];
  if (result.feasible) {
    list.push(["Needed", grouped(result.used.length)]);
    list.push(["To move", grouped(moves.filter(({ distance }) => distance > 0).length)]);
    const weighted = instance.sensors.weight !== undefined;
    const distance = weighted ? moves.reduce((sum, move) => sum + move.distance, 0) : result.totalCost;
    list.push(["All moves together", length(distance)]);
    if (weighted) list.push(["Total cost", formatNumber(Number(result.totalCost.toPrecision(7)))]);
  }
  list.push(["Range", length(instance.range)], ["Barriers", grouped(start.length)]);
  list.push(["Length to cover", length(start.reduce((sum, from, k) => sum + end[k] - from, 0))]);
  list.push(["Spare sensors", result.spare === "stay" ? "stay" : "go to the line"]);
  const ends = line?.map(([first, second]) =>
    geographic ? pointText(deployment, second, first) : pointText(deployment, first, second),
  );
  return ends ? [...list, ["Line", ends.join(" to ")]] : list;
}

function* page(deployment: LoadedDeployment, result: Result): Generator<string> {
  const { instance, notes, warnings, inputs } = deployment;
  const explanation = explain(instance, result);
  const moveOf = movesOf(deployment, result);
  const moves = Array.from(instance.sensors.x, (_, sensor) => moveOf(sensor));
  const map = siteMap(deployment, result, explanation);
  const data: PageData = {
    map,
    bottleneck: bottleneckFigure(instance, result),
    config: PLOT_CONFIG,
    ...tableOf(deployment, moves, map, result.feasible),
  };
  const { valid, reasons } = ("certificate" in result ? verify : verifyDecision)(instance, result);
  const name = inputs[0] === "-" ? "standard input" : basename(inputs[0]);
  const tag = (element: string, text: string): string => `<${element}>${escapeHtml(text)}</${element}>`;
  const hint = spareHint(result);

  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
${tag("title", `Barrier coverage: ${name}`)}
<style>${STYLE}</style>
<p class="aside">Barrier coverage for ${escapeHtml(name)}</p>
${tag("h1", headline(deployment, result))}
${warnings.map((warning) => `<p class="warning" role="alert"><strong>Warning:</strong> ${escapeHtml(warning)}</p>`).join("")}
${result.feasible && "certificate" in result ? `<p>No cover of the barriers has a smaller largest ${instance.sensors.weight ? "cost (distance × weight)" : "move"}.</p>` : ""}
<dl>${facts(deployment, result, moves)
    .map(([term, value]) => `<div>${tag("dt", term)}${tag("dd", value)}</div>`)
    .join("")}</dl>
<noscript><p>The figures and the table need JavaScript.</p></noscript>
<h2>${result.feasible ? "The deployment and its moves" : "The deployment"}</h2>
<div id="map" style="height: ${data.map.figure.layout.height}px"></div>
<p class="aside">Hover over a sensor for its id. Drag to zoom in, and double-click to zoom out. Where sensors or moves are many, an even sample of those in view is drawn.</p>
<h2>${data.bottleneck ? "The bottleneck" : "The reason"}</h2>
${tag("p", [reasonText(deployment, explanation), hint ?? ""].join(" ").trim())}
${data.bottleneck ? `<div id="bottleneck" style="height: ${data.bottleneck.layout.height}px"></div>` : ""}
<p class="aside">${escapeHtml(valid ? "The verifier, which runs no solver code, accepts this result." : `The verifier rejects this result: ${reasons.join(" ")}`)}</p>
<h2>${result.feasible ? "The plan" : "The sensors"}</h2>
<div class="controls">
<input id="search" type="search" placeholder="Find an id" aria-label="Find an id">
<label${result.feasible ? "" : " hidden"}><input id="needed" type="checkbox"> Needed only</label>
<span id="shown" role="status"></span><button id="previous">Previous</button><button id="next">Next</button>
</div>
<div class="scroll"><table id="plan"><thead><tr></tr></thead><tbody></tbody></table></div>
<h2>How the input was read</h2>
<ul>${notes.map((note) => tag("li", note)).join("")}</ul>
<script id="data" type="application/json">`;
  yield JSON.stringify(data).replaceAll("<", "\\u003c");
  yield `</script>
<script>
${[thin, escapeLabel, placeLabels, siteTraces, drawTable, drawFigures].join("\n")}
const report = JSON.parse(document.getElementById("data").textContent);
${drawTable.name}(report);
</script>
<script>`;
  yield readFileSync(createRequire(import.meta.url).resolve("plotly.js-dist"), "utf8");
  yield `</script>\n<script>${drawFigures.name}(Plotly, report);</script>\n</html>\n`;
}

/** One page that needs no network: the map, the bottleneck and the table. */
export async function writeReport(path: string, deployment: LoadedDeployment, result: Result): Promise<void> {
  requireReportPath(path, deployment);
  await writeAtomically(path, page(deployment, result), deployment.inputs);
}
