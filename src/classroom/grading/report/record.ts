/** results.json: what running the notebooks gave, from which all else in the folder is written. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../problem/input-error.js";
import { withPath } from "../../folders.js";
import type { StudentResult } from "../results.js";
import type { UploadPlan } from "../roster/upload.js";
import { Sheet } from "../sheet.js";
import type { Unused } from "../submissions/hand-ins.js";

export const FILES = {
  record: "results.json",
  gradebook: "gradebook.csv",
  handMarks: "marks.csv",
  upload: "upload.csv",
  index: "index.html",
} as const;

export interface ClassRecord {
  format: 1;
  title: string;
  /** Before any mark by hand. */
  results: StudentResult[];
  strays: Unused[];
  upload?: UploadPlan;
  due?: string;
  /** gradebook.csv as it was last written, which shows what has been typed into it since. */
  gradebook?: string;
}

const bytesOf = (file: string) => (existsSync(file) ? withPath("read", file, () => readFileSync(file)) : undefined);

export function readSheet(folder: string, name: string): Sheet | undefined {
  const bytes = bytesOf(join(folder, name));
  return bytes && new Sheet(join(folder, name), bytes);
}

export function readRecord(folder: string): ClassRecord | undefined {
  const file = join(folder, FILES.record);
  const text = bytesOf(file)?.toString();
  if (text === undefined) return undefined;
  try {
    const record = JSON.parse(text) as ClassRecord;
    if (record.format !== 1 || !Array.isArray(record.results[0].marks)) throw new Error("it is not in format 1");
    return record;
  } catch (error) {
    throw new InputError(
      file,
      `${file} cannot be read (${(error as Error).message}); delete it, and grade again with --regrade.`,
    );
  }
}
