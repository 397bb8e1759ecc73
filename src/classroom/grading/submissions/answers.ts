/** Whether a notebook holds answers, as far as can be told without running it. */
import type { Cell, Notebook } from "../../../workbook/notebook/format.js";
import { gradingOf, isWrittenByStudent } from "../../handout/roles.js";
import { visibleSource } from "../../handout/student-copy.js";
import { originFinder, sameText } from "../restore.js";

const DECLARATION = /\b(?:function[\s*]+|(?:const|let|var|class)\s+)([\p{ID_Continue}$]+)/gu;
const ASSIGNMENT = /^([\p{ID_Continue}$]+)\s*=(?![=>])/gmu;

const withoutComments = (code: string) => code.replace(/\/\/.*|\/\*[^]*?\*\//g, "");

const namesDefined = (code: string) =>
  [DECLARATION, ASSIGNMENT].flatMap((pattern) => [...withoutComments(code).matchAll(pattern)].map(([, name]) => name));

/** Neither the stub of this answer cell, nor empty. */
function isFilledIn({ source }: Cell, origin: Cell): boolean {
  const essence = (text: string) => (origin.cell_type === "code" ? withoutComments(text) : text);
  return ["", visibleSource(origin)].every((blank) => !sameText(essence(blank), essence(source)));
}

/** What the answer cells define for the cells after them. An indented line is inside something else. */
const namesAskedFor = (answers: Cell[]) =>
  answers.flatMap(({ cell_type, source }) =>
    cell_type === "code"
      ? source.split("\n").flatMap((line) => (/^\S/.test(line) ? namesDefined(line).slice(0, 1) : []))
      : [],
  );

/** An added cell is an answer only if it defines what an answer cell is to define. Any other is scratch work. */
export function answersIn(submitted: Notebook, source: Notebook): "in place" | "in added cells" | undefined {
  const originOf = originFinder(source);
  const answers = source.cells.filter((cell) => isWrittenByStudent(gradingOf(cell).role));
  const isInPlace = (cell: Cell) => {
    const origin = originOf(cell);
    return origin !== undefined && answers.includes(origin) && isFilledIn(cell, origin);
  };
  if (submitted.cells.some(isInPlace)) return "in place";
  const asked = namesAskedFor(answers);
  const isAdded = (cell: Cell) =>
    cell.cell_type === "code" &&
    !originOf(cell) &&
    namesDefined(cell.source).some((name) => asked.includes(name)) &&
    source.cells.every((origin) => isFilledIn(cell, origin));
  return submitted.cells.some(isAdded) ? "in added cells" : undefined;
}
