import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Kernel } from "../../src/workbook/kernel/client.js";
import { describeFailures, runNotebook } from "../../src/workbook/notebook/run.js";
import { isAlive } from "../support/processes.js";
import { code, markdown, notebookOf, printed, ROOT, scratchProject } from "../support/projects.js";

const statuses = ({ results }) => results.map(({ status }) => status);
const expectGone = (pid) => expect.poll(() => isAlive(pid), { timeout: 20_000 }).toBe(false);

test("stops at the first unexpected failure, names it, and clears the outputs after it", async () => {
  const stale = { ...code("1"), outputs: [{ output_type: "stream", name: "stdout", text: "old" }], execution_count: 9 };
  const notebook = notebookOf(
    markdown("# T"),
    code("throw 0", { tags: ["raises-exception"] }),
    `throw new Error("x")`,
    stale,
  );
  const run = await runNotebook(notebook);
  expect(statuses(run)).toEqual(["error", "error", "not-run"]);
  expect(describeFailures(run)).toBe(
    `cell 3 (throw new Error("x")) failed:\n  Error: x\n    Line 1: throw new Error("x")`,
  );
  expect(run.notebook.cells[3]).toMatchObject({ outputs: [], execution_count: null });
  expect(notebook.cells[3].execution_count).toBe(9);
});

test("keeps going past every kind of fault, with the earlier cells' state, in the given folder and environment", async () => {
  const cwd = scratchProject();
  const notebook = notebookOf(
    "const kept = [process.cwd(), process.env.GIVEN, process.env.PATH ?? 'no path'];",
    "throw 1",
    "for (;;) console.log('x'.repeat(1000));",
    "const hoard = []; for (;;) hoard.push(new Float64Array(1e6).fill(1));",
    "process.exit(3)",
    "console.log(JSON.stringify(kept))",
  );
  const limits = { outputLimitBytes: 50_000, memoryLimitMb: 800 };
  const run = await runNotebook(notebook, { cwd, env: { GIVEN: "yes", PATH: "" }, keepGoing: true, ...limits });
  expect(statuses(run)).toEqual(["ok", "error", "output-limit", "memory-limit", "died", "ok"]);
  expect(printed(run.notebook.cells[2]).length).toBeLessThan(50_000);
  expect(run.results[4].failure.evalue).toContain("exit code 3");
  expect(JSON.parse(printed(run.notebook.cells[5]))).toEqual([realpathSync(cwd), "yes", ""]);
});

test("a time-out ends a loop after an await, and every process that the kernel started", async () => {
  const kernel = await Kernel.start();
  const started = await kernel.execute(`import { spawn } from "node:child_process";
    const start = (detached: boolean) => spawn(process.execPath, ["-e", "setTimeout(() => {}, 6e4)"], { detached }).pid;
    console.log(JSON.stringify([process.pid, start(false), start(true)]));`);
  const pids = JSON.parse(printed(started));
  expect(pids.map(isAlive)).toEqual([true, true, true]);
  expect((await kernel.execute("await 0; for (;;);", { timeoutMs: 1000 })).status).toBe("timeout");
  await Promise.all(pids.map(expectGone));
});

test("a busy kernel does not outlive a runner that is killed", async () => {
  const client = pathToFileURL(join(ROOT, "dist/workbook/kernel/client.js"));
  const script = `const kernel = await (await import(${JSON.stringify(client)})).Kernel.start();
    const { outputs } = await kernel.execute("process.pid");
    kernel.execute("for (;;);");
    setTimeout(() => console.log(outputs[0].data["text/plain"]), 500);`;
  const runner = spawn(process.execPath, ["--input-type=module", "-e", script], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const pid = Number(String(await once(runner.stdout, "data")));
  expect(isAlive(pid)).toBe(true);
  runner.kill("SIGKILL");
  await expectGone(pid);
});

test("a kernel that cannot start says so", async () => {
  await expect(Kernel.start({ cwd: join(scratchProject(), "absent") })).rejects.toThrow("The kernel did not start");
});

test("a signal ends the run, and the cells that it cut off count as not run", async () => {
  const [controller, started] = [new AbortController(), join(scratchProject(), "started")];
  const spin = `require("fs").writeFileSync(${JSON.stringify(started)}, ""); for (;;);`;
  const run = runNotebook(notebookOf("1", spin, "2"), { keepGoing: true, signal: controller.signal });
  await expect.poll(() => existsSync(started), { timeout: 90_000 }).toBe(true);
  controller.abort();
  expect(statuses(await run)).toEqual(["ok", "not-run", "not-run"]);
});

test("a kernel can be stopped while a flood of its output is still being read", async () => {
  const kernel = await Kernel.start();
  const sent = join(scratchProject(), "sent");
  const flood = `for (let i = 0; i < 30000; i++) console.log(i); require("fs").writeFileSync(${JSON.stringify(sent)}, "");`;
  const execution = kernel.execute(flood, { outputLimitBytes: 1000 });
  // Blocking lets the backlog build up. The fault that this guards against is an unhandled rejection.
  const [asleep, deadline] = [new Int32Array(new SharedArrayBuffer(4)), Date.now() + 90_000];
  while (!existsSync(sent) && Date.now() < deadline) Atomics.wait(asleep, 0, 0, 50);
  expect((await execution).status).toBe("output-limit");
});
