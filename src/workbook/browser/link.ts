/// <reference lib="dom" />

/** The other side's functions, as called from this side. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

type Message = { id: number } & ({ name: string; args: unknown[] } | { result: unknown } | { error: string });

interface Port {
  postMessage(message: Message): void;
  addEventListener(type: "message", listener: (event: MessageEvent<Message>) => void): void;
}

export interface Link<Api> {
  remote: Remote<Api>;
  /** Fails every call that awaits its answer, and every later one. */
  sever(reason: Error): void;
}

/** Lets a page and a worker call each other's functions. Calls arrive in the order in which they were made. */
export function link<Api>(port: Port, local: object): Link<Api> {
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let calls = 0;
  let severed: Error | undefined;

  port.addEventListener("message", async ({ data }) => {
    const { id } = data;
    if (severed) return;
    if ("name" in data) {
      try {
        port.postMessage({ id, result: await Reflect.get(local, data.name)(...data.args) });
      } catch (error) {
        port.postMessage({ id, error: (error as Error).message });
      }
      return;
    }
    if ("error" in data) waiting.get(id)?.reject(new Error(data.error));
    else waiting.get(id)?.resolve(data.result);
    waiting.delete(id);
  });

  const call = (name: string, args: unknown[]) =>
    new Promise((resolve, reject) => {
      if (severed) throw severed;
      port.postMessage({ id: ++calls, name, args });
      waiting.set(calls, { resolve, reject });
    });

  return {
    remote: new Proxy({} as Remote<Api>, {
      get:
        (_, name: string) =>
        (...args: unknown[]) =>
          call(name, args),
    }),
    sever(reason) {
      severed ??= reason;
      for (const { reject } of waiting.values()) reject(reason);
      waiting.clear();
    },
  };
}
