/**
 * The types of the globals that a cell has in the browser. Each is Node's too, and is typed no more loosely than there,
 * so that a cell which compiles here compiles when it is graded.
 */
export const GLOBALS = `
interface Console {
  /** Prints values under the cell. */
  log(...values: any[]): void;
  info(...values: any[]): void;
  debug(...values: any[]): void;
  warn(...values: any[]): void;
  error(...values: any[]): void;
  trace(...values: any[]): void;
  /** Prints rows as a table of plain text. */
  table(rows: any, columns?: readonly string[]): void;
  dir(value: any, options?: { depth?: number | null; colors?: boolean; maxArrayLength?: number | null }): void;
  assert(holds: any, message?: string, ...values: any[]): void;
  group(...labels: any[]): void;
  groupCollapsed(...labels: any[]): void;
  groupEnd(): void;
  count(label?: string): void;
  countReset(label?: string): void;
  time(label?: string): void;
  timeLog(label?: string, ...values: any[]): void;
  timeEnd(label?: string): void;
}
declare var console: Console;

declare var performance: {
  /** Milliseconds since the kernel started. Browsers round it, to as much as 1 ms. */
  now(): number;
  readonly timeOrigin: number;
};

interface Timeout { [Symbol.toPrimitive](): number }
declare function setTimeout<Args extends any[]>(callback: (...args: Args) => void, ms?: number, ...args: Args): Timeout;
declare function setTimeout(callback: (_: void) => void, ms?: number): Timeout;
declare function setInterval<Args extends any[]>(callback: (...args: Args) => void, ms?: number, ...args: Args): Timeout;
declare function clearTimeout(timeout: Timeout | number | undefined): void;
declare function clearInterval(timeout: Timeout | number | undefined): void;
declare function queueMicrotask(callback: () => void): void;
/** A deep copy. */
declare function structuredClone<Value>(value: Value): Value;
declare function atob(base64: string): string;
declare function btoa(binary: string): string;

declare var crypto: {
  randomUUID(): string;
  getRandomValues<Values extends Uint8Array | Uint16Array | Uint32Array | Int32Array>(values: Values): Values;
};
declare class TextEncoder { encode(text?: string): Uint8Array<ArrayBuffer> }
declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes?: Uint8Array | ArrayBuffer): string;
}
declare class URLSearchParams {
  constructor(query?: string | Record<string, string>);
  get(name: string): string | null;
  has(name: string): boolean;
  set(name: string, value: string): void;
  [Symbol.iterator](): IterableIterator<[string, string]>;
}
declare class URL {
  constructor(address: string, base?: string | URL);
  hash: string; host: string; hostname: string; href: string; pathname: string; port: string; protocol: string; search: string;
  readonly origin: string;
  readonly searchParams: URLSearchParams;
}
`;
