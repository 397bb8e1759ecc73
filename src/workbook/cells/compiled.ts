/** What the checker hands to the runner. It is plain data, so the two may live in different threads. */

/** The name by which compiled code reaches its `ModuleHooks`. */
export const HOOKS = "$cell";

/** The module from which a cell imports what earlier cells defined. */
export const SCOPE = "$scope";

export interface CompiledModule {
  path: string;
  source: string;
  /** The body of an async function of `HOOKS`, `exports` and `require`. */
  code: string;
  /** As in a source map. They count one line before `source`. */
  mappings: string;
  /** What must be loaded before `code` runs. */
  imports: string[];
  /** The paths of those specifiers that mean a source file of the reader's. */
  links: Record<string, string>;
}

export interface CompiledCell extends CompiledModule {
  id: number;
  /** The reader's source files that the cell imports, directly or not. */
  modules: CompiledModule[];
  /** Imports that may be of types alone, so that a failure to load them matters only once they are used. */
  doubtful: string[];
}

export interface ModuleHooks {
  /** One of the module's `imports`. */
  imported(specifier: string): unknown;
  /** Stands for `import()`. */
  import(specifier: string): Promise<unknown>;
  /** Stands for `import.meta`. */
  meta: { url: string; filename: string; dirname: string };
  /** Takes accessors for a cell's top-level names, before any has a value. A file may assign the `live` ones. */
  declare(names: object, live: string[]): void;
  /** Takes the value of a cell's last expression. */
  result(value: unknown): void;
  /** How many interrupts there have been. An async function notes it as it starts. */
  epoch(): number;
  /** Throws if there has been an interrupt since. */
  resume<Value>(epoch: number, value?: Value): Value | undefined;
}
