/** The thread that holds the sockets, so that the heartbeat, interrupts and output go on while a cell computes. */
import { EventEmitter, once } from "node:events";
import { writeSync } from "node:fs";
import { Session } from "node:inspector";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { BACKLOG, BREAK_IN, HELD, type SwitchboardData, type ToMain, type ToSwitchboard } from "./link.js";
import { killTree } from "./processes.js";
import { Protocol } from "./protocol.js";
import { listen } from "./tslab.js";
import { startWatchdog } from "./watchdog.js";

const BREAK_IN_EVERY_MS = 50;
/** How long a busy main thread gets to end by itself. */
const EXIT_GRACE_MS = 1000;

const { connectionFile, announce, parent, memoryLimitMb, shared } = workerData as SwitchboardData;
const port = parentPort as MessagePort;
const heard = new EventEmitter();
const tell = (message: ToMain) => port.postMessage(message);

const letGo = () => Atomics.store(shared, HELD, 0);

/**
 * A main thread in a loop reads no message, but V8's inspector reaches it, on any platform. It holds still if a cell's
 * code is on its stack, and that stack is then dropped.
 */
async function breakIn(): Promise<void> {
  const inspector = new Session();
  inspector.connectToMainThread();
  let stopping = false;
  const terminate = () => {
    stopping = true;
    inspector.post("Runtime.terminateExecution", () => heard.emit("terminated"));
    letGo();
  };
  heard.once("held", terminate);
  const expression = `globalThis[Symbol.for("${BREAK_IN}")]?.()`;
  const terminated = once(heard, "terminated");
  await new Promise((done) => inspector.post("Runtime.evaluate", { expression }, done));
  if (!stopping) heard.emit("terminated");
  await terminated;
  heard.off("held", terminate);
  inspector.disconnect();
}

let interrupting = false;

async function interrupt(): Promise<void> {
  if (interrupting) return;
  interrupting = true;
  let isHeard = false;
  const acknowledged = once(heard, "interrupted").then(() => (isHeard = true));
  tell({ type: "interrupt" });
  const pause = () => Promise.race([acknowledged, new Promise((next) => setTimeout(next, BREAK_IN_EVERY_MS))]);
  for (await pause(); !isHeard; await pause()) await breakIn();
  interrupting = false;
}

const protocol = new Protocol(
  {
    async ask(question) {
      tell(question);
      const [{ answer }] = await once(heard, "answer");
      return answer;
    },
    interrupt,
    exit() {
      tell({ type: "exit" });
      void interrupt();
      setTimeout(() => killTree(process.pid), EXIT_GRACE_MS);
    },
  },
  once(heard, "ready"),
);

port.on("message", (message: ToSwitchboard) => {
  if (message.type !== "output") return void heard.emit(message.type, message);
  protocol.output(message.output);
  Atomics.sub(shared, BACKLOG, 1);
  Atomics.notify(shared, BACKLOG);
});

startWatchdog(parent, memoryLimitMb);
const server = await listen(connectionFile, (request) => protocol.receive(request));
heard.once("exiting", () => {
  protocol.flush();
  server.close();
  // zeromq reports the closing on a later turn, and must not find its thread gone.
  setTimeout(letGo, 20);
});
if (announce) writeSync(1, `${JSON.stringify(server.endpoints)}\n`);
