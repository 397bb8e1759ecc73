/** Which of the compiler's objections stop a cell, and how they are worded. */
import ts from "#typescript";
import { plotAdvice } from "./danfo.js";
import type { Failure } from "./failure.js";
import type { CellProgram } from "./program.js";

export interface Objection {
  message: string;
  /** Absent when the fault is in the cell itself. */
  file?: string;
  /** From 0. */
  line: number;
  column: number;
  text: string;
}

/** Checks for conditions that never vary, which are newer than the TypeScript 5.0 of earlier notebooks. */
const ADVISORY = new Set([2869, 2870, 2871, 2872, 2873, 2881]);
const MOST_WARNINGS = 3;
/** A cell has no compiler options to change. */
const LIBRARY_ADVICE = /Do you need to change your target library\?.*/;

/**
 * @param headerLength How much of the file stands before the reader's text.
 * @param name What to call the file, unless it is the cell.
 */
export function locate(diagnostics: readonly ts.Diagnostic[], headerLength: number, name?: string): Objection[] {
  return diagnostics.flatMap(({ file, start, messageText }) => {
    if (!file || start === undefined || start < headerLength) return [];
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return {
      message: ts
        .flattenDiagnosticMessageText(messageText, "\n")
        .replace(LIBRARY_ADVICE, "Cells have the ES2023 library, and no web page."),
      file: name,
      line: line - file.getLineAndCharacterOfPosition(headerLength).line,
      column: character,
      text: file.text.slice(start - character, file.getLineEndOfPosition(start)),
    };
  });
}

const end = ({ start = 0, length = 0 }: ts.Diagnostic) => start + length;
const touch = (a: ts.Diagnostic, b: ts.Diagnostic) => (a.start ?? 0) <= end(b) && (b.start ?? 0) <= end(a);

/**
 * An error is what strict and loose checking both object to. Loose checking alone would not do: it cannot narrow
 * `if (!result.feasible)`, so it rejects some cells that are right.
 */
export function judge(program: CellProgram, path: string): { errors: ts.Diagnostic[]; warnings: ts.Diagnostic[] } {
  const syntax = program.strict.getSyntacticDiagnostics(path);
  if (syntax.length > 0) return { errors: syntax, warnings: [] };
  const objections = (service: ts.LanguageService) =>
    service.getSemanticDiagnostics(path).filter(({ category }) => category === ts.DiagnosticCategory.Error);
  const strict = objections(program.strict);
  const loose = strict.length > 0 ? objections(program.loose).filter(({ code }) => !ADVISORY.has(code)) : [];
  const errors = strict.filter((one) => loose.some((other) => other.code === one.code && touch(one, other)));
  const reworded = loose.filter(
    (one) => strict.some((other) => touch(one, other)) && !errors.some((other) => touch(one, other)),
  );
  return { errors: [...errors, ...reworded].sort((a, b) => end(a) - end(b)), warnings: strict };
}

const pointAt = ({ text, column }: Objection) => [`  ${text}`, `  ${text.slice(0, column).replace(/[^\t]/g, " ")}^`];

export function compileFailure(errors: Objection[]): Failure {
  const traceback = errors.flatMap((error) => [
    `${error.file ? `${error.file}, line` : "Line"} ${error.line + 1}: ${error.message}`,
    ...pointAt(error),
    ...plotAdvice(error),
  ]);
  return { ename: "TypeScriptError", evalue: errors[0].message.split("\n")[0], traceback };
}

export function warningText(warnings: Objection[]): string {
  const lines = warnings
    .slice(0, MOST_WARNINGS)
    .flatMap((warning) => [
      `Warning, ${warning.file ? `${warning.file}, ` : ""}line ${warning.line + 1}: ${warning.message.split("\n")[0]}`,
      ...pointAt(warning),
    ]);
  if (warnings.length > MOST_WARNINGS) lines.push(`And ${warnings.length - MOST_WARNINGS} more.`);
  return lines.map((line) => `${line}\n`).join("");
}
