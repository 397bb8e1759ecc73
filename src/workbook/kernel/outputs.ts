import type { DisplayOutput, MimeBundle, Output } from "../notebook/format.js";
import type { Failure } from "../cells/failure.js";
import type { Message } from "./wire.js";

/** Gathers a cell's messages into outputs, as a notebook stores them. */
export class OutputCollector {
  readonly outputs: Output[] = [];
  private readonly updatable = new Map<string, DisplayOutput>();

  add({ type, content }: Message): void {
    const last = this.outputs.at(-1);
    const displayId = (content.transient as { display_id?: string } | undefined)?.display_id;
    if (type === "stream") {
      const [name, text] = [String(content.name), String(content.text)];
      if (last?.output_type === "stream" && last.name === name) last.text += text;
      else this.outputs.push({ output_type: "stream", name, text });
    } else if (type === "display_data") {
      const output: DisplayOutput = { output_type: "display_data", data: content.data as MimeBundle, metadata: {} };
      this.outputs.push(output);
      if (displayId) this.updatable.set(displayId, output);
    } else if (type === "execute_result") {
      const [data, execution_count] = [content.data as MimeBundle, Number(content.execution_count)];
      this.outputs.push({ output_type: "execute_result", data, metadata: {}, execution_count });
    } else if (type === "update_display_data") {
      const output = this.updatable.get(String(displayId));
      if (output) output.data = content.data as MimeBundle;
    } else if (type === "error") {
      this.outputs.push({ output_type: "error", ...(content as unknown as Failure) });
    }
  }
}
