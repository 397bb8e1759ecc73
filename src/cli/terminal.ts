import { fileError } from "../io/node-host.js";

/** Runs shorter than this show no progress. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

let progressShownAt: number | undefined;

/** Text from a file must not move the cursor, set colours or reorder a line. */
export const printable = (text: string): string =>
  text.replace(
    /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** One line on a terminal that rewrites itself. In a pipe or a log it writes nothing. */
export function progress(text: string, share?: number): void {
  const now = performance.now();
  if (now < QUIET_MS || !process.stderr.isTTY || process.env.TERM === "dumb") return;
  if (share !== undefined && now - (progressShownAt ?? 0) < REDRAW_MS) return;
  progressShownAt = now;
  const line = printable(share === undefined ? `${text}…` : `${text}: ${Math.floor(100 * share)}%`);
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

function clearProgress(): void {
  if (progressShownAt !== undefined) process.stderr.write(ERASE_LINE);
  progressShownAt = undefined;
}

/** Notes and errors, on standard error. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** Writes to standard output at the reader's pace, and stops quietly if the reader has gone. */
export async function emit(pieces: Iterable<string>): Promise<void> {
  clearProgress();
  for (const piece of pieces) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(piece, done),
    );
    if (error && ["EPIPE", "EOF", "ECONNRESET", "ERR_STREAM_DESTROYED"].includes(error.code ?? "")) return;
    if (error) throw fileError("write", "standard output", error);
  }
}

/** The answer for a person, on standard output. */
export const say = (text: string): Promise<void> => emit([`${printable(text)}\n`]);
