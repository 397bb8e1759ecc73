/** Telling whether an id or a name is somebody's. */
import { normalId } from "../checks/identity.js";

export interface Person {
  /** Logins, student numbers, addresses and the like. */
  ids: string[];
  names: string[];
}

/** A spreadsheet drops a number's leading zeros. */
export const idKey = (id: string): string => normalId(id).replace(/^0+(?=\d+$)/, "");

function wordsOf(name: string): string[] {
  const bare = name
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
  return bare.split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean);
}

/** A name's letters, with the family name first and last, since platforms differ in order, accents and spaces. */
function nameKeys(name: string): string[] {
  const words = wordsOf(name);
  return words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(""));
}

/** "Li, Wei" is "Wei Li". */
const spoken = (name: string) => wordsOf(name.split(",").reverse().join(" ")).join(" ");

/** Word for word, which tells Wei Li from Li Wei. */
export const hasNameInOrder = ({ names }: Person, name: string): boolean => names.map(spoken).includes(spoken(name));

export const hasId = ({ ids }: Person, id: string): boolean => ids.some((own) => idKey(own) === idKey(id));

export function hasName({ names }: Person, name: string): boolean {
  const keys = nameKeys(name);
  return names.flatMap(nameKeys).some((key) => keys.includes(key));
}

/** An address counts as the login before its @, since many exports show only that. */
export const goesBy = (person: Person, word: string): boolean =>
  hasId(person, word) || hasId(person, word.replace(/@.*/s, "")) || hasName(person, word);
