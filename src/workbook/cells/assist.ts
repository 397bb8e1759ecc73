/** Help while a cell is typed: Tab, Shift-Tab, and whether Enter should run it. */
import ts from "#typescript";
import { HIDDEN } from "./scope.js";

/** A position in a file of the program. */
export interface Cursor {
  service: ts.LanguageService;
  path: string;
  position: number;
}

/** The candidates for the word at the cursor, best first, and the part of the file that one replaces. */
export function completionsAt({ service, path, position }: Cursor, text: string) {
  const found = service.getCompletionsAtPosition(path, position, {});
  const span = found?.optionalReplacementSpan ?? found?.entries[0]?.replacementSpan;
  const start =
    span?.start ?? position - (/[\p{ID_Continue}$]*$/u.exec(text.slice(0, position).slice(-200))?.[0].length ?? 0);
  const typed = text.slice(start, position);
  const entries = (found?.entries ?? []).filter(({ name, kind }) => !name.startsWith(HIDDEN) && kind !== "warning");
  const ways = [
    (name: string) => name.startsWith(typed),
    (name: string) => name.toLowerCase().startsWith(typed.toLowerCase()),
    (name: string) => name.toLowerCase().includes(typed.toLowerCase()),
  ];
  const matching = ways.map((fits) => entries.filter(({ name }) => fits(name))).find(({ length }) => length > 0) ?? [];
  // danfo has dozens of internal members, which would fill the top of the list.
  const internal = ({ name }: ts.CompletionEntry) => Number(/^[$_]/.test(name));
  const matches = matching
    .sort((a, b) => internal(a) - internal(b) || a.sortText.localeCompare(b.sortText))
    .map(({ name }) => name);
  return { matches: [...new Set(matches)], start, end: span ? span.start + span.length : position };
}

function describe(signature: string, documentation?: ts.SymbolDisplayPart[], tags: ts.JSDocTagInfo[] = []): string {
  const notes = tags.map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`.trim());
  const plain = signature
    .replace(/^\(alias\) /, "")
    .replace(/\nimport \S+$/, "")
    .replaceAll(HIDDEN, "");
  return [plain, ts.displayPartsToString(documentation), notes.join("\n")].filter(Boolean).join("\n\n");
}

function nameAt({ service, path, position }: Cursor): string | undefined {
  const info = service.getQuickInfoAtPosition(path, position);
  const signature = ts.displayPartsToString(info?.displayParts);
  return signature && signature !== "any" ? describe(signature, info?.documentation, info?.tags) : undefined;
}

function callAround({ service, path, position }: Cursor): string | undefined {
  const help = service.getSignatureHelpItems(path, position, { triggerReason: { kind: "invoked" } });
  const item = help?.items[help.selectedItemIndex];
  if (!item) return undefined;
  const parameters = item.parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts)).join(", ");
  const [opening, closing] = [item.prefixDisplayParts, item.suffixDisplayParts].map(ts.displayPartsToString);
  const described = item.parameters.flatMap(({ name, documentation }) =>
    documentation.length > 0 ? { name: `param ${name}`, text: documentation } : [],
  );
  const others = item.tags.filter(({ name }) => name !== "param");
  return describe(opening + parameters + closing, item.documentation, [...described, ...others]);
}

/** The type and doc comment of the name at the cursor, and of the call whose brackets it is in. */
export function descriptionAt(cursor: Cursor): string {
  return [nameAt(cursor), callAround(cursor)].filter(Boolean).join("\n\nIn the call ");
}

export type Completeness = { status: "complete" | "invalid" } | { status: "incomplete"; indent: string };

const UNTERMINATED_STRING = 1002;
const UNTERMINATED_TEMPLATE = 1160;

/** Code is incomplete if its first fault is that it ends. */
export function completeness(code: string): Completeness {
  const [fault] = ts.transpileModule(code, { reportDiagnostics: true }).diagnostics ?? [];
  if (!fault) return { status: "complete" };
  const atEnd = (fault.start ?? 0) >= code.trimEnd().length || fault.code === UNTERMINATED_TEMPLATE;
  if (!atEnd || fault.code === UNTERMINATED_STRING) return { status: "invalid" };
  const last = code.trimEnd().split("\n").at(-1) ?? "";
  return { status: "incomplete", indent: last.replace(/\S.*/, "") + (/[{([]$/.test(last) ? "  " : "") };
}
