import { InputError } from "../problem/input-error.js";

/**
 * All that reading and writing need of a file system. `node-host.ts` provides it, and a browser build puts a module
 * of its own in that file's place. Each function throws an InputError that names the path and the cause.
 */
export interface Host {
  read(path: string): Promise<Uint8Array>;
  /** A name for the file that holds whatever the working folder becomes. */
  absolute(path: string): string;
  /** Refuses a path that cannot be written, or that is one of the inputs. */
  requireWritable(path: string, inputs: readonly string[]): void;
  /** Checks the path as above. Afterwards it holds either what it held before or all of the content. */
  write(path: string, content: Iterable<string | Uint8Array>, inputs: readonly string[]): Promise<void>;
}

export const replacesInput = (path: string): InputError =>
  new InputError(path, `${path} is an input, and writing there would replace it; choose another name.`);
