import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve, sep } from "node:path";
import { InputError } from "../../problem/input-error.js";

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

export interface ServeOptions {
  /** By default, any that is free. */
  port?: number;
  /** The sub-path, with a slash at each end. */
  base?: string;
}

/** Serves a folder to this computer only, as the plainest static host would. */
export async function serveFolder(
  folder: string,
  { port = 0, base = "/" }: ServeOptions = {},
): Promise<{ address: string; server: Server }> {
  const root = resolve(folder) + sep;
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = join(root, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
      if (!path.startsWith(base) || !file.startsWith(root)) throw new RangeError(path);
      const content = await readFile(file);
      response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" }).end(content);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error) => {
    throw new InputError("--port", `Cannot serve on port ${port} (${error.code}). Choose another with --port.`);
  });
  return { address: `http://localhost:${(server.address() as AddressInfo).port}${encodeURI(base)}`, server };
}
