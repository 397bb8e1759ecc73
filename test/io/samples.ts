import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { InputError } from "../../src/index.js";
import { readSensors } from "../../src/io/index.js";

export const bytes = (content) => (typeof content === "string" ? Buffer.from(content) : content);

/** A file's sensors as plain arrays. */
export async function sensorsOf(content, options = {}) {
  const { sensors } = await readSensors(bytes(content), options);
  return Object.fromEntries(Object.entries(sensors).map(([name, column]) => [name, Array.from(column)]));
}

/** The message of the InputError that a promise must end in. */
export async function refusal(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

const cellXml = (cell) => {
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  return cell.startsWith("<c") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
};

/** A workbook of sheets given as rows of cells, or as the XML of their rows. A name in brackets is a hidden sheet. */
export function workbook(sheets, parts = {}) {
  const names = Object.keys(sheets);
  const tag = (name, k) =>
    `<sheet name="${name}" r:id="s${k}" state="${name.startsWith("(") ? "hidden" : "visible"}"/>`;
  const files = {
    "xl/workbook.xml": `<workbook><sheets>${names.map(tag).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, k) => `<Relationship Id="s${k}" Target="${k}.xml"/>`).join("")}</Relationships>`,
    ...parts,
  };
  names.forEach((name, k) => {
    const rows = sheets[name];
    const xml = typeof rows === "string" ? rows : rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("");
    files[`xl/${k}.xml`] = `<worksheet><sheetData>${xml}</sheetData></worksheet>`;
  });
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]))));
}
