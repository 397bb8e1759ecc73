import { ESLint } from "eslint";
import { expect, it } from "vitest";

const linter = new ESLint({ ruleFilter: ({ ruleId }) => /^layout\/|restricted/.test(ruleId) });

async function faults(filePath, text) {
  const [{ messages }] = await linter.lintText(text, { filePath });
  return messages.map(({ message }) => message).join("\n");
}

it.each([
  ["src/verify/new.ts", 'import "../solver/fleet.js";', /verify sits below src\/solver/],
  ["src/paper/new.ts", 'import "../solve.js";', /paper sits below/],
  ["src/problem/columns.ts", 'import type { Problem } from "./problem.js";', /circle: .*columns.ts → .*problem.ts/],
  ["src/problem/columns.ts", 'await import("./problem.js");', /circle/],
  ["src/io/new.ts", 'import "node:fs";', /must run in a browser/],
  ["src/classroom/checks/new.ts", "process.exit();", /process/],
  ["src/cli/new.ts", 'import "node:fs"; import "../solve.js";', /^$/],
])(
  "the linter judges %s: %s",
  async (file, text, expected) => {
    expect(await faults(file, text)).toMatch(expected);
  },
  120_000,
);
