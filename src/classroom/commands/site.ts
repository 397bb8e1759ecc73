/** `npm run site`, for the project in the current folder. */
import { mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { badValue } from "../../problem/input-error.js";
import { serveFolder } from "../../workbook/browser/serve.js";
import { writeSite } from "../../workbook/browser/site.js";
import { runCommand } from "../../workbook/commands/command.js";
import { wholeSite } from "../handout/whole-site.js";

const USAGE = `Usage: npm run site -- [--serve] [--port N] [--title TEXT]

Writes the browser edition to build/site/: the lessons, students' copies of the assignments, and data/.
  --serve  Then serve it on this computer, until Ctrl-C.
  --port   The port to serve it on. Default: 8000.
  --title  The heading of its front page.`;

runCommand(async () => {
  const { values } = parseArgs({
    options: {
      serve: { type: "boolean" },
      port: { type: "string" },
      title: { type: "string" },
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const port = Number(values.port ?? 8000);
  if (!/^\d+$/.test(values.port ?? "0") || port > 65535) {
    throw badValue("--port", values.port, "give a whole number up to 65535");
  }

  const contents = wholeSite(join(process.cwd(), "notebooks"));
  const build = join(process.cwd(), "build");
  const folder = join(build, "site");
  // Afresh, so that nothing withdrawn stays published; and aside, so that a failure leaves the last site whole.
  mkdirSync(build, { recursive: true });
  const scratch = mkdtempSync(join(build, "draft-"));
  try {
    await writeSite({ ...contents, title: values.title, log: console.log }, join(scratch, "site"));
    rmSync(folder, { recursive: true, force: true });
    renameSync(join(scratch, "site"), folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`The site is in ${folder}.`);

  if (values.serve || values.port) {
    console.log(`Open ${(await serveFolder(folder, { port })).address}. To stop, press Ctrl-C.`);
  } else {
    console.log("To try it: npm run site -- --serve");
  }
  return 0;
});
