import type { Failure } from "../../cells/failure.js";
import type { MimeBundle } from "../../display/channel.js";

/** Where the file browser's files appear to the checker, beside /node_modules. */
export const WORKBOOK_ROOT = "/workbook";

export type StreamName = "stdout" | "stderr";

/** What the page does for the worker that runs cells. Paths start at the file browser's top folder. */
export interface PageApi {
  print(name: StreamName, text: string): void;
  display(data: MimeBundle): void;
  reportStray(failure: Failure): void;
  readFile(path: string): Promise<Uint8Array>;
  writeFile(path: string, bytes: Uint8Array): Promise<void>;
}
