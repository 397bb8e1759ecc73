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

const MOST_CAUSES = 5;

/** The errors behind one such as "fetch failed", apart from those that it already quotes. */
function causeLines(error: Error): string[] {
  const chain = new Set<unknown>([error]);
  for (const link of chain) {
    if (!isError(link) || chain.size > MOST_CAUSES) continue;
    if (link.cause !== undefined) chain.add(link.cause);
    if (link instanceof AggregateError && Array.isArray(link.errors)) link.errors.forEach((one) => chain.add(one));
  }
  return [...chain]
    .slice(1, MOST_CAUSES + 1)
    .filter((cause) => !(isError(cause) && String(error.message).includes(cause.message)))
    .map((cause) => `Caused by ${isError(cause) ? `${cause.name}: ${cause.message}` : asText(cause)}`);
}

/** @param places Where it was thrown, innermost first. */
export function thrownFailure(thrown: unknown, places: string[] = []): Failure {
  if (!isError(thrown)) return failure("Error", asText(thrown), places);
  return failure(String(thrown.name), String(thrown.message), [...places, ...causeLines(thrown)]);
}
