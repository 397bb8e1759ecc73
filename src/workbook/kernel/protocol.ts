/** Answers Jupyter's requests, asking the main thread whatever concerns a cell. */
import { setTimeout as sleep } from "node:timers/promises";
import { LANGUAGE_INFO } from "../cells/language.js";
import { History } from "./history.js";
import type { Executed, Published, Question } from "./link.js";
import type { Request } from "./tslab.js";

export interface MainThread {
  /** One question at a time. */
  ask(question: Question): Promise<object>;
  interrupt(): Promise<void>;
  exit(): void;
}

const KERNEL_INFO = {
  status: "ok",
  protocol_version: "5.3",
  implementation: "tslab",
  implementation_version: "1.0.22",
  language_info: LANGUAGE_INFO,
  banner: `TypeScript ${LANGUAGE_INFO.version} on Node ${process.versions.node}`,
  help_links: [],
  debugger: false,
};

/** How long after the last of them more cells of a "Run All" may still be arriving. */
const ARRIVAL_GAP_MS = 150;
/** Printed text is gathered into one message, until there is this much or it is this old. */
const STREAM = { characters: 16_384, ms: 25 };

export class Protocol {
  private readonly history = new History();
  private readonly waiting = new Set<Request>();
  private readonly aborted = new WeakSet<Request>();
  private lastArrival = 0;
  private count = 0;
  /** The cell that outputs go to, even once it is over. None while a silent one runs. */
  private audience?: Request;
  private stream?: { name: string; text: string; timer: NodeJS.Timeout };

  /** @param queue Shell requests wait for it, and then for each other. */
  constructor(
    private readonly main: MainThread,
    private queue: Promise<unknown>,
  ) {}

  receive(request: Request): void {
    if (request.channel === "control") return void this.handle(request);
    this.waiting.add(request);
    if (request.type === "execute_request") this.lastArrival = performance.now();
    this.queue = this.queue.then(() => this.handle(request));
  }

  output({ type, content }: Published): void {
    if (type !== "stream" || content.name !== this.stream?.name) this.flush();
    if (type !== "stream") return this.audience?.publish(type, content);
    this.stream ??= { name: content.name, text: "", timer: setTimeout(() => this.flush(), STREAM.ms) };
    this.stream.text += content.text;
    if (this.stream.text.length > STREAM.characters) this.flush();
  }

  flush(): void {
    if (!this.stream) return;
    const { timer, ...content } = this.stream;
    clearTimeout(timer);
    this.stream = undefined;
    this.audience?.publish("stream", content);
  }

  private async handle(request: Request): Promise<void> {
    this.waiting.delete(request);
    request.publish("status", { execution_state: "busy" });
    const answer = await this.answer(request).catch((error) => ({
      status: "error",
      ename: error.name,
      evalue: error.message,
      traceback: [],
    }));
    if (answer) request.reply(answer);
    request.publish("status", { execution_state: "idle" });
  }

  private async answer(request: Request): Promise<object | undefined> {
    const { content } = request;
    const [code, cursor] = [String(content.code ?? ""), Number(content.cursor_pos ?? Infinity)];
    switch (`${request.channel === "control" ? "control " : ""}${request.type}`) {
      case "kernel_info_request":
      case "control kernel_info_request":
        return KERNEL_INFO;
      case "execute_request":
        return this.aborted.has(request)
          ? { status: "aborted", execution_count: this.count }
          : this.execute(request, code);
      case "complete_request":
        return this.main.ask({ type: "complete", code, cursor });
      case "inspect_request":
        return this.main.ask({ type: "inspect", code, cursor });
      case "is_complete_request":
        return this.main.ask({ type: "isComplete", code });
      case "history_request":
        return { status: "ok", history: this.history.find(content) };
      case "comm_info_request":
        return { status: "ok", comms: {} };
      case "comm_open":
        request.publish("comm_close", { comm_id: content.comm_id, data: {} });
        return undefined;
      case "control interrupt_request":
        void this.main.interrupt();
        return { status: "ok" };
      case "shutdown_request":
      case "control shutdown_request":
        this.main.exit();
        return { status: "ok", restart: content.restart === true };
      default:
        return undefined;
    }
  }

  private async execute(request: Request, code: string): Promise<object> {
    const { silent, store_history, stop_on_error, user_expressions } = request.content;
    const isStored = !silent && store_history !== false;
    const execution_count = isStored ? ++this.count : this.count;
    if (!silent) request.publish("execute_input", { code, execution_count });
    const typeCheck = request.metadata.typeCheck === false ? false : undefined;
    const { result, failure } = await this.run(code, silent ? undefined : request, typeCheck);
    if (isStored)
      this.history.add({ line: execution_count, input: code, output: (result?.["text/plain"] as string) ?? null });
    if (!failure) {
      if (result && !silent) request.publish("execute_result", { execution_count, data: result, metadata: {} });
      return {
        status: "ok",
        execution_count,
        payload: [],
        user_expressions: await this.evaluate(user_expressions ?? {}),
      };
    }
    if (!silent) request.publish("error", failure);
    if (!silent && stop_on_error !== false) await this.abortWaiting();
    return { status: "error", execution_count, ...failure };
  }

  private async run(code: string, audience?: Request, typeCheck?: boolean): Promise<Executed> {
    this.flush();
    const before = this.audience;
    this.audience = audience;
    const executed = await this.main.ask({ type: "execute", code, count: this.count, typeCheck });
    this.flush();
    this.audience ??= before;
    return executed;
  }

  private async evaluate(expressions: object): Promise<object> {
    const values: [string, object][] = [];
    for (const [name, expression] of Object.entries(expressions)) {
      const { result: data = { "text/plain": "undefined" }, failure } = await this.run(`(${expression}\n)`);
      values.push([name, failure ? { status: "error", ...failure } : { status: "ok", data, metadata: {} }]);
    }
    return Object.fromEntries(values);
  }

  /** It comes before the failure's reply, so a cell that is sent in answer to that always runs. */
  private async abortWaiting(): Promise<void> {
    while (performance.now() < this.lastArrival + ARRIVAL_GAP_MS) await sleep(ARRIVAL_GAP_MS / 5);
    for (const request of this.waiting) this.aborted.add(request);
  }
}
