import { badValue, InputError } from "../../problem/input-error.js";
import type { Decision, Placement, Solution } from "../../problem/results.js";
import type { LoadedDeployment } from "../deployment.js";
import { grouped, LIMITS } from "../limits.js";
import { host } from "../node-host.js";
import { plainNumber } from "../numbers.js";
import { planGeoJson } from "./plan-geojson.js";
import { batches, moveLookup, planColumns, type Move } from "./plan.js";
import { resultJson } from "./result-json.js";

type Progress = (share: number) => void;

const extensionOf = (path: string): string => path.slice(path.lastIndexOf(".")).toLowerCase();

/** Throws now what `writePlan` would throw after a long solve. */
export function requirePlanPath(path: string, deployment: LoadedDeployment): void {
  const extension = extensionOf(path);
  if (![".csv", ".json", ".xlsx", ".geojson"].includes(extension))
    throw badValue("--out", path, "end the name in .csv, .json, .xlsx or .geojson");
  if (extension === ".xlsx" && deployment.sensors.x.length > LIMITS.xlsxPlanSensors) {
    throw new InputError(
      "--out",
      `An .xlsx plan holds at most ${grouped(LIMITS.xlsxPlanSensors)} sensors; write .csv instead.`,
    );
  }
  host.requireWritable(path, deployment.inputs);
}

/** Text that a spreadsheet would run as a formula. */
export const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** A spreadsheet would run an id such as =1+1, quoted or not. An apostrophe in front keeps it text. */
function csvText(text: string): string {
  const inert = FORMULA.test(text) && Number.isNaN(plainNumber(text)) ? `'${text}` : text;
  // Semicolons and tabs are quoted too, since some spreadsheets split at them.
  return /[",;\t\r\n\ufeff]|^ | $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function csvCell(value: Move[keyof Move]): string {
  if (typeof value === "string") return csvText(value);
  return Number.isNaN(value) ? "" : String(value);
}

function* planCsv(deployment: LoadedDeployment, placement: Placement, onProgress?: Progress): Generator<string> {
  const [moveOf, columns] = [moveLookup(deployment, placement), planColumns(deployment)];
  // Excel takes CSV for UTF-8 only if it has a byte-order mark, which other programs would rather not see.
  const mark = deployment.sensors.id?.some((id) => /[\u0080-\uffff]/.test(String(id))) ? "\ufeff" : "";
  yield `${mark}${columns.map(([header]) => header).join(",")}\n`;
  const line = (sensor: number): string => {
    const move = moveOf(sensor);
    return columns.map(([, field]) => csvCell(move[field])).join(",");
  };
  for (const lines of batches(placement.positions.length, line, onProgress)) yield `${lines.join("\n")}\n`;
}

async function planXlsx(deployment: LoadedDeployment, placement: Placement): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  const [moveOf, columns] = [moveLookup(deployment, placement), planColumns(deployment)];
  const cell = (value: Move[keyof Move]) => {
    // In a workbook, _x0041_ stands for "A" unless its underscore is escaped.
    if (typeof value === "string")
      return { value: value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"), type: String, format: "@" };
    return Number.isNaN(value) ? null : value;
  };
  const rows = Array.from(placement.positions, (_, sensor) => {
    const move = moveOf(sensor);
    return columns.map(([, field]) => cell(move[field]));
  });
  const headers = columns.map(([header]) => ({ value: header, fontWeight: "bold" as const }));
  const layout = { sheet: "Plan", stickyRowsCount: 1, columns: columns.map(() => ({ width: 15 })) };
  const blob = await writeExcelFile([headers, ...rows], layout).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/**
 * Writes each sensor's origin, destination and distance as .csv, .json, .xlsx or .geojson. The JSON is also the whole result,
 * which `verify` accepts. The write is atomic, and never replaces a file that the deployment was read from.
 */
export async function writePlan(
  path: string,
  deployment: LoadedDeployment,
  result: Solution | Decision,
  { onProgress }: { onProgress?: Progress } = {},
): Promise<void> {
  requirePlanPath(path, deployment);
  if (!result.feasible) throw new InputError("result", "The result has no cover, so there is no plan to write.");
  const write = (content: Iterable<string | Uint8Array>): Promise<void> => host.write(path, content, deployment.inputs);
  const extension = extensionOf(path);
  if (extension === ".xlsx") await write([await planXlsx(deployment, result)]);
  else if (extension === ".csv") await write(planCsv(deployment, result, onProgress));
  else if (extension === ".geojson") await write(planGeoJson(deployment, result, onProgress));
  else await write(resultJson(deployment, result, true, onProgress));
}
