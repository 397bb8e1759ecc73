import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseArguments } from "../../src/cli/arguments.js";
import { COMMANDS } from "../../src/cli/commands.js";
import { run } from "../../src/cli/run.js";
import { progress, tell } from "../../src/cli/terminal.js";
import { solve } from "../../src/index.js";
import { ROOT, scratchProject } from "../support/projects.js";
import { runCommand, start } from "./run-command.js";

const INSTANCE = {
  range: 1,
  barriers: [{ start: -4, end: 0 }],
  sensors: [
    { id: "a", x: -3, y: 1 },
    { id: "b", x: 2, y: 4 },
    { id: "c", x: 50, y: 9 },
  ],
};
const FILES = {
  "instance.json": JSON.stringify(INSTANCE),
  "sensors.csv": "id,x,y\na,-3,1\nb,2,4\nc,50,9\n",
  "gps.csv": "id,lat,lon\na,50.001,10\nb,49.999,10.002\nc,50.02,10\n",
};
const TABLE = "sensors.csv --range 1 --barrier -4:0";

function project(files = {}) {
  const folder = scratchProject({ ...FILES, ...files });
  return { folder, at: (name) => join(folder, name), command: (line, input = "") => runCommand(folder, line, input) };
}

describe("solve", () => {
  test("tells a person λ*, the reason and the moves", async () => {
    const { status, stdout, stderr } = await project().command(`solve ${TABLE} --spare stay`);
    expect([status, stderr]).toEqual([0, 'Read 3 sensors from sensors.csv: id = "id", x = "x", y = "y".\n']);
    expect(stdout).toMatch(/^λ\* = 5\nWhy it cannot be less: .*\bb\b.*\n\nSensors: 3 in all, 2 needed, 2 to move/);
    expect(stdout).toMatch(/b +\(2, 4\) +\(-1, 0\) +5 +yes/);
  });

  test("--json prints the library's result, from an instance, a table or standard input", async () => {
    const { command } = project();
    const expected = JSON.parse(JSON.stringify(solve(INSTANCE, { spare: "stay" })));
    for (const input of ["instance.json", TABLE, "- --range=1 --barrier=-4:-2 --barrier -2:0"]) {
      const { stdout } = await command(
        `solve ${input} --spare stay --json`,
        input.startsWith("-") ? FILES["sensors.csv"] : "",
      );
      expect(JSON.parse(stdout)).toEqual(expected);
    }
    for (const method of ["paper", "residues"]) {
      const { stdout } = await command(`solve instance.json --method ${method} --plan quick --json`);
      expect(JSON.parse(stdout)).toMatchObject({ method, lambda: 9 });
    }
  });

  test("too few sensors is a no, with the number needed and no plan", async () => {
    const { command, at } = project();
    const { status, stdout, stderr } = await command("solve sensors.csv --range 1 --barrier 0:10 --out plan.csv");
    expect([status, existsSync(at("plan.csv"))]).toEqual([1, false]);
    expect(stdout).toMatch(/add 2 more[^]*need 5 sensors/);
    expect(stderr).toContain("plan.csv was not written");
  });

  test.each(["messy.txt", "gps.csv"])("%s is solved with the flags that its first error suggests", async (file) => {
    const { command } = project({ "messy.txt": "1 0.5 2\n2 ? 3\n3 7.25 1\n" });
    const { status, stderr } = await command(`solve ${file}`);
    expect(status).toBe(2);
    expect((await command(`solve ${file} ${/^Try: (.*)$/m.exec(stderr)[1]}`)).status).toBe(0);
  });

  test("an id cannot steer the terminal", async () => {
    const { stdout } = await project().command("solve - --range 1 --barrier 0:2", "id,x\n\x1b[2Ja,5");
    expect([stdout.includes("\x1b"), stdout.includes("\\u001b[2Ja")]).toEqual([false, true]);
  });
});

test("decide answers yes and no, and verify checks both", async () => {
  const { command } = project();
  for (const [lambda, status, word] of [
    [6, 0, "Yes"],
    [4.9, 1, "No"],
  ]) {
    const line = `decide ${TABLE} --spare stay --lambda ${lambda}`;
    expect(await command(line)).toMatchObject({
      status,
      stdout: expect.stringMatching(`^${word}: a budget of ${lambda}`),
    });
    const { stdout } = await command(`${line} --json`);
    expect((await command("verify instance.json - --decision", stdout)).status).toBe(0);
    // A cover within a budget is no proof of an optimum.
    if (status === 0) expect((await command("verify instance.json -", stdout)).status).toBe(1);
  }
});

describe("verify", () => {
  test.each([TABLE, "sensors.csv --range 3 --line -1,-2:5,6", "gps.csv --range 40 --line 50,10:50,10.002"])(
    "accepts --json and --out for %s",
    async (input) => {
      const { command } = project();
      const { stdout } = await command(`solve ${input} --spare stay --json --out plan.json`);
      expect(await command(`verify ${input} - --json`, stdout)).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/^\{"valid":true,"reasons":\[\]/),
      });
      expect(await command(`verify ${input} plan.json --spare stay`)).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/^Valid/),
      });
      if (input.includes("--line")) expect(JSON.parse(stdout).plan).toHaveLength(3);
    },
  );

  test.each([
    ["plane", "--range 1 --barrier 0:4"],
    ["globe", "--range 40 --line 50,10:50,10.002"],
  ])("accepts the %s plan of version 0.1.0, which has no totalCost", async (name, flags) => {
    const stored = join(ROOT, "test/fixtures/stored-plans");
    expect(readFileSync(join(stored, `${name}.json`), "utf8")).not.toContain("totalCost");
    expect((await runCommand(stored, `verify ${name}.csv ${name}.json ${flags}`)).stdout).toMatch(/^Valid/);
  });

  test("rejects a changed solution, a changed plan, and other flags", async () => {
    const { command, at } = project();
    const input = "sensors.csv --range 3 --line -1,-2:5,6";
    await command(`solve ${input} --out plan.json`);
    const stored = JSON.parse(readFileSync(at("plan.json"), "utf8"));
    const plan = stored.plan.with(1, { ...stored.plan[1], to_x: 99 });
    for (const [flags, change, reason] of [
      [input, { lambda: stored.lambda + 1 }, /not shown to be optimal/],
      [input, { plan }, /plan\[1\]\.to_x is 99/],
      [`${input} --spare stay`, {}, /not for --spare stay/],
      [TABLE, {}, /give --line -1,-2:5,6/],
    ]) {
      writeFileSync(at("changed.json"), JSON.stringify({ ...stored, ...change }));
      expect(await command(`verify ${flags} changed.json`)).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(reason),
      });
    }
  });
});

function captureStderr() {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  return () => write.mock.calls.map(([piece]) => piece).join("");
}

test.each([
  ["sovle x", /Did you mean solve\?/],
  ["solve", /FILE is missing/],
  ["solve a b", /"b" is one argument too many/],
  ["solve missing.csv", /Cannot read missing.csv: there is no such file/],
  ["solve .", /it is a folder/],
  ["solve sensors.csv --rnage 1", /Did you mean --range\?/],
  ["solve sensors.csv --range --json", /--range needs a value/],
  ["solve sensors.csv --range 1 --range 2", /given twice/],
  ["solve sensors.csv --json=no", /takes no value/],
  ["solve sensors.csv --range NaN", /--range is "NaN"/],
  ["solve sensors.csv --range -1", /--range is -1; give a number greater than 0/],
  ["solve sensors.csv --barrier 5:1", /write 1:5/],
  ["solve sensors.csv --barrier 5:", /give START:END/],
  ["solve sensors.csv --line 1,2,3", /give two points/],
  ["solve sensors.csv --encoding klingon", /--encoding is "klingon"/],
  ["solve instance.json --spare never", /use one of "move", "stay"/],
  ["solve instance.json --out instance.json", /is an input/],
  ["solve instance.json --report plan.pdf", /end the name in .html/],
  ["decide instance.json", /--lambda is missing/],
  ["verify instance.json sensors.csv", /is not a solution/],
  ["verify instance.json instance.json", /is not a solution/],
  ["verify - -", /only one file/],
])("%s gets one message and status 2", async (line, cause) => {
  const { at } = project();
  const stderr = captureStderr();
  expect(await run(line.split(" ").map((word) => (word in FILES ? at(word) : word)))).toBe(2);
  expect(stderr()).toMatch(cause);
  expect(stderr()).toMatch(/^(Read .*\n)?barrier-coverage: .*\n$/);
});

test("--version, and --help with every flag, which the manual lists too", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await runCommand(ROOT, "--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  const overview = (await runCommand(ROOT, "--help")).stdout;
  const manual = readFileSync(join(ROOT, "docs/command.md"), "utf8");
  for (const name of ["solve", "decide", "verify"]) {
    expect(overview).toContain(COMMANDS[name].summary);
    const { stdout } = await runCommand(ROOT, `${name} --help`);
    const { command } = await COMMANDS[name].load();
    for (const flag of Object.keys(command.flags))
      for (const page of [stdout, manual]) expect(page).toContain(`--${flag}`);
    for (const [, example] of stdout.matchAll(/^ {2}barrier-coverage \w+ (.*)$/gm))
      parseArguments(name, command, example.split(" "));
  }
});

describe("long runs", () => {
  const large = { "large.csv": `x,y\n${Array.from({ length: 200_000 }, (_, i) => `${i},1`).join("\n")}` };
  const LARGE = "solve large.csv --range 1 --barrier 0:1000";

  test("a closed pipe ends quietly", async () => {
    const child = start(project(large).folder, `${LARGE} --json`);
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect([status, stderr]).toEqual([0, 'Read 200000 sensors from large.csv: x = "x", y = "y".\n']);
  });

  test.skipIf(process.platform === "win32")("an interrupted write leaves nothing behind", async () => {
    const { folder } = project(large);
    const before = readdirSync(folder);
    const child = start(folder, `${LARGE} --out plan.json`);
    const watcher = watch(folder, () => child.kill("SIGINT") && watcher.close());
    expect((await once(child, "exit"))[0]).toBe(130);
    expect(readdirSync(folder)).toEqual(before);
  });

  test("progress shows on a terminal only, and is wiped before the next message", () => {
    const stderr = captureStderr();
    const { isTTY } = process.stderr;
    const clock = vi.spyOn(performance, "now").mockReturnValue(60_000);
    vi.stubEnv("TERM", "xterm");
    onTestFinished(() => {
      process.stderr.isTTY = isTTY;
      clock.mockRestore();
      vi.unstubAllEnvs();
    });
    for (process.stderr.isTTY of [false, true]) progress("Reading", 0.5);
    tell("Done.");
    expect(stderr()).toBe("\r\x1b[KReading: 50%\r\x1b[KDone.\n");
  });
});
