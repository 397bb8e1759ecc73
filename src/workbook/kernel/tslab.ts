/** Every use of tslab's internals, which is why its version is pinned. Nothing is loaded until it is needed. */
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import type * as TypeScript from "@tslab/typescript-for-tslab";
import type * as Converters from "tslab/dist/converter.js";
import type * as Executors from "tslab/dist/executor.js";
import type * as Jupyter from "tslab/dist/jupyter.js";
import type { MimeBundle } from "../notebook/format.js";
import { analyseCell } from "./cell-source.js";
import { compileFailure, thrownFailure, type Failure } from "./failure.js";

type Request = Parameters<Jupyter.ZmqServer["publishStatus"]>[1];
type Socket = Jupyter.ZmqServer["shell"];

/** How long after a failure the cells that "Run All" had already sent may still be arriving. */
const ABORT_WINDOW_MS = 200;

const require = createRequire(import.meta.url);
const jupyter = (): typeof Jupyter => require("tslab/dist/jupyter.js");

/** Shows one output in several formats at once; tslab's own `display` sends only one. */
export function display(data: MimeBundle): void {
  const write = jupyter().lastWriteDisplayData;
  if (!write) throw new Error("Figures and tables can be shown only from a notebook cell.");
  write({ data: data as Record<string, string>, metadata: {}, transient: {} }, false);
}

/** tslab's compiler, with names from earlier cells usable everywhere and with type errors thrown, not printed. */
function mendedConverter(): Converters.Converter {
  const ts: typeof TypeScript = createRequire(require.resolve("tslab"))("@tslab/typescript-for-tslab");
  // tslab would load every @types package. That is slow, and a browser's globals (`length`, `top`) would hide typos.
  const { getDirectories } = ts.sys;
  ts.sys.getDirectories = (path) => getDirectories(path).filter((name) => !path.endsWith("@types") || name === "node");
  const converter = (require("tslab/dist/converter.js") as typeof Converters).createConverter();
  return {
    ...converter,
    convert(declarations, source) {
      const { spelledOut, variables } = analyseCell(ts, source);
      const result = converter.convert(declarations, spelledOut);
      if (result.diagnostics.length > 0) {
        // Positions must refer to what the reader typed.
        const { diagnostics } = spelledOut === source ? result : converter.convert(declarations, source);
        throw new CompileError(compileFailure(source, diagnostics.length > 0 ? diagnostics : result.diagnostics));
      }
      const shares = variables.map(
        (name) => `\n__tslab__.share("${name}", () => ${name}, (__new) => ${name} = __new);`,
      );
      return { ...result, output: result.output && result.output + shares.join("") };
    },
  };
}

class CompileError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.evalue);
  }
}

/**
 * Later cells reach a variable through a copy in `locals`, so a `let` would split in two.
 * This lets a cell put an accessor in the copy's place. It goes on the prototype, because `locals` flattens accessors.
 */
function allowSharing(locals: Record<string, unknown>): void {
  const accessors = {};
  Object.setPrototypeOf(locals, accessors);
  Reflect.get(globalThis, "__tslab__").share = (name: string, get: () => unknown, set: (value: unknown) => void) => {
    Reflect.deleteProperty(locals, name);
    Object.defineProperty(accessors, name, { get, set, configurable: true });
  };
}

/** An executor that hands failures to `onFailure`. It reports success to tslab, which would abort the next cells. */
function mendedExecutor(onFailure: (failure: Failure) => void): Executors.Executor {
  const { createExecutor } = require("tslab/dist/executor.js") as typeof Executors;
  const converter = mendedConverter();
  const converters = { node: converter, browser: converter, close: converter.close };
  const fail = (error: unknown) => onFailure(error instanceof CompileError ? error.failure : thrownFailure(error));
  const executor = createExecutor(process.cwd(), converters, {
    log: console.log,
    // tslab passes a thrown value alone, and anything else with a format string.
    error: (...parts: unknown[]) => (parts.length === 1 ? fail(parts[0]) : console.error(...parts)),
  });
  allowSharing(executor.locals);
  return {
    ...executor,
    async execute(source) {
      await executor.execute(source).catch(fail);
      return true;
    },
  };
}

/** Serves the Jupyter protocol on the ports of the connection file; a port of 0 means any free one. */
export async function startKernel(connectionFile: string): Promise<{ shell: string; iopub: string }> {
  const { JupyterHandlerImpl, ZmqServer } = jupyter();
  const failures: Failure[] = [];
  const executor = mendedExecutor((failure) => failures.push(failure));
  const handler = new JupyterHandlerImpl(executor, false);
  const server = new ZmqServer(handler, connectionFile);
  let queue = Promise.resolve();
  let abortUntil = -Infinity;
  let executionCount = 0;

  function send(socket: unknown, request: Request, type: string, content: object): void {
    const message = request.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(server.connInfo.key, socket);
  }

  async function execute(request: Request, arrival: number): Promise<object> {
    if (arrival <= abortUntil) return { status: "aborted" };
    // tslab says "busy" when a cell is queued, so the "idle" of the cell before it would stand while this one runs.
    await setImmediate();
    server.publishStatus("busy", request);
    const content = request.content as Parameters<typeof handler.handleExecute>[0];
    const publish = (type: string, body: object) => send(server.iopub, request, type, body);
    const execution_count = ++executionCount;
    publish("execute_input", { code: content.code, execution_count });
    await handler.handleExecute(
      content,
      // nbgrader takes any text on stderr, even a warning, for a failed test. Real failures are `error` outputs.
      (_stream, text) => publish("stream", { name: "stdout", text }),
      (data, update) => publish(update ? "update_display_data" : "display_data", data),
    );
    const [failure] = failures.splice(0);
    if (!failure) return { status: "ok", execution_count, payload: [], user_expressions: {} };
    publish("error", failure);
    if (content.stop_on_error !== false) abortUntil = performance.now() + ABORT_WINDOW_MS;
    return { status: "error", execution_count, ...failure };
  }

  server.handleExecute = (socket, request) => {
    const arrival = performance.now();
    return (queue = queue.then(async () => send(socket, request, "execute_reply", await execute(request, arrival))));
  };

  // tslab does not await its sends, and zeromq defers every 512th unless told never to wait.
  const bind = server["bindSocket"].bind(server);
  server["bindSocket"] = (socket: Socket, port: number) =>
    bind(Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 }), port);

  // A timer left by a cell must not keep the process alive. The delay lets the last reply out.
  server.close = () => void setTimeout(() => process.exit(0), 100);

  process.on("SIGINT", () => executor.interrupt());
  await server.init();
  return { shell: String(server.shell.lastEndpoint), iopub: String(server.iopub.lastEndpoint) };
}
