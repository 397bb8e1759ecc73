/** Runs compiled cells, one at a time. It needs no compiler. */
import type { MimeBundle } from "../display/channel.js";
import { HOOKS, SCOPE, type CompiledCell, type CompiledModule, type ModuleHooks } from "./compiled.js";
import { adaptDanfo } from "./danfo.js";
import { failure, thrownFailure, type Failure } from "./failure.js";
import { resultBundle } from "./result.js";
import { describeFrames, Scripts } from "./traceback.js";
import { Variables } from "./variables.js";

export interface RunnerHost {
  /** A package, or a file that the checker did not compile, as the file at `from` would import it. */
  load(specifier: string, from: string): Promise<unknown>;
  require?(specifier: string, from: string): unknown;
  /** What else `require` has in the file at `from`, such as `resolve`. */
  requireMembers?(from: string): object;
  /** Node's `util.inspect`, or its like. */
  inspect(value: unknown): string;
  /** Calls `start`, which runs a module up to its first `await`. */
  enter?<Result>(start: () => Result): Result;
}

export interface Outcome {
  /** The cell's names that have a value. After a failure, those that it had got to. */
  defined: string[];
  /** The value of the last expression. */
  result?: MimeBundle;
  failure?: Failure;
}

interface Run {
  cell: CompiledCell;
  fail(failure: Failure): void;
  settleNames?: () => string[];
  value?: unknown;
}

export const INTERRUPTED = failure("Interrupted", "The cell was stopped. Variables keep their values.");

class Interruption extends Error {
  override readonly name = INTERRUPTED.ename;
}

/** Enough to reach a cell's line from deep inside a library. */
const STACK_FRAMES = 100;

const isNamespace = (value: unknown) => Object.prototype.toString.call(value) === "[object Module]";

/** Stands for a module that did not load. */
const throwsOnUse = (error: unknown) =>
  new Proxy(
    {},
    {
      get(_, key) {
        if (key === "__esModule") return true;
        if (key === "then") return undefined;
        throw error;
      },
    },
  );

export class CellRunner {
  private readonly variables = new Variables();
  private readonly scripts = new Scripts();
  private readonly files = new Map<string, CompiledModule>();
  private readonly fileExports = new Map<string, object>();
  private readonly unfinished = new Set<string>();
  private current?: Run;
  private interrupts = 0;

  constructor(private readonly host: RunnerHost) {
    Object.assign(Error, { stackTraceLimit: STACK_FRAMES });
  }

  /** It never rejects. `count` is what Jupyter shows beside the cell. */
  async run(cell: CompiledCell, count: number): Promise<Outcome> {
    // A file that imports an edited one is out of date too.
    const isEdited = ({ path, source }: CompiledModule) => (this.files.get(path)?.source ?? source) !== source;
    if (cell.modules.some(isEdited)) this.fileExports.clear();
    for (const module of cell.modules) this.files.set(module.path, module);

    const run: Run = { cell, fail() {} };
    this.current = run;
    const ending = await new Promise<Omit<Outcome, "defined">>((resolve) => {
      run.fail = (failure) => resolve({ failure });
      this.evaluateCell(run, count).then(resolve, (error) => run.fail(this.describe(error)));
    });
    this.current = undefined;
    return { ...ending, defined: run.settleNames?.() ?? [] };
  }

  /** Ends the running cell, and whatever is waiting in an `await`. A loop that never waits is the host's to stop. */
  interrupt(): void {
    this.interrupts++;
    for (const path of this.unfinished) this.fileExports.delete(path);
    this.unfinished.clear();
    this.current?.fail(INTERRUPTED);
  }

  /**
   * Takes an error that nothing caught. If it came from the running cell, that fails with it.
   * Otherwise it is returned to be shown, so that one cell's forgotten timer cannot fail another.
   */
  stray(error: unknown): Failure | undefined {
    if (error instanceof Interruption) return undefined;
    const { current } = this;
    if (!current || !this.scripts.framesOf(error).some(({ script }) => script.module === current.cell)) {
      return this.describe(error);
    }
    current.fail(this.describe(error));
    return undefined;
  }

  private describe(error: unknown): Failure {
    if (error instanceof Interruption) return INTERRUPTED;
    return thrownFailure(error, describeFrames(this.scripts.framesOf(error), this.current?.cell));
  }

  private async evaluateCell(run: Run, count: number): Promise<Omit<Outcome, "defined">> {
    await this.evaluate(run.cell, `Cell [${count}]`, {}, run);
    // A promise that the cell left rejected is reported once the microtasks are done.
    await new Promise((next) => setTimeout(next));
    const result = resultBundle(run.value, this.host.inspect);
    return result ? { result } : {};
  }

  private async evaluate(module: CompiledModule, label: string, exports: object, run?: Run): Promise<void> {
    const resume = <Value>(epoch: number, value?: Value) => {
      if (epoch !== this.interrupts) throw new Interruption(INTERRUPTED.evalue);
      return value;
    };
    const began = this.interrupts;
    const imported = new Map<string, unknown>();
    for (const specifier of module.imports) {
      const loading = this.load(specifier, module);
      imported.set(specifier, await (run?.cell.doubtful.includes(specifier) ? loading.catch(throwsOnUse) : loading));
    }
    // A host may stop a loop by dropping the whole stack, and the caller must not be on it.
    resume(began, await undefined);

    const { path } = module;
    const hooks: ModuleHooks = {
      imported: (specifier) => imported.get(specifier),
      import: async (specifier) => {
        const loaded = (await this.load(String(specifier), module)) as { __esModule?: boolean };
        return loaded.__esModule || isNamespace(loaded) ? loaded : { ...loaded, default: loaded };
      },
      meta: {
        url: encodeURI(`file://${path.replace(/^\/?/, "/")}`),
        filename: path,
        dirname: path.replace(/\/[^/]*$/, ""),
      },
      declare: (accessors, live) => run && (run.settleNames = this.variables.declare(accessors, live)),
      result: (value) => run && (run.value = value),
      epoch: () => this.interrupts,
      resume,
    };
    const require = (specifier: string) => {
      if (!this.host.require) throw new Error(`There is no require here. Write: import … from "${specifier}"`);
      return this.adapt(specifier, this.host.require(specifier, path));
    };
    Object.assign(require, this.host.requireMembers?.(path));
    const name = this.scripts.register({ module, label });
    const body = (0, eval)(`(${HOOKS}, exports, require) => async function $body() {\n${module.code}\n}\n${name}`);
    const start: () => Promise<void> = body(hooks, exports, require);
    await (this.host.enter ? this.host.enter(start) : start());
  }

  private async load(specifier: string, importer: CompiledModule): Promise<unknown> {
    if (specifier === SCOPE) return this.variables.scope;
    const file = this.files.get(importer.links[specifier]);
    if (file) return this.loadFile(file);
    const loaded = this.adapt(specifier, await this.host.load(specifier, importer.path)) as object;
    // Compiled code looks for this mark before it believes in a default export.
    return isNamespace(loaded) && "default" in loaded ? { ...loaded, __esModule: true } : loaded;
  }

  private async loadFile(file: CompiledModule): Promise<object> {
    const { path } = file;
    const known = this.fileExports.get(path);
    if (known) return known;
    // Noted first, for files that import each other.
    const exports = Object.defineProperty({}, "__esModule", { value: true, writable: true, configurable: true });
    this.fileExports.set(path, exports);
    this.unfinished.add(path);
    try {
      await this.evaluate(file, path.slice(path.lastIndexOf("/") + 1), exports);
      return exports;
    } catch (error) {
      this.fileExports.delete(path);
      throw error;
    } finally {
      this.unfinished.delete(path);
    }
  }

  private adapt(specifier: string, loaded: unknown): unknown {
    if (specifier === "danfojs-node") adaptDanfo(loaded as object);
    return loaded;
  }
}
