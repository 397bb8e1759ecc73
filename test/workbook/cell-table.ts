/** Cells and what they must do, on either kernel. One kernel may run every row: no row needs a fresh one. */
import { expect } from "vitest";

const PLOTLY = "application/vnd.plotly.v1+json";
const SHORT = "{ range: 1, sensors: [{ x: 4 }], barriers: [{ start: 0, end: 4 }] }";
const ENOUGH = "{ range: 1, sensors: [{ x: 4 }], barriers: [{ start: 0, end: 2 }] }";

/** Put these in the notebook's folder. */
export const TABLE_FILES = {
  "lib/area.ts": `import { SIDE } from "./side.js";
export interface Square { side: number }
export const area = ({ side }: Square = { side: SIDE }) => side * side;
export function refuse(): never {
  throw new RangeError("refused");
}`,
  "lib/side.ts": "export const SIDE: number = await Promise.resolve(3);",
  "lib/tally.ts": "export let tally = 0; export const mark = () => void tally++;",
  "lib/wrong.ts": `export const wrong: number = "a";`,
  "lib/settings.json": `{ "range": 25 }`,
};

/**
 * A row runs `before`, whatever becomes of those cells, and then `cell`. Of that one's outputs:
 * `result` is the text of its execute_result, `printed` its stdout, `warning` its stderr, and `error` the name and
 * value of its error. A row that does not mention one of these expects none. `shows` lists the MIME types that its
 * last output must have, and `traceback` is the error's.
 */
export const CELL_TABLE = [
  { name: "a last expression is the result", cell: "1 + 2", result: "3" },
  {
    name: "a result is formatted as Node does",
    cell: "new Map([[1, { a: [null] }]])",
    result: "Map(1) { 1 => { a: [ null ] } }",
  },
  { name: "a string is shown as it reads", cell: `"a\\nb"`, result: "a\nb" },
  { name: "undefined is no result", cell: `console.log("a", 1, { b: "c" })`, printed: "a 1 { b: 'c' }\n" },
  { name: "a declaration is no result", cell: "1; const quiet = 2;" },
  { name: "an empty cell does nothing", cell: "// only this" },
  { name: "console.warn goes to stderr", cell: `console.warn("mind")`, warning: /^mind\n$/ },

  {
    name: "a false discriminant narrows",
    cell: `import { solve } from "barrier-coverage"; const r = solve(${SHORT}); if (!r.feasible) console.log(r.sensorsNeeded);`,
    printed: "2\n",
  },
  {
    name: "a constant from an earlier cell narrows, inside a callback too",
    before: [`import { solve } from "barrier-coverage"; const r = solve(${SHORT});`],
    cell: "r.feasible ? [] : [1].map(() => r.sensorsNeeded)",
    result: "[ 2 ]",
  },
  { name: "the library is ES2023", cell: "[3, 1, 2].toSorted().findLast((x) => x < 3)", result: "2" },
  {
    name: "for await works at the top level",
    cell: "async function* two() { yield 1; yield 2; } for await (const x of two()) console.log(x);",
    printed: "1\n2\n",
  },
  {
    name: "a type error stops the whole cell",
    cell: `console.log("ran");\nconst wrong: number = "a";`,
    error: ["TypeScriptError", "Type 'string' is not assignable to type 'number'."],
    traceback: [
      "Line 2: Type 'string' is not assignable to type 'number'.",
      `  const wrong: number = "a";`,
      "        ^",
    ],
  },
  { name: "a syntax error is one too", cell: "const = 1", error: ["TypeScriptError", expect.any(String)] },
  { name: "a page's globals are unknown", cell: "length", error: ["TypeScriptError", "Cannot find name 'length'."] },
  {
    name: "what is newer than the library gets no advice about compiler options",
    cell: "Map.groupBy([1], String)",
    error: [
      "TypeScriptError",
      expect.stringMatching(/'MapConstructor'\. Cells have the ES2023 library, and no web page\.$/),
    ],
  },
  {
    name: "an implicit any is a warning",
    cell: "const twice = (x) => 2 * x;\ntwice(4)",
    result: "8",
    warning: /^Warning, line 1: Parameter 'x' implicitly has an 'any' type\.\n {2}const twice.*\n {17}\^\n$/,
  },
  {
    name: "a possible undefined is a warning",
    cell: "[1].find((x) => x > 0).toFixed(1)",
    result: "1.0",
    warning: /line 1: Object is possibly 'undefined'/,
  },
  {
    name: "a cell may need strictness and offend it",
    cell: `import { solve } from "barrier-coverage"; const r = solve(${SHORT}); const id = (x) => x; id(r.feasible ? 0 : r.sensorsNeeded)`,
    result: "2",
    warning: /Parameter 'x'/,
  },
  {
    name: "a warning does not hide an error",
    cell: "const id = (x) => x; id(absent)",
    error: ["TypeScriptError", "Cannot find name 'absent'."],
  },
  {
    name: "warnings are kept short",
    cell: "function five(a, b, c, d, e) {}",
    warning: /^(Warning.*\n.*\n.*\n){3}And 2 more\.\n$/,
  },
  { name: "a check newer than TypeScript 5.0 is a warning", cell: "const some = [1] || 2;", warning: /always truthy/ },
  {
    name: "a type need not be nameable",
    before: [
      `import { instanceFigure } from "barrier-coverage/figures"; const figure = instanceFigure(${ENOUGH}); const fig = { ...figure, layout: { ...figure.layout, height: 500 } };`,
    ],
    cell: "fig.layout.height",
    result: "500",
  },

  {
    name: "types reach later cells",
    before: ["interface Point { x: number } type Pair<T> = [T, T]; class Box { size = 1; } enum Side { Left, Right }"],
    cell: "const pair: Pair<Point> = [{ x: new Box().size }, { x: Side.Right }]; pair",
    result: "[ { x: 1 }, { x: 1 } ]",
  },
  {
    name: "so do a namespace of types, and declared globals",
    before: ["namespace Shapes { export type Side = number; } declare global { var declared: string | undefined; }"],
    cell: "const side: Shapes.Side = 1; [side, typeof declared]",
    result: "[ 1, 'undefined' ]",
  },
  {
    name: "a value keeps its type in later cells",
    before: ["const word = String(1);"],
    cell: "word.toFixed()",
    error: ["TypeScriptError", expect.stringContaining("'toFixed' does not exist on type 'string'")],
  },
  {
    name: "a type and a value may share a name",
    before: ["type Unit = { n: number };", "const Unit = { n: 1 };"],
    cell: "const unit: Unit = Unit; unit.n",
    result: "1",
  },
  {
    name: "a name may be declared again, with another type",
    before: ["const again = 1;", `const again = "a";`],
    cell: "again.toUpperCase()",
    result: "A",
  },
  {
    name: "a literal constant widens as usual",
    before: ["const first = 1;"],
    cell: "let next = first; next = 2; next",
    result: "2",
  },
  {
    name: "a symbol stays unique, and an assertion still asserts",
    before: [
      `const key = Symbol(), keyed = { [key]: 1 }; const mustBeText: (x: unknown) => asserts x is string = () => {};`,
    ],
    cell: `const vague: unknown = "ab"; mustBeText(vague); keyed[key] + vague.length`,
    result: "3",
  },
  {
    name: "a cell may declare the names that compiled code uses",
    before: ["const exports = 1, module = 2;"],
    cell: "const Object = globalThis.Object; exports + module",
    result: "3",
  },
  {
    name: "a constant stays one",
    before: ["const fixed = 1;"],
    cell: "fixed = 2",
    error: ["TypeScriptError", expect.stringContaining("constant")],
  },
  {
    name: "a let stays one variable",
    before: [
      "let count = 0, [other] = [0]; function bump() { other++; return ++count; }",
      "count = 10; ({ other } = { other: 20 });",
    ],
    cell: "[bump(), count++, count, other]",
    result: "[ 11, 11, 12, 21 ]",
  },
  {
    name: "a var in a loop belongs to the cell",
    before: ["for (var step = 0; step < 3; step++);"],
    cell: "step",
    result: "3",
  },
  {
    name: "earlier names work in shorthand, and can be shadowed",
    before: ["const range = 2;"],
    cell: "[{ range }, ((range: number) => ({ range }))(5)]",
    result: "[ { range: 2 }, { range: 5 } ]",
  },
  {
    name: "a function sees the latest value from another cell",
    before: ["const rate: number = 1;", "const scaled = (x: number) => rate * x;"],
    cell: "const old = scaled(2); const rate = 5; [old, scaled(2)]",
    result: "[ 2, 10 ]",
  },
  {
    name: "a cell's names do not leak into libraries",
    before: ["const JSON = 1, close = 2;"],
    cell: "const seen = [typeof globalThis.JSON, close]; const JSON = globalThis.JSON; seen",
    result: "[ 'object', 2 ]",
  },
  {
    name: "an import reaches later cells",
    before: [`import * as bc from "barrier-coverage"; import { solve as best, Instance } from "barrier-coverage";`],
    cell: `const one: Instance = ${ENOUGH}; [best === bc.solve, best(one).feasible]`,
    result: "[ true, true ]",
  },
  {
    name: "imports come first, and may be dynamic",
    cell: `const same = decide === (await import("barrier-coverage")).decide; import { decide } from "barrier-coverage"; same`,
    result: "true",
  },
  {
    name: "export changes nothing",
    before: ["export const shared = 4; export function half() { return shared / 2; }"],
    cell: "shared + half()",
    result: "6",
  },
  {
    name: "what was defined before a throw is kept",
    before: [
      "const late = 0;",
      `const early = 1; function hoisted() { return 2; } globalThis.JSON.parse("{"); const late = "new";`,
    ],
    cell: "[early, hoisted(), late.toFixed()]",
    result: "[ 1, 2, '0' ]",
  },
  {
    name: "what was not reached is unknown",
    before: [`globalThis.JSON.parse("{"); const unreached = 1;`],
    cell: "unreached",
    error: ["TypeScriptError", "Cannot find name 'unreached'."],
  },

  {
    name: "a runtime error shows its lines",
    cell: `type Erased = number;\nfunction inner(): Erased {\n  throw new RangeError("too far");\n}\n\ninner();`,
    error: ["RangeError", "too far"],
    traceback: ["RangeError: too far", `  Line 3, in inner: throw new RangeError("too far");`, "  Line 6: inner();"],
  },
  {
    name: "so does one after an await",
    cell: "await 0;\nnew Array(-1);",
    error: ["RangeError", expect.any(String)],
    traceback: [expect.any(String), "  Line 2: new Array(-1);"],
  },
  {
    name: "a line of an earlier cell says which",
    before: [`function fail() { throw new Error("no"); }`],
    cell: "fail()",
    error: ["Error", "no"],
    traceback: [
      "Error: no",
      expect.stringMatching(/^ {2}Cell \[\d+\], line 1, in fail: function fail/),
      "  Line 1: fail()",
    ],
  },
  {
    name: "an error in the library shows the call",
    cell: `import { solve } from "barrier-coverage";\nsolve({ range: -1, sensors: [], barriers: [] });`,
    error: ["InputError", expect.stringContaining("range")],
    traceback: [expect.any(String), expect.stringMatching(/^ {2}Line 2: solve/)],
  },
  {
    name: "an error names its causes",
    cell: `throw new Error("failed", { cause: new AggregateError([new RangeError("far"), 7], "both") });`,
    error: ["Error", "failed"],
    traceback: [
      "Error: failed",
      expect.stringContaining("Line 1"),
      "Caused by AggregateError: both",
      "Caused by RangeError: far",
      "Caused by 7",
    ],
  },
  {
    name: "but not one that it quotes, or itself",
    cell: `const root = new Error("far"); throw (root.cause = new Error("too far", { cause: root }));`,
    error: ["Error", "too far"],
    traceback: ["Error: too far", expect.stringContaining("Line 1")],
  },
  { name: "anything may be thrown", cell: `throw "text"`, error: ["Error", "'text'"] },
  {
    name: "an unhandled rejection is an error",
    cell: `void Promise.reject(new TypeError("dropped"));`,
    error: ["TypeError", "dropped"],
  },
  {
    name: "so is an error in a callback",
    cell: `setTimeout(() => { throw new Error("stray"); }); await new Promise((go) => setTimeout(go, 50));`,
    error: ["Error", "stray"],
  },

  {
    name: "a bare figure is a plot",
    cell: `({ data: [{ y: [1, 2] }], layout: { title: { text: "Two" } } })`,
    result: "Two",
    shows: [PLOTLY],
  },
  {
    name: "an object needs no brackets",
    cell: `{ data: [{ y: [1] }], layout: {} }`,
    result: "Figure",
    shows: [PLOTLY],
  },
  { name: "whatever its first key", cell: `// note\n{ "a b": 1, λ: 2 }`, result: "{ 'a b': 1, 'λ': 2 }" },
  { name: "or with one shorthand", before: ["const λ = 2;"], cell: "{ λ }", result: "{ 'λ': 2 }" },
  { name: "a labelled block is still a block", cell: `{ once: for (;;) break once; }` },
  ...["plot()", "plot.line()"].map((call) => ({
    name: `danfo's ${call} says what to use`,
    cell: `import { Series } from "danfojs-node"; new Series([7]).${call}`,
    error: ["TypeScriptError", expect.any(String)],
    traceback: expect.arrayContaining([expect.stringContaining("Use show")]),
  })),
  { name: "other data is not", cell: "({ data: [{ x: 1 }] })", result: "{ data: [ { x: 1 } ] }" },
  ...["surface", "heatmap", "scatter3d"].map((type) => ({
    name: `show takes a ${type}`,
    cell: `import { show } from "barrier-coverage/workbook"; const any = { data: [{ type: "${type}", z: [[1, 2], [3, 4]] }] }; show(any);`,
    shows: [PLOTLY],
  })),
  {
    name: "a misspelt key of a trace is an error",
    cell: `import { show } from "barrier-coverage/workbook"; show({ data: [{ y: [1], nmae: "a" }] });`,
    error: ["TypeScriptError", expect.stringContaining("nmae")],
  },
  {
    name: "a bare DataFrame is a table",
    cell: `import { DataFrame } from "danfojs-node"; new DataFrame({ a: [1, 2] }).add(1)`,
    result: "a\n2\n3",
    shows: ["text/html"],
  },
  {
    name: "a logged DataFrame is its rows",
    cell: `import { DataFrame } from "danfojs-node"; console.log(new DataFrame({ a: [1], b: [2] }))`,
    printed: "a\tb\n1\t2\n",
  },
  {
    name: "a bare Series is a table",
    cell: `import { Series } from "danfojs-node"; new Series([7])`,
    result: "0\n7",
    shows: ["text/html"],
  },
  {
    name: "danfo's plot says what to use",
    cell: `import { Series } from "danfojs-node"; new Series([7]).plot("here").line()`,
    error: ["Error", expect.stringContaining("Use show")],
  },

  {
    name: "a cell imports a TypeScript file",
    cell: `import { area, type Square } from "./lib/area.ts"; const two: Square = { side: 2 }; [area(two), area()]`,
    result: "[ 4, 9 ]",
  },
  {
    name: "an import follows its file's variable in later cells",
    before: [`import { mark, tally } from "./lib/tally.ts";`],
    cell: "const was = tally; mark(); tally - was",
    result: "1",
  },
  { name: "and JSON", cell: `import settings from "./lib/settings.json"; settings`, result: "{ range: 25 }" },
  {
    name: "an error in a file shows its line",
    cell: `import { refuse } from "./lib/area"; refuse()`,
    error: ["RangeError", "refused"],
    traceback: [
      expect.any(String),
      `  area.ts, line 5, in refuse: throw new RangeError("refused");`,
      expect.stringContaining("Line 1"),
    ],
  },
  {
    name: "so does a type error in one",
    cell: `import { wrong } from "./lib/wrong.js";`,
    error: ["TypeScriptError", expect.any(String)],
    traceback: [expect.stringMatching(/^wrong\.ts, line 1: /), expect.any(String), expect.any(String)],
  },
  {
    name: "a cell tagged @module is a file",
    before: ["/** @module tagged */ export const inside = 8;"],
    cell: `import { inside } from "./tagged"; inside`,
    result: "8",
  },
];

/** @param outputs Those of the row's `cell`, as a notebook stores them. */
export function expectOutcome(row, outputs) {
  const joined = (text) => [text].flat().join("");
  const stream = (name) => outputs.flatMap((output) => (output.name === name ? joined(output.text) : [])).join("");
  const ofType = (type) => outputs.filter(({ output_type }) => output_type === type);
  expect(ofType("error").map(({ ename, evalue }) => [ename, evalue])).toEqual(row.error ? [row.error] : []);
  if (row.traceback) expect(ofType("error")[0].traceback).toEqual(row.traceback);
  expect(stream("stdout")).toBe(row.printed ?? "");
  expect(stream("stderr")).toMatch(row.warning ?? /^$/);
  expect(ofType("execute_result").map(({ data }) => joined(data["text/plain"]))).toEqual(
    row.result ? [row.result] : [],
  );
  if (row.shows) expect(Object.keys(outputs.at(-1).data)).toEqual(expect.arrayContaining(row.shows));
}

/** `‸` is the cursor. `matches` must be among the completions, and `says` in the text of Shift-Tab. */
export const HELP_TABLE = [
  {
    before: `import { solve } from "barrier-coverage"; const mySite = ${ENOUGH};`,
    code: "mySi‸",
    matches: ["mySite"],
    replaces: "mySi",
  },
  { code: `"😀"; mySite.ra‸`, matches: ["range"], replaces: "ra" },
  {
    before: "const inner = { $a: 1, _b: 2, c: 3 };",
    code: "inner.‸",
    matches: ["c", "_b", "$a"],
    first: "c",
    replaces: "",
  },
  { code: "solve(mySite, { sp‸", matches: ["spare"], replaces: "sp" },
  { code: `solve(mySite, { spare: "st‸" })`, matches: ["stay"], replaces: "st" },
  { code: "sol‸ve", says: /^function solve\(instance: .*\n\n\w/s },
  { code: "solve(‸", says: /^solve\(instance: .*\n\n\w/s },
  { code: "solve(mySite, ‸)", says: /^solve\(instance: / },
  { code: "solve(mySite‸)", says: /^const mySite: .*In the call solve\(/s },
  {
    before: "/** How far it may go. */\nconst budget = 2;",
    code: "budget‸",
    says: /^const budget: 2\n\nHow far it may go\.$/,
  },
];

/** @param request Sends a Jupyter request of a type with a content, and gives the content of the reply. */
export async function expectHelp({ code: marked, matches, first, replaces, says }, request) {
  const [code, cursor_pos] = [marked.replace("‸", ""), [...marked].indexOf("‸")];
  const reply = await request(says ? "inspect_request" : "complete_request", { code, cursor_pos, detail_level: 0 });
  if (says) return expect(reply.data["text/plain"]).toMatch(says);
  expect(reply.matches).toEqual(expect.arrayContaining(matches));
  if (first) expect(reply.matches[0]).toBe(first);
  expect([...code].slice(reply.cursor_start, reply.cursor_end).join("")).toBe(replaces);
}
