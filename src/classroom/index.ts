/** What an assignment's cells import as `barrier-coverage/classroom`. */
export { checkAnswer, checkCases, type AnswerCheck, type CasesCheck, type CheckParts } from "./checks/check.js";
export type { Dice } from "./checks/dice.js";
export { insist, insistEqual, limitCalls } from "./checks/insist.js";
export { insistFormula, unaided } from "./checks/rules.js";
export { sketchCurves, sketchInstance, sketchRows, type Marks, type Row } from "./checks/sketches.js";
export { hiddenTestsFollow, myDice, signIn } from "./checks/student.js";
