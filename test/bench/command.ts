import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seededRandom } from "barrier-coverage";
import { figure, race, startTable } from "./measure.js";

/** The whole command on a CSV file of 100,000 sensors scattered over a square, beside an idle Node. */
export function benchCommand({ seed }, targets) {
  const random = seededRandom(seed);
  const rows = Array.from(
    { length: 100_000 },
    () => `${Math.floor(5e7 * random())},${Math.floor(5e7 * (random() - 0.5))}\n`,
  );
  const folder = mkdtempSync(join(tmpdir(), "barrier-coverage-bench-"));
  try {
    const file = join(folder, "sensors.csv");
    writeFileSync(file, `x,y\n${rows.join("")}`);
    const node = (...args) => execFileSync(process.execPath, args, { stdio: "pipe" });
    const flags = ["--range", "1000", "--barrier", "0:50000000", "--spare", "stay"];
    const [command, idle] = race([() => node("dist/cli/main.js", "solve", file, ...flags), () => node("-e", "")], 7);
    startTable("The command", ["command ms", "idle Node ms", "ratio"])([command, idle, command / idle].map(figure));
    targets.atMost("the command, seconds", command / 1000, 1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
