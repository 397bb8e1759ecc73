import { describeValue, InputError } from "../../problem/input-error.js";
import { LIMITS, overLimit } from "../limits.js";
import { gridTable } from "../table/grid.js";
import { findLayout } from "../table/layout.js";
import { lookupTable } from "../table/lookup.js";
import { listed, SAMPLE_ROWS, type TableFile } from "../table/table.js";
import { lines, type TextFile } from "../text.js";

interface Variable {
  name: string;
  type: string;
  rows: string[][];
}

function readVariables(file: TextFile): Variable[] {
  const variables: Variable[] = [];
  let values = 0;
  for (const [line] of lines(file)) {
    const [, key, text] = /^[#%] (name|type|ndims): (.*)/.exec(line) ?? [];
    const last = variables.at(-1);
    if (key === "name") variables.push({ name: text.trim(), type: "", rows: [] });
    // With `ndims`, as for integers, the values follow their dimensions in one column.
    else if (key && last) last.type = key === "type" ? text.trim() : "array";
    else if (last && !/^\s*([#%]|$)/.test(line))
      values += last.rows[last.rows.push(line.trim().split(/\s+/)) - 1].length;
    if (values + variables.length > LIMITS.octaveValues)
      throw overLimit(file.name, LIMITS.octaveValues, "values", "save one matrix with csvwrite");
  }
  return variables;
}

/** Octave's text format: equally long vectors, which are the columns, or one matrix. */
export function openOctave(file: TextFile): TableFile {
  const { name } = file;
  const variables = readVariables(file);
  const names = (some: Variable[]): string => listed(some.map((variable) => describeValue(variable.name)));
  const isAside = ({ type }: Variable): boolean => /^(\w+ )?(scalar|bool)$|string$/.test(type);
  const asides = variables.filter(isAside);
  const data = asides.length < variables.length ? variables.filter((variable) => !isAside(variable)) : variables;
  const notes = [
    ...file.notes,
    `Read Octave's ${names(data)}${data.length < variables.length ? `, and not ${names(asides)}` : ""}.`,
  ];
  const plain = data.every(({ type }) => /^(global )?(float )?(matrix|scalar)$/.test(type));
  const columns = data.map(({ rows }) => rows.flat());
  const { length } = columns[0];
  const vectors = data.every(
    ({ rows }, k) => columns[k].length === length && (rows.length === 1 || rows.length === length),
  );
  if (plain && vectors && data.length > 1) {
    const shape = {
      headers: data.map((variable) => variable.name),
      length,
      locate: (row: number) => `element ${row + 1}`,
    };
    return () => lookupTable({ name, notes }, shape, (row, column) => columns[column][row]);
  }
  if (!plain || data.length > 1) {
    const fix = 'write the positions alone, as with csvwrite("sensors.csv", [x(:) y(:)])';
    throw new InputError(name, `${name} holds the Octave variables ${names(data)}, which make no one table; ${fix}.`);
  }
  const [{ rows }] = data;
  const head = rows.slice(0, SAMPLE_ROWS);
  return (quest) =>
    gridTable({
      name,
      notes,
      head,
      layout: findLayout(head, quest),
      forEachRow: (visit) => rows.forEach((cells) => visit(cells)),
    });
}
