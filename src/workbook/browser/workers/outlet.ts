import type { MimeBundle } from "../../display/channel.js";
import type { PageApi, StreamName } from "./protocol.js";

/** JupyterLab is slow to draw long text, and takes no press of Stop meanwhile. */
const MOST_CHARACTERS = 50_000;
const MOST_OUTPUTS = 500;
/** Lines go out one by one, so that they show during a long computation, until they come faster than this. */
const BURST = { lines: 30, ms: 200 };

/** Passes a cell's output to the page, but never so much or so fast that the page could not take a press of Stop. */
export class Outlet {
  private held?: { name: StreamName; text: string };
  private timer?: ReturnType<typeof setTimeout>;
  private burst = { began: -Infinity, lines: 0 };
  private used = { characters: 0, outputs: 0 };
  private lastStream?: StreamName;
  private isFull = false;

  constructor(private readonly page: Pick<PageApi, "print" | "display">) {}

  beginCell(): void {
    [this.used, this.isFull, this.lastStream] = [{ characters: 0, outputs: 0 }, false, undefined];
  }

  print(name: StreamName, text: string): void {
    if (this.isFull) return;
    if (name !== this.lastStream && !this.beginOutput(name)) return;
    const room = MOST_CHARACTERS - this.used.characters;
    this.used.characters += text.length;
    this.held = { name, text: (this.held?.text ?? "") + text.slice(0, room) };
    if (text.length > room) return this.refuse(`${MOST_CHARACTERS} characters`);
    const now = performance.now();
    if (now - this.burst.began > BURST.ms) this.burst = { began: now, lines: 0 };
    if (this.burst.lines++ < BURST.lines) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), BURST.ms);
  }

  display(bundle: MimeBundle): void {
    if (!this.isFull && this.beginOutput(undefined)) this.page.display(bundle);
  }

  flush(): void {
    clearTimeout(this.timer);
    if (this.held) this.page.print(this.held.name, this.held.text);
    this.held = this.timer = undefined;
  }

  private beginOutput(stream: StreamName | undefined): boolean {
    this.flush();
    this.lastStream = stream;
    if (++this.used.outputs > MOST_OUTPUTS) this.refuse(`${MOST_OUTPUTS} outputs`);
    return !this.isFull;
  }

  private refuse(limit: string): void {
    this.flush();
    this.isFull = true;
    this.page.print("stderr", `\nThis cell has passed ${limit}. It runs on, but shows no more.\n`);
  }
}
