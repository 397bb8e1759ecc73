/** From an error's stack to the lines that the reader typed. */
import type { CompiledModule } from "./compiled.js";
import { isError } from "./failure.js";

export interface Script {
  module: CompiledModule;
  /** Such as "cell [3]". */
  label: string;
}

export interface Frame {
  script: Script;
  /** The function's name, or "". */
  within: string;
  /** From 0. */
  line: number;
}

const SCRIPT_NAME = "barrier-coverage-script-";
/** As V8 writes a frame, or as Firefox does. */
const FRAME = new RegExp(
  `^(?: +at (?:async )?(?:(.*) \\()?|(?:async\\*)?(.*)@)${SCRIPT_NAME}(\\d+):(\\d+):(\\d+)`,
  "gm",
);
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const MOST_FRAMES = 8;
const LONGEST_QUOTE = 160;

export const mentionsCell = (stack: string) => stack.includes(SCRIPT_NAME);

/** The numbers in one segment of a source map. */
function decode(segment: string): number[] {
  const numbers: number[] = [];
  let [value, shift] = [0, 0];
  for (const digit of [...segment].map((character) => BASE64.indexOf(character))) {
    value += (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >> 1) : value >> 1);
    [value, shift] = [0, 0];
  }
  return numbers;
}

/** The line that a place in compiled code came from, or -1. All count from 0. */
function originalLine(mappings: string, line: number, column: number): number {
  let [original, found] = [0, -1];
  for (const [at, segments] of mappings.split(";", line + 1).entries()) {
    let start = 0;
    for (const [right = 0, , down = 0] of segments.split(",").filter(Boolean).map(decode)) {
      start += right;
      original += down;
      if (at === line && (start <= column || found < 0)) found = original;
    }
  }
  return found;
}

export class Scripts {
  private readonly scripts: Script[] = [];

  /** The comment that names a script in stacks. The script has one line before the module's code. */
  register(script: Script): string {
    return `//# sourceURL=${SCRIPT_NAME}${this.scripts.push(script) - 1}`;
  }

  /** Innermost first. A library's frames are left out: they differ between kernels, and are not the reader's to mend. */
  framesOf(thrown: unknown): Frame[] {
    if (!isError(thrown)) return [];
    return [...String(thrown.stack).matchAll(FRAME)].flatMap(([, inV8, inFirefox, index, row, column]) => {
      const script = this.scripts[Number(index)];
      const line = script ? originalLine(script.module.mappings, Number(row) - 2, Number(column) - 1) - 1 : -1;
      const within = /([\p{ID_Continue}$]*)( \[as .*)?$/u.exec(inV8 ?? inFirefox ?? "")?.[1] ?? "";
      return line < 0 ? [] : { script, within: /^(eval|\$body)$/.test(within) ? "" : within, line };
    });
  }
}

/** @param current The cell under which this is shown, which needs no label. */
export function describeFrames(frames: Frame[], current?: CompiledModule): string[] {
  const places = frames.map(({ script: { module, label }, within, line }) => {
    const where = `${module === current ? "Line" : `${label}, line`} ${line + 1}${within && `, in ${within}`}`;
    const text = module.source.split(/\r\n?|\n/)[line] ?? "";
    return `  ${where}: ${text.trim().slice(0, LONGEST_QUOTE)}`;
  });
  const distinct = [...new Set(places)];
  return distinct.length > MOST_FRAMES
    ? distinct.toSpliced(MOST_FRAMES - 2, distinct.length - MOST_FRAMES + 1, "  …")
    : distinct;
}
