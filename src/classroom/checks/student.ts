import { badValue } from "../../problem/input-error.js";
import { seededDice, type Dice } from "./dice.js";
import { idInGrading, normalId } from "./identity.js";
import { HIDDEN_TESTS_NOTICE } from "./notices.js";

const gradedAs = idInGrading();

let typedId = "";

/** Makes the notebook's instances the student's own. Grading ignores it, and uses the id of the submission. */
export function signIn(id: string): void {
  // A number would lose its leading zeros.
  if (typeof id !== "string") throw badValue("The id", id, "put it between quotes");
  typedId = id;
  if (gradedAs !== undefined) console.log(`Graded as ${gradedAs}.`);
  else if (normalId(id) === "") console.log("Type your student id between the quotes, and run this cell again.");
  else console.log(`Signed in as ${id.trim()}. Your numbers and test cases come from this id, so check its spelling.`);
}

/** Random choices that depend only on the student's id and on the topic. */
export function myDice(topic: string): Dice {
  return seededDice(`${normalId(gradedAs ?? typedId)}\n${topic}`);
}

/** Says that the checks above it are not all. It is silent in grading, where the rest follow. */
export function hiddenTestsFollow(): void {
  if (gradedAs === undefined) console.log(HIDDEN_TESTS_NOTICE);
}

export const isAnonymous = (): boolean => normalId(gradedAs ?? typedId) === "";
