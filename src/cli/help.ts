import type { Command } from "./command.js";
import { COMMANDS } from "./commands.js";

function twoColumns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function overview(): string {
  return `Move sensors onto a line to cover its barriers, with the largest move as small as possible.

Usage: barrier-coverage COMMAND [flags]

${twoColumns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}

${twoColumns([
  ["-h, --help", "This text, or after a command, its flags"],
  ["-v, --version", "The version"],
])}

Example: barrier-coverage solve sensors.csv --range 5 --barrier 0:100 --out plan.csv

Exit status: 0 yes, 1 no (no cover; not valid), 2 bad input.`;
}

export function commandHelp(name: string, { operands, flags, epilogue }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value, help }]): [string, string] => [
    value ? `--${flag} ${value}` : `--${flag}`,
    help,
  ]);
  const usage = `Usage: barrier-coverage ${[name, ...operands].join(" ")}${rows.length > 0 ? " [flags]" : ""}`;
  return [`${COMMANDS[name].summary}.`, usage, twoColumns(rows), epilogue].filter(Boolean).join("\n\n");
}
