/** Writes a class's folder from its record and its marks by hand. Nothing is run. */
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { writeAtomically } from "../../../io/node-host.js";
import { withPath, writeNewFile } from "../../folders.js";
import { uploadFile } from "../roster/upload.js";
import { excessOf, type StudentResult } from "../results.js";
import { Sheet } from "../sheet.js";
import { classPage } from "./class-page.js";
import { feedbackPage } from "./feedback.js";
import { gradebookCsv } from "./gradebook.js";
import { applyHandMarks, noHandMarks, readHandMarks, withHandMarks } from "./hand-marks.js";
import { FILES, readSheet, type ClassRecord } from "./record.js";
import { moveTypedMarks } from "./typed-marks.js";

export interface Report {
  gradebook: string;
  index: string;
  upload?: { file: string; column: string };
  /** With the marks by hand. */
  results: StudentResult[];
  warnings: string[];
}

function spareName(folder: string): string {
  for (let number = 1; ; number++) {
    const file = join(folder, `gradebook-earlier-${number}.csv`);
    if (!existsSync(file)) return file;
  }
}

const pageFile = ({ feedback }: StudentResult) => join("feedback", basename(feedback));

/** @param earlier The record that the folder was last written from, if it has one. */
export async function writeReport(folder: string, record: ClassRecord, earlier?: ClassRecord): Promise<Report> {
  const { title, strays, results: automatic } = record;
  const warnings: string[] = [];
  const stored = readSheet(folder, FILES.handMarks);
  let sheet = stored ?? noHandMarks(join(folder, FILES.handMarks));

  const found = readSheet(folder, FILES.gradebook);
  const written =
    earlier?.gradebook === undefined ? undefined : new Sheet(FILES.gradebook, Buffer.from(earlier.gradebook));
  const edited = found && !(written && Buffer.compare(found.bytes, written.bytes) === 0) ? found : undefined;
  const spare = spareName(folder);
  if (edited) {
    const typed = moveTypedMarks(sheet, edited, written, automatic);
    sheet = typed.sheet;
    const moved = typed.isMoved ? `, and the marks typed into it are now in ${FILES.handMarks}` : "";
    warnings.push(`The gradebook that was here is kept as ${basename(spare)}${moved}.`, ...typed.warnings);
  }
  const open = automatic.flatMap(({ marks, status }, place) =>
    marks.flatMap(({ key, score }) => (score === undefined && status !== "not-graded" ? [{ place, key }] : [])),
  );
  sheet = withHandMarks(sheet, automatic, open);
  const given = readHandMarks(sheet, automatic, automatic[0].marks);
  const results = automatic.map((result, at) =>
    applyHandMarks(
      result,
      given.filter(({ place }) => place === at),
    ),
  );
  for (const result of results) {
    const excess = excessOf(result);
    if (excess) warnings.push(`${result.student} has ${excess}. Unless that is extra credit, mend ${FILES.handMarks}.`);
  }
  const upload = record.upload && uploadFile(record.upload, results);
  warnings.push(...(upload?.warnings ?? []));

  // All that could be refused has been, so from here on the folder changes.
  const write = (name: string, content: string | Uint8Array) => writeAtomically(join(folder, name), [content], []);
  const gradebook = gradebookCsv(results);
  withPath("write", folder, () => mkdirSync(join(folder, "feedback"), { recursive: true }));
  if (edited) writeNewFile(spare, edited.bytes);
  if (!stored || Buffer.compare(stored.bytes, sheet.bytes) !== 0) await write(FILES.handMarks, sheet.bytes);
  await write(FILES.gradebook, gradebook);
  await write(FILES.record, JSON.stringify({ ...record, gradebook }));
  const outdated = earlier?.results.map(pageFile) ?? [];
  for (const name of outdated) withPath("write", name, () => rmSync(join(folder, name), { force: true }));
  if (upload) await write(FILES.upload, upload.bytes);
  for (const result of results) await write(pageFile(result), feedbackPage(result));
  const files = [FILES.gradebook, FILES.handMarks, ...(upload ? [FILES.upload] : [])];
  await write(FILES.index, classPage({ title, results, strays, warnings, files }));

  return {
    gradebook: join(folder, FILES.gradebook),
    index: join(folder, FILES.index),
    upload: record.upload && { file: join(folder, FILES.upload), column: record.upload.column.heading },
    results,
    warnings,
  };
}
