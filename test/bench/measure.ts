import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Milliseconds that one call takes, starting from a collected heap, and what it returns. */
export function time(task) {
  globalThis.gc();
  const began = performance.now();
  const value = task();
  return { ms: performance.now() - began, value };
}

/** The median time of each task. They take turns, so that a slow spell of the machine falls on all alike. */
export function race(tasks, rounds) {
  const runs = Array.from({ length: rounds }, () => tasks.map((task) => time(task).ms));
  return tasks.map((_, index) => median(runs.map((run) => run[index])));
}

/** Peak bytes per sensor that one solve adds to a fresh process, its result and compiled code included. */
export function bytesPerSensor(job) {
  const script = fileURLToPath(new URL("memory.ts", import.meta.url));
  return (
    Number(execFileSync(process.execPath, ["--expose-gc", "--import", "tsx", script, JSON.stringify(job)])) / job.n
  );
}

export const figure = (value) => (value >= 100 ? value.toFixed(0) : value >= 10 ? value.toFixed(1) : value.toFixed(2));

/** Prints a Markdown table row by row, as the rows are measured. */
export function startTable(title, headings) {
  const row = (cells) =>
    console.log(
      `| ${cells.map((cell, index) => String(cell).padStart(Math.max(9, headings[index].length))).join(" | ")} |`,
    );
  console.log(`\n${title}\n`);
  row(headings);
  row(headings.map((heading) => "-".repeat(Math.max(9, heading.length))));
  return row;
}

/** Collects targets, each judged by the worst figure measured for it. */
export class Targets {
  worst = new Map();

  atMost(name, value, limit) {
    this.worst.set(name, { limit, sense: "≤", value: Math.max(value, this.worst.get(name)?.value ?? value) });
  }

  atLeast(name, value, limit) {
    this.worst.set(name, { limit, sense: "≥", value: Math.min(value, this.worst.get(name)?.value ?? value) });
  }

  /** Whether all were met. */
  report() {
    console.log("\nTargets, by the worst case measured\n");
    const verdicts = [...this.worst].map(([name, { limit, sense, value }]) => {
      const met = sense === "≤" ? value <= limit : value >= limit;
      console.log(`${met ? "met   " : "MISSED"} ${name}: ${figure(value)} (target ${sense} ${limit})`);
      return met;
    });
    return verdicts.every(Boolean);
  }
}
