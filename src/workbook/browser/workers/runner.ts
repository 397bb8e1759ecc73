/** The worker that runs cells, and holds their variables. */
import { inspect } from "node-inspect-extracted";
import packages from "site:packages";
import { CellRunner } from "../../cells/runner.js";
import { connectDisplay } from "../../display/channel.js";
import { link } from "../link.js";
import { nodeLikeConsole } from "./console.js";
import { connectFiles, writesFinished } from "./host.js";
import { Outlet } from "./outlet.js";
import type { PageApi } from "./protocol.js";

async function load(specifier: string): Promise<object> {
  if (!Object.hasOwn(packages, specifier)) {
    throw new Error(`The browser has no "${specifier}". It has ${Object.keys(packages).join(", ")}.`);
  }
  return packages[specifier]().catch((error) => {
    throw new Error(`Cannot load "${specifier}" (${error.message}). Check the connection, then reload the page.`);
  });
}

const runner = new CellRunner({ load, inspect });

const api = {
  /** Call first, with the notebook's folder. */
  enter: (folder: string) => connectFiles(page, folder),
  async run(...cell: Parameters<CellRunner["run"]>) {
    outlet.beginCell();
    const outcome = await runner.run(...cell);
    await writesFinished();
    // The browser reports a rejection that nothing handles in a task of its own.
    await new Promise((resume) => setTimeout(resume));
    outlet.flush();
    return outcome;
  },
  interrupt: () => runner.interrupt(),
};
export type RunnerApi = typeof api;

const page = link<PageApi>(self, api).remote;
const outlet = new Outlet(page);
connectDisplay((bundle) => outlet.display(bundle));
Object.assign(
  console,
  nodeLikeConsole((name, text) => outlet.print(name, text)),
);

function reportStray(event: Event, error: unknown): void {
  event.preventDefault();
  const failure = runner.stray(error);
  outlet.flush();
  if (failure) void page.reportStray(failure);
}
addEventListener("unhandledrejection", (event) => reportStray(event, event.reason));
addEventListener("error", (event) => reportStray(event, event.error));
