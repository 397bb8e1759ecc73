/** Starts the kernel's workers, and keeps one of each ready, so that a first cell need not wait. */
import { link, type Link } from "../link.js";
import { config } from "./page.js";

type Role = "checker" | "runner";

export interface Hired<Api> extends Link<Api> {
  /** Ends the worker, and fails its calls with the reason. */
  end(reason: Error): void;
}

/** The page's first script starts a checker; see ../lab-page.ts. */
const spares: Partial<Record<Role, Worker>> = { checker: (window as { earlyChecker?: Worker }).earlyChecker };

/** A worker that fails to load is marked as the page's script marks it, since that may happen before it is hired. */
function start(role: Role, folder: string): Worker {
  const type = role === "runner" ? "module" : "classic";
  const worker = new Worker(config.baseUrl + config.site.scripts[role], { name: folder, type });
  worker.onerror = () => Object.assign(worker, { hasFailed: true });
  return worker;
}

export function prepare(role: Role, folder: string): void {
  spares[role] ??= start(role, folder);
}

export function hire<Api>(role: Role, folder: string, local: object, onFailure: () => void): Hired<Api> {
  const spare = spares[role];
  spares[role] = undefined;
  const worker = spare && !("hasFailed" in spare) ? spare : start(role, folder);
  const connection = link<Api>(worker, local);
  const end = (reason: Error) => {
    worker.terminate();
    connection.sever(reason);
  };
  worker.onerror = (event) => {
    const cause = event.message ? ` (${event.message})` : "";
    end(new Error(`The kernel could not start${cause}. Check the connection, then reload the page.`));
    onFailure();
  };
  return { ...connection, end };
}
