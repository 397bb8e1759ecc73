import { InputError } from "../../problem/input-error.js";

/** Runs a command's body and exits with the status it returns. Bad input gets one line and status 2. */
export function runCommand(body: () => Promise<number>): void {
  body().then(
    (status) => (process.exitCode = status),
    (error) => {
      const isBadInput = error instanceof InputError || String(error?.code).startsWith("ERR_PARSE_ARGS");
      console.error(isBadInput ? error.message : error);
      process.exitCode = isBadInput ? 2 : 1;
    },
  );
}
