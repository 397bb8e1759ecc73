import { parseArgs } from "node:util";
import { plainNumber } from "../io/numbers.js";
import { badValue, describeValue, InputError } from "../problem/input-error.js";
import type { Arguments, Command } from "./command.js";

/** A known word that the given one is probably a slip for. */
export function didYouMean(word: string, known: string[], prefix = ""): string {
  const letters = (text: string): string => [...text].sort().join("");
  const typed = word.toLowerCase();
  const tests = [
    (name: string) => letters(name) === letters(typed),
    (name: string) => typed.length > 1 && (name.startsWith(typed) || typed.startsWith(name)),
    (name: string) => name.slice(0, 3) === typed.slice(0, 3) || name.slice(-3) === typed.slice(-3),
  ];
  const near = tests.map((test) => known.find(test)).find((name) => name !== undefined);
  return near ? ` Did you mean ${prefix}${near}?` : "";
}

export function parseArguments(name: string, { flags, operands: expected }: Command, args: string[]): Arguments {
  const seeHelp = `See barrier-coverage ${name} --help.`;
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value }]) => [flag, { type: value ? "string" : "boolean" } as const]),
  );
  // Strict parsing would refuse a value that starts with a minus, as in --barrier -5:3.
  const { tokens, positionals: operands } = parseArgs({ args, options, strict: false, tokens: true });
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const refuse = (problem: string): InputError => new InputError(token.rawName, `${token.rawName} ${problem}`);
    if (!Object.hasOwn(flags, token.name)) {
      throw refuse(`is not a flag of ${name}.${didYouMean(token.name, Object.keys(flags), "--")} ${seeHelp}`);
    }
    const flag = flags[token.name];
    const missing = token.value === undefined || (!token.inlineValue && token.value.startsWith("--"));
    if (flag.value && missing) throw refuse(`needs a value, as in ${token.rawName} ${flag.value}.`);
    if (!flag.value && token.value !== undefined) throw refuse("takes no value.");
    if (flag.value && !flag.repeats && values.has(token.name)) throw refuse("is given twice; give it once.");
    const given = values.get(token.name) ?? [];
    given.push(token.value ?? "");
    values.set(token.name, given);
  }
  const takes = `${name} takes ${expected.join(" and ")}`;
  if (operands.length < expected.length) {
    throw new InputError(expected[operands.length], `${expected[operands.length]} is missing; ${takes}. ${seeHelp}`);
  }
  if (operands.length > expected.length) {
    throw new InputError(
      "arguments",
      `${describeValue(operands[expected.length])} is one argument too many; ${takes}. ${seeHelp}`,
    );
  }

  const text = (flag: string): string | undefined => values.get(flag)?.[0];
  function number(flag: string): number | undefined {
    const given = text(flag);
    if (given === undefined) return undefined;
    const value = plainNumber(given.trim());
    if (!Number.isFinite(value)) throw badValue(`--${flag}`, given, "give a finite number, such as 2.5");
    return value;
  }
  return { operands, text, number, has: (flag) => values.has(flag), all: (flag) => values.get(flag) ?? [] };
}
