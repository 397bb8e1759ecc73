import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Kernel } from "../../src/workbook/kernel/client.js";
import { PLOTLY_MIME } from "../../src/workbook/notebook/format.js";
import { printed, ROOT, scratchProject } from "../support/projects.js";

let kernel;
beforeAll(async () => {
  kernel = await Kernel.start({ cwd: join(ROOT, "notebooks") });
});
afterAll(() => kernel.stop());

/** Runs cells that must succeed, and gives what the last one printed. */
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
      const lines = await run(`for (let i = 0; i < ${count}; i++) console.log(i);`);
      expect(lines.split("\n").map(Number)).toEqual([...Array(count).keys()]);
    }
  });

  test("a warning is neither a failure nor on stderr, where nbgrader would take it for one", async () => {
    expect(await kernel.execute(`console.warn("mind")`)).toEqual({
      status: "ok",
      outputs: [{ output_type: "stream", name: "stdout", text: "mind\n" }],
    });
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
    expect(outputs.map(({ text, data }) => text ?? Object.keys(data))).toEqual([
      "before\n",
      [PLOTLY_MIME, "text/html", "text/plain"],
      "after\n",
    ]);
  });
});

describe("failures", () => {
  test.each([
    [`throw new RangeError("too far")`, "RangeError", "too far"],
    [`await Promise.reject(new TypeError("later"))`, "TypeError", "later"],
    [`throw "text"`, "Error", "'text'"],
    [`throw undefined`, "Error", "undefined"],
    [`const wrong: number = "a"`, "TypeScriptError", "Type 'string' is not assignable to type 'number'."],
    [`const = 1`, "TypeScriptError", expect.any(String)],
    ["length", "TypeScriptError", "Cannot find name 'length'."],
  ])("%s is an error with a name and a value", async (cell, ename, evalue) => {
    const { status, outputs, failure } = await kernel.execute(cell);
    expect(status).toBe("error");
    expect(failure).toMatchObject({ ename, evalue });
    expect(outputs).toEqual([{ output_type: "error", ...failure }]);
  });

  test("a traceback names the functions, and no file", async () => {
    const { failure } = await kernel.execute(`function inner() { throw new Error("no"); }
      function outer() { inner(); }
      outer();`);
    expect(failure.traceback).toEqual(["Error: no", "    in inner", "    in outer"]);
  });

  test("a type error points at the column that was typed", async () => {
    const line = "const pair = { Math, absent };";
    const { failure } = await kernel.execute(`\n${line.replace("absent", "key: absent")}`);
    expect(failure.traceback[0]).toBe("Line 2: Cannot find name 'absent'.");
    expect(failure.traceback[2].indexOf("^")).toBe(failure.traceback[1].indexOf("absent"));
  });

  test.each([
    [false, "ok"],
    [true, "aborted"],
  ])("with stop_on_error %s, the cell sent behind a failure is %s", async (stopOnError, status) => {
    const results = await Promise.all(["throw 1", "2"].map((cell) => kernel.execute(cell, { stopOnError })));
    expect(results.map((result) => result.status)).toEqual(["error", status]);
    await expect.poll(async () => (await kernel.execute("3")).status, { timeout: 10_000 }).toBe("ok");
  });

  test("an error in a stray callback is reported, and the kernel lives", async () => {
    const cell = `setTimeout(() => { throw new Error("stray"); }); await new Promise((go) => setTimeout(go, 20));`;
    expect(await run(cell)).toContain("Uncaught error: Error: stray");
  });

  test.skipIf(process.platform === "win32")("an interrupt stops a loop and keeps the state", async () => {
    await run("const kept = 7;");
    expect((await kernel.execute(`process.kill(process.pid, "SIGINT"); for (;;);`)).status).toBe("error");
    expect(await run("kept")).toBe("7");
  });
});

describe("names from earlier cells", () => {
  test("work in shorthand", async () => {
    await run(`import { sep } from "node:path/posix"; const range = 2; function twice(x: number) { return 2 * x; }`);
    expect(await run("console.log({ range, sep, nested: { range } })")).toBe(
      "{ range: 2, sep: '/', nested: { range: 2 } }",
    );
    expect(await run("({ twice }).twice(range)")).toBe("4");
    expect(await run("((range) => ({ range }))(5)")).toBe("{ range: 5 }");
  });

  test("work in patterns", async () => {
    await run("const point = { east: 1, north: 2 }; let east = 0;");
    expect(await run("const { north: up } = point; ({ east } = point); [east, up]")).toBe("[ 1, 2 ]");
  });

  test("a let stays one variable", async () => {
    await run("let count = 0, [other] = [0]; function bump() { other++; return ++count; }");
    expect(await run("count = 10; other = 20;", "[bump(), count, other]")).toBe("[ 11, 11, 21 ]");
    expect(await run("let count = 100;", "count += 1; count")).toBe("101");
    expect(await run(`const count = "now a constant";`, "count")).toBe("now a constant");
  });

  test("a result narrowed in one cell stays narrowed in the next", async () => {
    await run(`import { solve } from "barrier-coverage"; import { mustBeFeasible } from "barrier-coverage/workbook";
      const best = mustBeFeasible(solve({ range: 1, sensors: [{ x: 4 }], barriers: [{ start: 0, end: 2 }] }));`);
    expect(await run("best.lambda")).toBe("3");
    expect((await kernel.execute("best.sensorsNeeded")).failure.ename).toBe("TypeScriptError");
  });
});
