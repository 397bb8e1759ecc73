/** `npm run notebooks`, for the project in the current folder. */
import { parseArgs } from "node:util";
import { badValue } from "../../problem/input-error.js";
import { publish } from "../publish.js";
import { runCommand } from "./command.js";

const USAGE = `Usage: npm run notebooks -- [NAME…] [--timeout SECONDS] [--no-save]

Runs notebooks, stores their outputs, and writes the HTML edition to build/html/.
  NAME       Part of a notebook's path, such as 01 or tour. Default: all at the top of notebooks/.
  --timeout  The longest that one cell may run. Default: 120.
  --no-save  Leave the notebook files as they are.`;

runCommand(async () => {
  const { values, positionals: names } = parseArgs({
    options: { timeout: { type: "string", default: "120" }, "no-save": { type: "boolean" }, help: { type: "boolean" } },
    allowPositionals: true,
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const seconds = Number(values.timeout);
  if (!(seconds > 0 && seconds <= 1e6))
    throw badValue("--timeout", values.timeout, "give seconds, above 0 and up to 1000000");
  const { index, failed } = await publish(process.cwd(), {
    names,
    save: !values["no-save"],
    timeoutMs: 1000 * seconds,
  });
  console.log(`HTML edition: ${index}`);
  return failed.length > 0 ? 1 : 0;
});
