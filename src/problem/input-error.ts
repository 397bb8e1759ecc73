/** The one error thrown for bad input. Its message names the field, the value and the fix. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** @param field Where the fault is, such as `sensors[3].x` or `--range`. */
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 60;

/** A short, single-line rendering of any value, for messages. */
export function describeValue(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** "`field` is `value`; `fix`." */
export function badValue(field: string, value: unknown, fix: string): InputError {
  return new InputError(field, `${field} is ${describeValue(value)}; ${fix}.`);
}

/** An option that takes one of a few words. The first is the default. */
export function oneOf<Choice extends string>(field: string, value: unknown, choices: readonly Choice[]): Choice {
  if (value === undefined) return choices[0];
  const choice = choices.find((known) => known === value);
  if (choice === undefined) throw badValue(field, value, `use one of ${choices.map((c) => `"${c}"`).join(", ")}`);
  return choice;
}
