/** Lets a test try what a lesson tells its reader to try, on the lesson's own code and without a kernel. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import * as library from "../../src/index.js";
import * as io from "../../src/io/index.js";
import * as paper from "../../src/paper/index.js";
import { mustBeFeasible } from "../../src/workbook/check.js";
import { readNotebook } from "../../src/workbook/notebook/format.js";

const FOLDER = fileURLToPath(new URL("../../notebooks/", import.meta.url));
const IMPORTED = { ...library, ...io, ...paper, mustBeFeasible };
const AsyncFunction = (async () => {}).constructor;

export const LESSONS = readdirSync(FOLDER).filter((name) => /^\d\d-.*\.ipynb$/.test(name));

export const cellsOf = (lesson: number) => readNotebook(join(FOLDER, LESSONS[lesson - 1])).cells;

const parse = (source: string) => ts.createSourceFile("lesson.ts", source, ts.ScriptTarget.Latest, true);

/** The names under a node, but for those of properties. */
function namesIn(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isPropertyAccessExpression(node)) return namesIn(node.expression);
  if (ts.isPropertyAssignment(node)) return namesIn(node.initializer);
  return node.getChildren().flatMap(namesIn);
}

function declaredBy(statement: ts.Statement): string[] {
  if (ts.isFunctionDeclaration(statement)) return [statement.name.text];
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
}

/**
 * The value of an expression at the end of a lesson. Only the declarations that it needs are run.
 * @param edits Pieces of the lesson's code, each with what the reader types in its place.
 * @param added A cell that the reader adds at the end.
 */
export function inLesson(lesson: number, expression: string, edits: Record<string, string> = {}, added = "") {
  const cells = cellsOf(lesson).filter((cell) => cell.cell_type === "code");
  let source = [...cells.map((cell) => cell.source), added].join("\n;");
  for (const [before, after] of Object.entries(edits)) {
    if (!source.includes(before)) throw new Error(`Lesson ${lesson} has no "${before}".`);
    source = source.replace(before, after);
  }
  const needed = new Set(namesIn(parse(expression)));
  const kept = [];
  for (const statement of parse(source).statements.toReversed()) {
    if (!declaredBy(statement).some((name) => needed.has(name))) continue;
    kept.unshift(statement.getText());
    for (const name of namesIn(statement)) needed.add(name);
  }
  const script = ts.transpile(kept.join("\n"), { target: ts.ScriptTarget.ES2023 });
  const located = script.replaceAll('"data/', `${JSON.stringify(FOLDER)} + "data/`);
  return AsyncFunction(...Object.keys(IMPORTED), `{ ${located}; return (${expression}); }`)(...Object.values(IMPORTED));
}

export const optimumOf = (instance, options?) => mustBeFeasible(library.solve(instance, options)).lambda;

const changed = (items, at, change) => items.with(at, { ...items[at], ...change });

/** The instance with one sensor changed, which is given by its id, or by its place in the list from 1. */
export function withSensor(instance, name: string | number, change) {
  const at = typeof name === "number" ? name - 1 : instance.sensors.findIndex(({ id }) => id === name);
  if (!instance.sensors[at]) throw new Error(`There is no sensor ${name}.`);
  return { ...instance, sensors: changed(instance.sensors, at, change) };
}

/** Barriers count from 1. */
export const withBarrier = (instance, k: number, change) => ({
  ...instance,
  barriers: changed(instance.barriers, k - 1, change),
});

export const plusSensors = (instance, ...sensors) => ({ ...instance, sensors: [...instance.sensors, ...sensors] });

export const everySensor = (instance, change) => ({
  ...instance,
  sensors: instance.sensors.map((sensor, at) => ({ ...sensor, ...change(sensor, at) })),
});

/** The folded text under each of a lesson's things to try; undefined where there is none. */
export function answersOf(lesson: number): (string | undefined)[] {
  const { source } = cellsOf(lesson).find((cell) => cell.source.includes("## Things to try"));
  const items = source
    .slice(source.indexOf("## Things to try"))
    .split(/^\d+\. /m)
    .slice(1);
  return items.map((item) => /<details><summary>\w+<\/summary>(.+)<\/details>/s.exec(item)?.[1]);
}
