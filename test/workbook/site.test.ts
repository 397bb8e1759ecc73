/** The parts of the browser edition that need no browser. */
import { spawnSync } from "node:child_process";
import { Console } from "node:console";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { Writable } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { wholeSite } from "../../src/classroom/handout/whole-site.js";
import { cached } from "../../src/workbook/browser/cache.js";
import { withOverflow } from "../../src/workbook/browser/extension/storage.js";
import { serveFolder } from "../../src/workbook/browser/serve.js";
import { writeSite } from "../../src/workbook/browser/site.js";
import { nodeLikeConsole } from "../../src/workbook/browser/workers/console.js";
import { Outlet } from "../../src/workbook/browser/workers/outlet.js";
import { formatNotebook } from "../../src/workbook/notebook/format.js";
import { notebookOf, ROOT, scratchProject } from "../support/projects.js";

const LESSON = formatNotebook(notebookOf("1"));
const SOURCE = readFileSync(join(ROOT, "notebooks/assignments/1-greedy.ipynb"), "utf8");

describe("what is published", () => {
  test("lessons, data and students' copies, and nothing else", () => {
    const { files, handIn } = wholeSite(
      scratchProject({
        "01.ipynb": LESSON,
        "misplaced.ipynb": SOURCE,
        "plan.csv": "",
        "data/a.csv": "x",
        "private/mine.ipynb": LESSON,
        "assignments/1.ipynb": SOURCE,
        "assignments/1.ipynb.bak": SOURCE,
        "assignments/.ipynb_checkpoints/1.ipynb": SOURCE,
      }),
    );
    expect([...new Map(files).keys()]).toEqual(["01.ipynb", "data/a.csv", "assignments/1.ipynb", "misplaced.ipynb"]);
    expect(handIn).toEqual(["assignments/1.ipynb", "misplaced.ipynb"]);
    expect([...files].filter(([, content]) => content.includes("BEGIN SOLUTION"))).toEqual([]);
  });

  test.each([
    ["data/old.json", SOURCE],
    ["data/quiz.ipynb", SOURCE],
    ["assignments/worked.ipynb", LESSON],
    ["draft.ipynb", formatNotebook(notebookOf("// BEGIN SOLUTION\n42\n// END SOLUTION"))],
    ["damaged.ipynb", "{"],
  ])("%s is refused by name", (path, content) => {
    expect(() => wholeSite(scratchProject({ "01.ipynb": LESSON, [path]: content }))).toThrow(path);
  });

  test.each([
    "100%.csv",
    "a:b.csv",
    "../outside.csv",
    "/top.csv",
    "index.ipynb",
    "Playground.ipynb",
    "lab/index.ipynb",
  ])("a site that cannot hold %s says so, and writes nothing", async (path) => {
    const folder = scratchProject();
    await expect(writeSite({ files: [[path, LESSON]] }, folder)).rejects.toThrow(path);
    expect(readdirSync(folder)).toEqual([]);
  });

  test("without Python the command says what is needed, and keeps the last site", () => {
    const project = scratchProject({ "notebooks/01.ipynb": LESSON, "build/site/index.html": "last" });
    const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "dist/classroom/commands/site.js")], {
      cwd: project,
      env: { ...process.env, PYTHON: join(project, "absent"), BARRIER_COVERAGE_CACHE: join(project, "cache") },
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("The site needs Python once")]);
    expect(readdirSync(join(project, "build"), { recursive: true })).toEqual(["site", join("site", "index.html")]);
  });
});

test("a step is done once, and one that failed leaves nothing behind", async () => {
  const home = scratchProject();
  vi.stubEnv("BARRIER_COVERAGE_CACHE", home);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(cached("step", "a", () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  const fill = vi.fn();
  for (const key of ["a", "a", "b"]) await cached("step", key, fill);
  expect([fill.mock.calls.length, readdirSync(join(home, "step"))]).toEqual([2, ["a", "b"]]);
});

test("the server gives its folder and nothing beside it, and names a port that is taken", async () => {
  const project = scratchProject({ "site/index.html": "front", "site-private/key": "", key: "" });
  const { address, server } = await serveFolder(join(project, "site"), { base: "/sub/" });
  onTestFinished(() => void server.close());
  const { port } = server.address();
  const status = (path) =>
    new Promise((resolve) => get({ host: "127.0.0.1", port, path }, (reply) => resolve(reply.resume().statusCode)));
  expect(await (await fetch(address)).text()).toBe("front");
  for (const path of ["/", "/sub/../key", "/sub/..%2Fkey", "/sub/..%2Fsite-private/key", "/sub/%"]) {
    expect(await status(path), path).toBe(404);
  }
  await expect(serveFolder(project, { port })).rejects.toThrow(`Cannot serve on port ${port}`);
});

test("the browser's console prints what Node's does", () => {
  function transcript(makeConsole) {
    const lines = [];
    const console = makeConsole((name, text) => lines.push([name, text]));
    console.log("%d%% of %s", 5, "it", { a: [1n, -0, new Set([NaN])] }, Float64Array.of(0.1), Outlet);
    console.info(Array.from({ length: 120 }, (_, at) => at));
    console.group("outer");
    console.error("two\nlines");
    console.dir({ a: { b: { c: { d: 1 } } } }, { depth: 0 });
    console.groupEnd();
    console.assert(false, "%s fails", "this");
    console.assert(true, "silent");
    for (const label of ["a", "a", undefined]) console.count(label);
    console.table([{ a: 1, b: "x" }, { b: [1, 2, 3, 4], c: { p: 1, q: 2, r: 3 } }, 7]);
    console.table({ row: { a: 1, b: 2 } }, ["b"]);
    console.table([[1, 2], [3]]);
    console.table(new Map([["k", 1]]));
    console.table(new Set([2]));
    console.table("plain");
    return lines;
  }
  const stream = (name, print) =>
    new Writable({ write: (chunk, _encoding, done) => (print(name, String(chunk)), done()) });
  const onNode = transcript((print) => new Console(stream("stdout", print), stream("stderr", print)));
  expect(transcript(nodeLikeConsole)).toEqual(onNode);
});

describe("a cell's output", () => {
  function outletInto(sent) {
    return new Outlet({ print: (name, text) => sent.push({ name, text }), display: (data) => sent.push({ data }) });
  }

  test("arrives whole and in order, in few messages", () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const sent = [];
    const outlet = outletInto(sent);
    const lines = Array.from({ length: 10_000 }, (_, at) => `${at}\n`);
    for (const line of lines) outlet.print("stdout", line);
    outlet.display({ "text/plain": "figure" });
    outlet.print("stderr", "late");
    vi.runAllTimers();
    expect(sent.map(({ text = "|" }) => text).join("")).toBe(`${lines.join("")}|late`);
    expect(sent.length).toBeLessThan(40);
  });

  test.each([
    ["50000 characters", (outlet) => outlet.print("stdout", "x".repeat(1000))],
    ["500 outputs", (outlet) => outlet.display({})],
  ])("ends with a notice after %s, until the next cell", (limit, emit) => {
    const sent = [];
    const outlet = outletInto(sent);
    for (let count = 0; count < 2000; count++) emit(outlet);
    expect(sent.filter(({ name }) => name === "stderr")).toEqual([sent.at(-1)]);
    expect(sent.at(-1).text).toContain(limit);
    outlet.beginCell();
    outlet.display({ next: 1 });
    expect(sent.at(-1)).toEqual({ data: { next: 1 } });
  });
});

test("what a full store refuses is held, and is stored when a deletion makes room", async () => {
  const disk = new Map();
  const reports = [];
  const store = withOverflow(
    {
      getItem: async (key) => disk.get(key) ?? null,
      keys: async () => [...disk.keys()],
      iterate: async (visit) => disk.forEach(visit),
      removeItem: async (key) => void disk.delete(key),
      async setItem(key, value) {
        if (disk.size > 0) throw new Error("full");
        disk.set(key, value);
      },
    },
    (held) => reports.push(held),
  );
  await store.setItem("a", 1);
  await store.setItem("b", 2);
  expect([await store.getItem("b"), await store.keys(), reports]).toEqual([2, ["a", "b"], [0, 1]]);
  await store.removeItem("a");
  expect([[...disk], reports.at(-1)]).toEqual([[["b", 2]], 0]);
});
