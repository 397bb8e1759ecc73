import { inspect, types } from "node:util";

/** Why a cell failed, in the Jupyter protocol's words. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

interface Diagnostic {
  start: { line: number; character: number };
  messageText: string;
  /** Absent when the fault is in the cell itself. */
  fileName?: string;
}

export function failure(ename: string, evalue: string, details: string[] = []): Failure {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...details] };
}

/** Type errors, each under its line of the cell. */
export function compileFailure(source: string, diagnostics: Diagnostic[]): Failure {
  const lines = source.split(/\r?\n/);
  const traceback = diagnostics.flatMap(({ start: { line, character }, messageText, fileName }, index) => {
    const previous = diagnostics[index - 1]?.start;
    if (previous?.line === line && previous.character === character) return [`  ${messageText}`];
    if (fileName) return [`${fileName}, line ${line + 1}: ${messageText}`];
    return [`Line ${line + 1}: ${messageText}`, `  ${lines[line] ?? ""}`, `  ${" ".repeat(Math.max(0, character))}^`];
  });
  return { ename: "TypeScriptError", evalue: diagnostics[0].messageText, traceback };
}

/** Keeps only the names of the functions on the stack: its line numbers are those of compiled code. */
export function thrownFailure(thrown: unknown): Failure {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) return failure("Error", inspect(thrown));
  const [ownFrames] = String(thrown.stack).split(/^ +at .*(?:node:vm|tslab[\\/]dist)/m);
  const callers = [...ownFrames.matchAll(/^ +at (?:async )?(?:Proxy\.|Object\.|Module\.)?([\w$. ]+) \(/gm)];
  return failure(
    String(thrown.name),
    String(thrown.message),
    callers.map(([, name]) => `    in ${name}`),
  );
}
