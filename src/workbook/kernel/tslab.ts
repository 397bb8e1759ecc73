/** Every use of tslab's internals, which is why its version is pinned. */
import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import type * as Jupyter from "tslab/dist/jupyter.js";

type ZmqMessage = Parameters<Jupyter.ZmqServer["publishStatus"]>[1];
type Socket = Jupyter.ZmqServer["shell"];

const SERVER = "tslab/dist/jupyter.js";
const require = createRequire(import.meta.url);

export interface Request {
  type: string;
  channel: "shell" | "control";
  content: Record<string, unknown>;
  metadata: Record<string, unknown>;
  /** Sends the request's `_reply`. */
  reply(content: object): void;
  /** Broadcasts a message that the request caused. */
  publish(type: string, content: object): void;
}

/** tslab's server and its message class, which it does not export, without the older compiler that it would load. */
function loadServer(): {
  ZmqServer: typeof Jupyter.ZmqServer;
  ZmqMessage: { fromRaw(key: string, frames: Buffer[]): ZmqMessage };
} {
  const filename = require.resolve(SERVER);
  const source = `${readFileSync(filename, "utf8")}\nreturn { ZmqServer, ZmqMessage };`;
  const requirePackage = (name: string) => (name.startsWith(".") ? {} : createRequire(filename)(name));
  return compileFunction(source, ["exports", "require"], { filename })({}, requirePackage);
}

/** Listens on the ports of the connection file, where 0 means any free one, and answers the heartbeat. */
export async function listen(connectionFile: string, onRequest: (request: Request) => void) {
  const { ZmqServer, ZmqMessage } = loadServer();
  const server = new ZmqServer(undefined as never, connectionFile);

  function send(socket: unknown, request: ZmqMessage, type: string, content: object): void {
    const message = request.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(server.connInfo.key, socket);
  }

  function read(frames: Buffer[]): ZmqMessage | undefined {
    try {
      return ZmqMessage.fromRaw(server.connInfo.key, frames);
    } catch {
      // The protocol says to ignore what is malformed or wrongly signed.
      return undefined;
    }
  }

  server.handleShellMessage = async (socket, ...frames) => {
    const message = read(frames);
    if (!message) return;
    const type = message.header.msg_type;
    onRequest({
      type,
      channel: socket === server.control ? "control" : "shell",
      content: (message.content ?? {}) as Request["content"],
      metadata: (message.metadata ?? {}) as Request["metadata"],
      reply: (content) => send(socket, message, type.replace(/_request$/, "_reply"), content),
      publish: (type, content) => send(server.iopub, message, type, content),
    });
  };

  // tslab does not await its sends, and zeromq defers every 512th unless told never to wait.
  const bind = server["bindSocket"].bind(server);
  server["bindSocket"] = (socket: Socket, port: number) =>
    bind(Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0, linger: 200 }), port);

  await server.init();
  const { shell, control, iopub, stdin, hb } = server;
  return {
    endpoints: {
      shell: shell.lastEndpoint,
      control: control.lastEndpoint,
      iopub: iopub.lastEndpoint,
      hb: hb.lastEndpoint,
    },
    close: () => [shell, control, iopub, stdin, hb].forEach((socket) => socket.close()),
  };
}

/**
 * Takes what cells show with tslab's own `display`, from our copy of tslab or the notebook's.
 * The first release of this package shows its figures that way too.
 */
export function connectTslabDisplay(folder: string, write: typeof Jupyter.lastWriteDisplayData): void {
  for (const { resolve } of [require, createRequire(join(folder, "cell.js"))]) {
    try {
      const filename = resolve(SERVER);
      const exports = { __esModule: true, lastWriteDisplayData: write };
      require.cache[filename] = Object.assign(new Module(filename), { filename, loaded: true, exports });
    } catch {
      // The notebook's folder has no tslab.
    }
  }
}
