import { spawn, type ChildProcessByStdio } from "node:child_process";
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { failure, type Failure } from "../cells/failure.js";
import type { Output } from "../notebook/format.js";
import { OutputCollector } from "./outputs.js";
import { killGroup, killTree } from "./processes.js";
import { LAUNCHER } from "./spec.js";
import { decodeMessage, encodeRequest, type Message } from "./wire.js";

export interface KernelOptions {
  /** Imports are resolved from here. Defaults to the current folder. */
  cwd?: string;
  /** The kernel's whole environment. Defaults to this process's. */
  env?: NodeJS.ProcessEnv;
  /** The most resident memory the kernel may use. It needs about 600 MB to draw figures. No limit by default. */
  memoryLimitMb?: number;
  /** With false, only the syntax of cells is checked, which is quicker. */
  typeCheck?: boolean;
  /** With false, a figure comes without its static picture, which is much quicker. */
  pictures?: boolean;
}

export interface CellOptions {
  /** Defaults to two minutes. */
  timeoutMs?: number;
  /** The most output that one cell may send. Defaults to 20 MB. */
  outputLimitBytes?: number;
  /** Whether a failure aborts the cells sent behind this one, as in Jupyter's "Run All". */
  stopOnError?: boolean;
  /** With false, this cell runs whatever its types. Later cells still know the types of what it declares. */
  typeCheck?: boolean;
}

/** After `timeout`, `output-limit`, `memory-limit` or `died` the kernel is gone. */
export type CellStatus = "ok" | "error" | "aborted" | "timeout" | "output-limit" | "memory-limit" | "died";

export interface Execution {
  status: CellStatus;
  /** They end with an `error` output whenever there is a `failure`. */
  outputs: Output[];
  failure?: Failure;
}

const START_TIMEOUT_MS = 120_000;
const KEPT_STDERR = 4000;

/** A kernel process and a connection to it, with no Python involved. Always `stop` it. */
export class Kernel {
  private readonly shell = new Dealer({ linger: 0, sendTimeout: 0 });
  private readonly control = new Dealer({ linger: 0, sendTimeout: 0 });
  private readonly iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  private readonly inbox = new EventEmitter<{ message: [Message]; exit: [] }>().setMaxListeners(0);
  private readonly exited: Promise<unknown> = once(this.inbox, "exit");
  private stderr = "";
  private ending?: string;

  private constructor(
    private readonly child: ChildProcessByStdio<null, Readable, Readable>,
    private readonly key: string,
  ) {
    child.stderr.on("data", (chunk) => (this.stderr = (this.stderr + chunk).slice(-KEPT_STDERR)));
    const end = (ending: string) => {
      this.ending = ending;
      // A moment's grace, for last words still in the pipes.
      setTimeout(() => this.inbox.emit("exit"), 50);
    };
    child.on("error", (error) => end(error.message));
    child.on("exit", (code, signal) => {
      if (child.pid) killGroup(child.pid);
      end(signal ? `signal ${signal}` : `exit code ${code}`);
    });
  }

  static async start(options: KernelOptions = {}): Promise<Kernel> {
    const { cwd, env = process.env, memoryLimitMb = Infinity, typeCheck = true, pictures = true } = options;
    const key = randomUUID();
    const folder = mkdtempSync(join(tmpdir(), "barrier-coverage-kernel-"));
    const connectionFile = join(folder, "connection.json");
    // The kernel picks its own ports, so that kernels started together cannot race for one.
    const ports = { shell_port: 0, iopub_port: 0, control_port: 0, stdin_port: 0, hb_port: 0 };
    writeFileSync(connectionFile, JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key, ...ports }));
    const flags = ["--announce", `--memory-limit=${memoryLimitMb}`];
    if (!typeCheck) flags.push("--no-type-check");
    if (!pictures) flags.push("--no-pictures");
    const child = spawn(process.execPath, [LAUNCHER, connectionFile, ...flags], {
      cwd,
      env: { ...env, FORCE_COLOR: undefined },
      detached: process.platform !== "win32",
      stdio: ["ignore", "pipe", "pipe"],
    });
    const kernel = new Kernel(child, key);
    const timer = setTimeout(() => void kernel.stop(), START_TIMEOUT_MS);
    try {
      await Promise.race([kernel.connect(), kernel.exited]);
      if (!kernel.alive) throw new Error(`The kernel did not start (${kernel.ending}).\n${kernel.stderr}`);
      return kernel;
    } catch (error) {
      await kernel.stop();
      throw error;
    } finally {
      clearTimeout(timer);
      rmSync(folder, { recursive: true, force: true });
    }
  }

  get alive(): boolean {
    return this.ending === undefined;
  }

  /** Runs one cell. It never rejects: whatever goes wrong is in the result. */
  async execute(code: string, options: CellOptions = {}): Promise<Execution> {
    const { timeoutMs = 120_000, outputLimitBytes = 20e6, stopOnError = false, typeCheck } = options;
    const collector = new OutputCollector();
    const { outputs } = collector;
    const fatal = (status: CellStatus, cause: Failure): Execution => ({
      status,
      outputs: [...outputs, { output_type: "error", ...cause }],
      failure: cause,
    });
    const death = () =>
      this.stderr.includes("out of memory")
        ? fatal("memory-limit", failure("OutOfMemory", "The cell used too much memory."))
        : fatal("died", failure("KernelDied", `The kernel ended (${this.ending}).`));
    if (!this.alive) return death();

    const content = { code, silent: false, store_history: true, stop_on_error: stopOnError };
    const id = this.send(this.shell, "execute_request", content, { typeCheck });
    let reply: Message["content"] | undefined;
    let idle = false;
    let bytes = 0;
    const execution = await new Promise<Execution>((resolve) => {
      const finish = (result: Execution) => {
        clearTimeout(timer);
        this.inbox.off("message", onMessage).off("exit", onExit);
        resolve(result);
      };
      const onTimeout = () =>
        finish(fatal("timeout", failure("Timeout", `The cell ran for over ${timeoutMs / 1000} s.`)));
      const onExit = () => finish(death());
      const onMessage = (message: Message) => {
        if (message.parentId !== id || message.type === "execute_input") return;
        if (message.type === "execute_reply") reply = message.content;
        else if (message.type === "status") idle = message.content.execution_state === "idle";
        else if ((bytes += message.bytes) <= outputLimitBytes) collector.add(message);
        else
          return finish(
            fatal("output-limit", failure("TooMuchOutput", `The cell wrote over ${outputLimitBytes} bytes.`)),
          );
        if (!reply || !idle) return;
        const { status, ename, evalue, traceback } = reply as unknown as Failure & { status: CellStatus };
        finish(status === "error" ? { status, outputs, failure: { ename, evalue, traceback } } : { status, outputs });
      };
      const timer = setTimeout(onTimeout, timeoutMs);
      this.inbox.on("message", onMessage).on("exit", onExit);
    });
    // A runaway cell may have left timers and processes behind, so it costs the kernel its life.
    if (!["ok", "error", "aborted"].includes(execution.status)) await this.stop();
    return execution;
  }

  /** Stops the running cell, which then fails. Variables keep their values. */
  interrupt(): void {
    this.send(this.control, "interrupt_request", {});
  }

  /** Sends any other request of the Jupyter protocol, and gives the content of its reply. */
  request(type: string, content: object): Promise<Message["content"]> {
    const id = this.send(this.shell, type, content);
    return new Promise((resolve, reject) => {
      const onMessage = (message: Message) => {
        if (message.parentId !== id || !message.type.endsWith("_reply")) return;
        this.inbox.off("message", onMessage);
        resolve(message.content);
      };
      this.inbox.on("message", onMessage);
      void this.exited.then(() => reject(new Error(`The kernel ended (${this.ending}).`)));
    });
  }

  /** Kills the kernel and every process it started. */
  async stop(): Promise<void> {
    if (this.alive && this.child.pid) killTree(this.child.pid);
    await this.exited;
    this.shell.close();
    this.control.close();
    this.iopub.close();
    this.child.stdout.destroy();
    this.child.stderr.destroy();
  }

  private async connect(): Promise<void> {
    const lines = createInterface(this.child.stdout);
    const [announcement] = await once(lines, "line");
    lines.close();
    this.child.stdout.resume();
    const endpoints = JSON.parse(announcement);
    this.shell.connect(endpoints.shell);
    this.control.connect(endpoints.control);
    this.iopub.connect(endpoints.iopub);
    this.iopub.subscribe();
    void this.receive(this.shell);
    void this.receive(this.iopub);

    // A subscription takes effect some time after it is made. Ask until something is heard on it.
    let subscribed = false;
    const listen = ({ type }: Message) => (subscribed ||= type === "status");
    this.inbox.on("message", listen);
    while (!subscribed && this.alive) {
      await this.request("kernel_info_request", {}).catch(() => {});
      if (!subscribed) await sleep(10);
    }
    this.inbox.off("message", listen);
  }

  private send(socket: Dealer, type: string, content: object, metadata?: object): string {
    const { id, frames } = encodeRequest(this.key, type, content, metadata);
    // A request that cannot be sent shows up as the kernel's death or as a time-out.
    if (!socket.closed) socket.send(frames).catch(() => {});
    return id;
  }

  private async receive(socket: Dealer | Subscriber): Promise<void> {
    try {
      for await (const frames of socket) {
        const message = decodeMessage(this.key, frames);
        if (message) this.inbox.emit("message", message);
      }
    } catch (error) {
      // Under a flood of output zeromq defers some reads, and those fail if `stop` closes the socket first.
      if (!socket.closed) throw error;
    }
  }
}
