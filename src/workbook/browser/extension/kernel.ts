/** The TypeScript kernel of the browser. It speaks Jupyter's protocol, and leaves the work to two workers. */
import type { Plugin } from "@jupyterlab/application";
import { BaseKernel, IKernelClient, IKernelSpecs } from "@jupyterlite/services";
import type { KernelClient, KernelOptions, KernelSpecs } from "@jupyterlite/services";
import type { Failure } from "../../cells/failure.js";
import { KERNELSPEC, LANGUAGE_INFO } from "../../cells/language.js";
import type { CheckerApi } from "../workers/checker.js";
import type { PageApi } from "../workers/protocol.js";
import type { RunnerApi } from "../workers/runner.js";
import { CellFiles } from "./files.js";
import { hire, prepare, type Hired } from "./workers.js";

/** How long a cell has to stop of itself, which keeps the variables, before its worker is ended. */
const GRACE_MS = 300;

const LOST = `The cell was stopped, and all variables and imports were lost.
Your text and files are safe.
To carry on, choose Run ▸ Run All Above Selected Cell.`;
const NO_NODE = 'The browser has none of Node\'s modules. Read and write files with "barrier-coverage/io".';

class Interrupted extends Error {
  override readonly name = "Interrupted";
}

const plainFailure = ({ name, message }: Error): Failure => ({
  ename: name,
  evalue: message,
  traceback: [`${name}: ${message}`],
});

type AtCursor = { code: string; cursor_pos: number };

class BrowserKernel extends BaseKernel {
  /** Hired on first use: JupyterLab starts a kernel for every open notebook. */
  private hired: { checker?: Hired<CheckerApi>; runner?: Hired<RunnerApi> } = {};
  private importsFiles = false;
  /** What Stop does to the cell in hand. */
  private stopCell?: () => void;

  constructor(
    options: KernelOptions,
    private readonly files: CellFiles,
  ) {
    super(options);
  }

  private async checker(code: string): Promise<Hired<CheckerApi>> {
    if (!this.hired.checker) {
      this.hired.checker = hire("checker", this.location, {}, () => (this.hired.checker = undefined));
      await this.hired.checker.remote.enter(this.location);
    }
    const { checker } = this.hired;
    this.importsFiles ||= /(from|import)\s*\(?\s*["'`]\.\.?\//.test(code);
    if (this.importsFiles) await checker.remote.setModules(Object.fromEntries(await this.files.modules()));
    return checker;
  }

  private runner(): Hired<RunnerApi> {
    if (this.hired.runner) return this.hired.runner;
    const page: PageApi = {
      print: (name, text) => this.stream({ name, text }),
      display: (data) => this.displayData({ data, metadata: {} }),
      reportStray: (failure) => this.publishExecuteError(failure),
      readFile: (path) => this.files.read(path),
      writeFile: (path, bytes) => this.files.write(path, bytes),
    };
    const runner = (this.hired.runner = hire<RunnerApi>("runner", this.location, page, () => this.forgetRunner()));
    // If this fails, so does the call that follows.
    runner.remote.enter(this.location).catch(() => {});
    return runner;
  }

  private forgetRunner(): void {
    this.hired.runner = undefined;
    this.hired.checker?.remote.reset().catch(() => {});
  }

  private async execute(code: string, silent: boolean): Promise<Failure | undefined> {
    const stopped = new Promise<never>((_, reject) => {
      this.stopCell = () => reject(new Interrupted("The cell was stopped before it began. Nothing was lost."));
    });
    const checker = await Promise.race([this.checker(code), stopped]);
    const compiled = await Promise.race([checker.remote.compile(code), stopped]);
    if (compiled.failure) {
      const { failure } = compiled;
      const wantsNode = /@types\/node|module 'node:/.test(failure.traceback.join());
      return wantsNode ? { ...failure, traceback: [...failure.traceback, NO_NODE] } : failure;
    }
    if (compiled.warning) this.stream({ name: "stderr", text: compiled.warning });

    const runner = this.runner();
    let deadline: ReturnType<typeof setTimeout> | undefined;
    this.stopCell = () => {
      runner.remote.interrupt().catch(() => {});
      deadline ??= setTimeout(() => {
        runner.end(new Interrupted(LOST));
        this.forgetRunner();
      }, GRACE_MS);
    };
    const outcome = await runner.remote.run(compiled.cell, this.executionCount).finally(() => clearTimeout(deadline));
    this.stopCell = undefined;
    await checker.remote.keep(compiled.cell.id, outcome.defined);
    if (outcome.result && !silent) {
      this.publishExecuteResult({ execution_count: this.executionCount, data: outcome.result, metadata: {} });
    }
    return outcome.failure;
  }

  stop(): void {
    if (this.stopCell) return this.stopCell();
    // No cell is running, but a timer that one left behind may be.
    this.hired.runner?.remote.interrupt().catch(() => {});
  }

  async executeRequest({ code, silent = false }: { code: string; silent?: boolean }) {
    const failure = await this.execute(code, silent).catch(plainFailure);
    this.stopCell = undefined;
    const reply = { execution_count: this.executionCount };
    if (!failure) return { ...reply, status: "ok", user_expressions: {}, payload: [] };
    this.publishExecuteError(failure);
    return { ...reply, status: "error", ...failure };
  }

  /** A request that throws would leave the kernel busy for good. */
  private async ask<Reply>(code: string, question: (checker: Hired<CheckerApi>["remote"]) => Promise<Reply>) {
    try {
      return await question((await this.checker(code)).remote);
    } catch (error) {
      return { status: "error", ...plainFailure(error as Error) };
    }
  }

  completeRequest = ({ code, cursor_pos }: AtCursor) => this.ask(code, (checker) => checker.complete(code, cursor_pos));
  inspectRequest = ({ code, cursor_pos }: AtCursor) => this.ask(code, (checker) => checker.inspect(code, cursor_pos));
  isCompleteRequest = ({ code }: AtCursor) => this.ask(code, (checker) => checker.isComplete(code));

  async kernelInfoRequest() {
    return {
      status: "ok",
      protocol_version: "5.3",
      implementation: "barrier-coverage",
      implementation_version: "1",
      language_info: LANGUAGE_INFO,
      banner: "TypeScript, in this browser",
      help_links: [],
    };
  }

  // Cells ask for no input and open no comms.
  inputReply(): void {}
  async commOpen(): Promise<void> {}
  async commMsg(): Promise<void> {}
  async commClose(): Promise<void> {}

  override dispose(): void {
    for (const worker of Object.values(this.hired)) worker?.end(new Interrupted("The kernel was shut down."));
    this.hired = {};
    super.dispose();
  }
}

export const kernelPlugin: Plugin<[KernelSpecs, KernelClient]> = {
  id: "barrier-coverage:kernel",
  autoStart: true,
  requires: [IKernelSpecs, IKernelClient],
  activate(app, specs, client) {
    const files = new CellFiles(app.serviceManager.contents);
    specs.register({
      spec: { ...KERNELSPEC, argv: [], resources: {} },
      async create(options) {
        prepare("checker", options.location);
        prepare("runner", options.location);
        return new BrowserKernel(options, files);
      },
    });
    // JupyterLite's own interrupt only cancels the cells that are waiting.
    const cancelWaiting = client.interrupt.bind(client);
    client.interrupt = async (id) => {
      await cancelWaiting(id);
      const kernel = await client.getModel(id);
      if (kernel instanceof BrowserKernel) kernel.stop();
    };
  },
};
