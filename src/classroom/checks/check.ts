import type { Figure } from "../../figures/figure.js";
import { counted } from "../../problem/format.js";
import { show } from "../../workbook/display/show.js";
import { asCode } from "./as-code.js";
import type { Dice } from "./dice.js";
import { insistEqual, Mismatch } from "./insist.js";
import { UNWRITTEN } from "./notices.js";
import { shrink, type Case } from "./shrink.js";
import { isAnonymous, myDice } from "./student.js";

export interface CasesCheck<Input, Answer> {
  /** Passed to `make`, in rising order. */
  sizes: number[];
  /** How many inputs of each size. Default 40. */
  tries?: number;
  /** An object of plain data. Its fields are what a failure prints. */
  make(dice: Dice, size: number): Input;
  /** Whether an input is fair. Say so here if dropping an item from one of its lists can spoil it. */
  valid?(input: Input): boolean;
  /** Calls the student's code, on a copy of the input. */
  run(input: Input): Answer;
  /** The right answer, where there is just one. */
  expected?(input: Input): Answer;
  /** Otherwise: calls `insist` or `insistEqual` on the answer. */
  judge?(got: Answer, input: Input): void;
  /** A picture of a failure. `got` is undefined if the student's code threw. */
  draw?(input: Input, got: Answer, expected: Answer): Figure;
}

/** What several checks share. Write `{ … } satisfies CheckParts<Input, Answer>`, and spread it into each. */
export type CheckParts<Input, Answer> = Partial<CasesCheck<Input, Answer>>;

export interface AnswerCheck<Answer> {
  run(): Answer;
  judge(got: Answer): void;
  draw?(got: Answer): Figure;
}

interface Fault<Answer> {
  error: unknown;
  /** Whether the student's code got as far as an answer. */
  answered: boolean;
  got?: Answer;
}

function faultOf<Answer>(run: () => Answer, judge: (got: Answer) => void): Fault<Answer> | undefined {
  const attempt: Omit<Fault<Answer>, "error"> = { answered: false };
  try {
    attempt.got = run();
    attempt.answered = true;
    judge(attempt.got);
    return undefined;
  } catch (error) {
    return { ...attempt, error };
  }
}

const VOICES = ["log", "info", "debug", "warn", "error", "table", "dir", "trace"] as const;

/** What the student prints is worth reading for the one failing case, and not for the hundreds before it. */
function quietly<Result>(body: () => Result): Result {
  const spoken = { ...console };
  for (const voice of VOICES) console[voice] = () => {};
  try {
    return body();
  } finally {
    for (const voice of VOICES) console[voice] = spoken[voice];
  }
}

/** By its tag, since a cell's `Error` need not be this module's. */
const isError = (thrown: unknown): thrown is Error => Object.prototype.toString.call(thrown) === "[object Error]";

const isUnwritten = ({ error }: Fault<unknown>) => isError(error) && error.message === UNWRITTEN;

/** An error with no stack, since the frames would be the checker's own. */
function checkFailed(lines: string[]): Error {
  return Object.assign(new Error(lines.join("\n")), { name: "CheckFailed", stack: "" });
}

function report(claim: string, fault: Fault<unknown>, input: string[], draw?: () => Figure | undefined): Error {
  if (isUnwritten(fault)) return checkFailed([`${UNWRITTEN}: replace the stub above with your answer.`]);
  try {
    const figure = draw?.();
    if (figure) show(figure);
  } catch {
    // An answer can be too broken to draw. The words below still say what is wrong with it.
  }
  const { error, answered, got } = fault;
  const { name, message } = isError(error) ? error : { name: "Error", message: asCode(error) };
  const verdict =
    error instanceof Mismatch
      ? [`Expected: ${error.expected}`, `Got:      ${error.got ?? asCode(got)}`]
      : answered
        ? ["Expected: an answer of the form that the exercise describes", `Got:      ${asCode(got)} (${message})`]
        : ["Expected: an answer", `Got:      ${name}: ${message}`];
  return checkFailed([`This does not hold: ${claim}`, ...input, ...verdict]);
}

/** Tries the student's code on seeded inputs, small ones first. A failure shows the smallest input that was found. */
export function checkCases<Input extends Case, Answer>(claim: string, check: CasesCheck<Input, Answer>): void {
  const { sizes, tries = 40, make, valid = () => true, run, expected, judge, draw } = check;
  if (!expected && !judge) throw new TypeError(`The check "${claim}" needs \`expected\` or \`judge\`.`);
  const attempt = (input: Input) =>
    faultOf(
      () => run(structuredClone(input)),
      (got) => {
        if (expected) insistEqual(got, expected(input));
        judge?.(got, input);
      },
    );
  const dice = myDice(claim);
  let passed = 0;
  for (const size of sizes) {
    const inputs = dice.list(tries, () => make(dice, size)).filter(valid);
    const bulk = new Map(inputs.map((input) => [input, JSON.stringify(input).length]));
    for (const input of inputs.sort((a, b) => Number(bulk.get(a)) - Number(bulk.get(b)))) {
      let fault = quietly(() => attempt(input));
      if (!fault) continue;
      const stillFails = (smaller: Input) => {
        const found = valid(smaller) ? attempt(smaller) : undefined;
        fault = found ?? fault;
        return found !== undefined;
      };
      const smallest = quietly(() => shrink(input, stillFails));
      // Once more, aloud. Code that makes random choices may pass this time, and then the earlier fault stands.
      const shown = attempt(smallest) ?? fault;
      const fields = Object.entries(smallest).map(([name, value]) => `  ${name} = ${asCode(value)}`);
      const picture = () => draw?.(smallest, shown.got as Answer, expected?.(smallest) as Answer);
      throw report(claim, shown, ["The smallest failing case found:", ...fields], picture);
    }
    passed += inputs.length;
  }
  if (passed === 0) throw new TypeError(`The check "${claim}" made no valid case.`);
  console.log(`✓ ${claim} (${counted(passed, "case")})`);
}

/** Judges one answer, such as an instance that the student has constructed. */
export function checkAnswer<Answer>(claim: string, { run, judge, draw }: AnswerCheck<Answer>): void {
  if (isAnonymous()) console.log("You have not signed in, so these are not the numbers that you will be graded on.");
  const fault = faultOf(run, judge);
  if (fault) throw report(claim, fault, [], () => draw?.(fault.got as Answer));
  console.log(`✓ ${claim}`);
}
