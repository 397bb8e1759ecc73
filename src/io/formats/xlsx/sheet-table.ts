import { badValue, describeValue, InputError } from "../../../problem/input-error.js";
import { Ambiguity } from "../../options.js";
import { gridTable } from "../../table/grid.js";
import { findLayout } from "../../table/layout.js";
import { listed, SAMPLE_ROWS, type Quest, type Table } from "../../table/table.js";
import type { Sheet } from "./sheets.js";

/** The sheet that is asked for, or else the only visible one that has the columns sought. */
export function sheetTable(name: string, sheets: Sheet[], quest: Quest, wanted?: string): Table {
  const grids = sheets.map((sheet) => {
    const head = sheet.rows.slice(0, 5 * SAMPLE_ROWS);
    return { ...sheet, head, layout: findLayout(head, quest) };
  });
  const names = (some: { sheet: string }[]): string => listed(some.map(({ sheet }) => describeValue(sheet)));
  const filled = grids.filter(({ layout, hidden }) => layout.width > 0 && !hidden);
  const recognised = filled.filter(({ layout }) => layout.recognised);
  let candidates = [recognised, filled, grids.slice(0, 1)].find((some) => some.length > 0) ?? [];
  const titled = candidates.filter(({ sheet }) => sheet.trim().toLowerCase() === quest.subject);
  if (titled.length > 0) candidates = titled;
  if (wanted !== undefined) {
    const chosen =
      grids.find(({ sheet }) => sheet.toLowerCase() === String(wanted).toLowerCase()) ?? grids[Number(wanted) - 1];
    if (!chosen) throw badValue("--sheet", wanted, `the sheets of ${name} are ${names(grids)}`);
    candidates = [chosen];
  }
  if (candidates.length === 0) throw new InputError(name, `${name} has no sheets.`);
  if (candidates.length > 1) {
    const doubt = `${name}: the sheets ${names(candidates)} could each hold the ${quest.subject}`;
    if (quest.subject === "barriers") throw new InputError(name, `${doubt}; name one "Barriers".`);
    throw new Ambiguity("sheet", candidates[0].sheet, `${doubt}; choose one with --sheet.`);
  }
  const [{ sheet, rows, head, layout }] = candidates;
  const notes = sheets.length > 1 ? [`Read the sheet ${describeValue(sheet)}.`] : [];
  return gridTable({
    name,
    head,
    layout,
    notes,
    cellsStayPut: true,
    forEachRow: (visit) => rows.forEach((cells) => visit(cells)),
  });
}
