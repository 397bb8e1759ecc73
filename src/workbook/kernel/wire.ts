/** The Jupyter wire format: routing frames, a delimiter, a signature, and four JSON parts. */
import { createHmac, randomUUID } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

export interface Message {
  type: string;
  /** The id of the request that this message answers. */
  parentId?: string;
  content: Record<string, unknown>;
  bytes: number;
}

function sign(key: string, parts: (string | Buffer)[]): string {
  return parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");
}

export function encodeRequest(
  key: string,
  type: string,
  content: object,
  metadata = {},
): { id: string; frames: string[] } {
  const id = randomUUID();
  const date = new Date().toISOString();
  const header = { msg_id: id, msg_type: type, session: "runner", username: "runner", date, version: "5.3" };
  const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
  return { id, frames: [DELIMITER, sign(key, parts), ...parts] };
}

/** The message, or nothing if its signature is wrong. */
export function decodeMessage(key: string, frames: Buffer[]): Message | undefined {
  const [signature, ...parts] = frames.slice(frames.findIndex((frame) => frame.toString() === DELIMITER) + 1);
  if (parts.length < 4 || signature.toString() !== sign(key, parts.slice(0, 4))) return undefined;
  const [header, parent, , content] = parts.slice(0, 4).map((part) => JSON.parse(part.toString()));
  return { type: header.msg_type, parentId: parent.msg_id, content, bytes: parts[3].length };
}
