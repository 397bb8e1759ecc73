import { InputError } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { gridTable } from "./grid.js";
import { findLayout } from "./layout.js";
import { SAMPLE_ROWS, type Quest, type Row, type Table } from "./table.js";

/** The table with its columns as rows. A first column of names becomes the header. */
export function transposed(table: Table, quest: Quest): Table {
  const { name, headers, width } = table;
  const columns = [...Array(width).keys()];
  const rows: Row[] = headers ? [headers] : [];
  table.scan({ numeric: columns }, (cells, row, fault) => {
    if (fault) throw new InputError(name, `${name}, ${table.locate(row)}: ${fault}.`);
    if (rows.push([...cells]) > LIMITS.transposedRows)
      throw overLimit(name, LIMITS.transposedRows, "rows to transpose", "leave out --transpose");
  });
  const turned = columns.map((column) => rows.map((cells) => cells[column]));
  const head = turned.slice(0, SAMPLE_ROWS);
  const notes = [...table.notes, `Transposed ${name}: its columns are called rows here.`];
  return gridTable({
    name,
    head,
    layout: findLayout(head, quest),
    notes,
    forEachRow: (visit) => turned.forEach((cells) => visit(cells)),
  });
}
