import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Kernel } from "../../src/workbook/kernel/client.js";
import { PLOTLY_MIME } from "../../src/workbook/notebook/format.js";
import { printed, ROOT, scratchProject } from "../support/projects.js";
import { CELL_TABLE, expectHelp, expectOutcome, HELP_TABLE, TABLE_FILES } from "./cell-table.js";

let kernel;
const project = scratchProject(
  Object.fromEntries(Object.entries(TABLE_FILES).map(([path, text]) => [`notebooks/${path}`, text])),
  undefined,
  afterAll,
);
beforeAll(async () => {
  // Linked, as by `npm install PATH`, which is where a library's types have no name that a cell could write.
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/barrier-coverage"), "junction");
  for (const name of ["danfojs-node", "tslab"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  }
  kernel = await Kernel.start({ cwd: join(project, "notebooks") });
  return () => kernel.stop();
});

/** Runs cells that must succeed, and gives what the last one printed or came to. */
async function run(...cells) {
  let result;
  for (const cell of cells) {
    result = await kernel.execute(cell);
    expect(result.failure).toBeUndefined();
  }
  return printed(result).trim();
}

describe("output", () => {
  test("loses none of thousands of messages", async () => {
    for (const count of [511, 1, 3000]) {
      const cell = `for (let i = 0; i < ${count}; i++) (i % 2 ? console.error : console.log)(i);`;
      expect((await run(cell)).split("\n").map(Number)).toEqual([...Array(count).keys()]);
    }
  });

  test("a cell is over before the one queued behind it runs, so the kernel never looks idle at work", async () => {
    const marker = join(scratchProject(), "first-is-over");
    const first = kernel.execute("await new Promise((go) => setTimeout(go, 50));");
    const second = kernel.execute(`while (!require("node:fs").existsSync(${JSON.stringify(marker)}));`);
    expect((await first).status).toBe("ok");
    writeFileSync(marker, "");
    expect((await second).status).toBe("ok");
  });

  test("an updated display keeps only its last state", async () => {
    const cell = `import { newDisplay } from "tslab"; const bar = newDisplay(); bar.text("1"); bar.text("2");`;
    expect((await kernel.execute(cell)).outputs.map(({ data }) => data)).toEqual([{ "text/plain": "2" }]);
  });

  test("a figure comes in every format at once, and in its place among printed lines", async () => {
    const { outputs } = await kernel.execute(`import { show } from "barrier-coverage/workbook";
      console.log("before"); show({ data: [{ y: [1, 2] }], layout: {} }); console.log("after");`);
    expect(outputs.map(({ text, data }) => text ?? Object.keys(data).sort())).toEqual([
      "before\n",
      [PLOTLY_MIME, "text/html", "text/plain"],
      "after\n",
    ]);
  });
});

describe("failures", () => {
  test.each([
    [`await Promise.reject(new TypeError("later"))`, "TypeError", "later"],
    [`throw undefined`, "Error", "undefined"],
  ])("%s is an error with a name and a value", async (cell, ename, evalue) => {
    const { status, outputs, failure } = await kernel.execute(cell);
    expect(status).toBe("error");
    expect(failure).toMatchObject({ ename, evalue });
    expect(outputs).toEqual([{ output_type: "error", ...failure }]);
  });

  test.each([
    [false, "ok"],
    [true, "aborted"],
  ])("with stop_on_error %s, the cell sent behind a failure is %s", async (stopOnError, status) => {
    const results = await Promise.all(["throw 1", "2"].map((cell) => kernel.execute(cell, { stopOnError })));
    expect(results.map((result) => result.status)).toEqual(["error", status]);
  });

  test("a cell sent in answer to a failure runs", async () => {
    await kernel.execute("throw 1", { stopOnError: true });
    expect(await run("3")).toBe("3");
  });

  test("an earlier cell's stray error is shown, and does not fail the running one", async () => {
    await run(`const { promise, go } = (() => { let go = () => {}; return { promise: new Promise<void>((r) => (go = r)), go }; })();
      void promise.then(() => { throw new Error("old"); });`);
    const { status, outputs } = await kernel.execute("go()");
    expect([status, outputs]).toMatchObject(["ok", [{ output_type: "error", evalue: "old" }]]);
  });

  test("an unchecked cell runs whatever its types, and later cells know them", async () => {
    const cell = `import { Data } from "no-such-types"; const loose: number = "a";`;
    expect(await kernel.execute(cell, { typeCheck: false })).toEqual({ status: "ok", outputs: [] });
    expect((await kernel.execute("loose.length")).failure.evalue).toContain("type 'number'");
    expect((await kernel.execute("const = 1", { typeCheck: false })).failure.ename).toBe("TypeScriptError");
  });
});

describe("an interrupt", () => {
  const PAUSE = "new Promise((go) => setTimeout(go, 1))";
  test.each([
    "for (;;) tick();",
    "await 0; while (true) { tick(); }",
    "for (;;) { tick(); await 0; }",
    `for (;;) { tick(); await ${PAUSE}; }`,
    `for (;;) try { tick(); await ${PAUSE}.then(() => Promise.reject(1)); } catch {}`,
    `const helper = async () => { for (;;) await ${PAUSE}.then(tick); }; await helper();`,
    `for await (const _ of require("node:timers/promises").setInterval(1)) tick();`,
    "setTimeout(() => { for (;;) tick(); }); await new Promise(() => {});",
    "tick(); await new Promise(() => {});",
    `tick(); /(a+)+$/.test("a".repeat(60) + "b");`,
    "for (;;) console.log(tick());",
    "console.log = () => {}; for (;;) tick();",
  ])("stops `%s` and keeps the state", async (cell) => {
    const marker = join(scratchProject(), "started");
    await run(`let ticks = 0;
      function tick() { if (ticks++ === 0) require("node:fs").writeFileSync(${JSON.stringify(marker)}, ""); }`);
    const execution = kernel.execute(cell, { outputLimitBytes: Infinity });
    await expect.poll(() => existsSync(marker), { timeout: 60_000, interval: 10 }).toBe(true);
    kernel.interrupt();
    expect((await execution).failure.ename).toBe("Interrupted");
    const wait = "await new Promise((go) => setTimeout(go, 20));";
    expect(await run(`${wait} const before = ticks; ${wait} console.log(before > 0, ticks - before);`)).toBe("true 0");
  });

  test.skipIf(process.platform === "win32")("may also be a signal", async () => {
    await run("const kept = 7;");
    const signal = `process.kill(process.pid, "SIGINT");`;
    for (const cell of [`${signal} for (;;);`, `await 0; ${signal} await new Promise(() => {});`]) {
      expect((await kernel.execute(cell)).failure.ename).toBe("Interrupted");
    }
    expect(await run("kept")).toBe("7");
  });
});

describe("the table that both kernels are held to", () => {
  test.each(CELL_TABLE)("$name", async (row) => {
    for (const cell of row.before ?? []) await kernel.execute(cell);
    expectOutcome(row, (await kernel.execute(row.cell)).outputs);
  });

  test.each(HELP_TABLE)("help at $code", async (row) => {
    if (row.before) await run(row.before);
    await expectHelp(row, (type, content) => kernel.request(type, content));
  });
});

test("a file above the notebook's folder is imported, and read again once it is edited", async () => {
  const [file, cell] = [join(project, "outer.ts"), `import { edition } from "../outer.ts"; edition`];
  expect((await kernel.execute(cell)).failure.evalue).toContain("Cannot find module");
  writeFileSync(file, `console.log("loaded"); export const edition = 1;`);
  expect([await run(cell), await run(cell)]).toEqual(["loaded\n1", "1"]);
  writeFileSync(file, `export const edition = "two";`);
  expect(await run(`${cell}.toUpperCase()`)).toBe("TWO");
});

test("require has its resolve and its cache", async () => {
  expect(await run(`require("tslab"); require.resolve("tslab") in require.cache`)).toBe("true");
});

test("a package that only import can load is found from the notebook's folder", async () => {
  const folder = join(project, "node_modules/waits");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", exports: { import: "./index.js" } }));
  writeFileSync(join(folder, "index.js"), "export default await 5;");
  writeFileSync(join(folder, "index.d.ts"), "export default 5;");
  expect(await run(`import five from "waits"; five`)).toBe("5");
});

test("a result narrowed in one cell stays narrowed in the next", async () => {
  await run(`import { solve } from "barrier-coverage"; import { mustBeFeasible } from "barrier-coverage/workbook";
    const best = mustBeFeasible(solve({ range: 1, sensors: [{ x: 4 }], barriers: [{ start: 0, end: 2 }] }));`);
  expect(await run("best.lambda")).toBe("3");
  expect((await kernel.execute("best.sensorsNeeded")).failure.ename).toBe("TypeScriptError");
});

test.each([
  ["const a = 1", { status: "complete" }],
  ["  if (a) {\n", { status: "incomplete", indent: "    " }],
  ["f(1,", { status: "incomplete", indent: "" }],
  ["`open", { status: "incomplete", indent: "" }],
  ["const 1 = )", { status: "invalid" }],
  [`"open`, { status: "invalid" }],
])("is_complete of %j", async (code, reply) => {
  expect(await kernel.request("is_complete_request", { code })).toEqual(reply);
});
