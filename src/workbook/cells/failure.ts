/** Why a cell failed, in the Jupyter protocol's words. Only the traceback quotes the cell. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

export function failure(ename: string, evalue: string, details: string[] = []): Failure {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...details] };
}

/** Also true of an error from another realm. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

function asText(value: unknown): string {
  try {
    return typeof value === "string" ? `'${value}'` : (JSON.stringify(value) ?? String(value));
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** @param places Where it was thrown, innermost first. */
export function thrownFailure(thrown: unknown, places: string[] = []): Failure {
  if (!isError(thrown)) return failure("Error", asText(thrown), places);
  return failure(String(thrown.name), String(thrown.message), places);
}
