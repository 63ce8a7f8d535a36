import { once } from "node:events";
import { connect } from "node:net";

/** Firefox's own WebDriver protocol: https://firefox-source-docs.mozilla.org/testing/marionette/Protocol.html */
export interface Marionette {
  /** Resolves with the command's result, unwrapped from `{ value }`. */
  send<Result = unknown>(command: string, parameters?: object): Promise<Result>;
  close(): void;
}

type Reply = [kind: 1, id: number, error: { error: string; message: string } | null, result: unknown];

export async function connectMarionette(port: number): Promise<Marionette> {
  const socket = connect(port, "127.0.0.1");
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let unread = Buffer.alloc(0);
  let lastId = 0;

  function settle([, id, error, result]: Reply): void {
    const request = waiting.get(id);
    waiting.delete(id);
    if (error) request?.reject(new Error(`${error.error}: ${error.message}`));
    else request?.resolve(result && typeof result === "object" && "value" in result ? result.value : result);
  }

  socket.on("data", (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    for (let colon = unread.indexOf(":"); colon > 0; colon = unread.indexOf(":")) {
      const end = colon + 1 + Number(unread.subarray(0, colon).toString());
      if (unread.length < end) return;
      const message: unknown = JSON.parse(unread.subarray(colon + 1, end).toString());
      unread = unread.subarray(end);
      if (Array.isArray(message)) settle(message as Reply);
    }
  });
  socket.on("error", () => socket.destroy());
  socket.on("close", () => {
    for (const request of waiting.values()) request.reject(new Error("Firefox closed the connection."));
  });
  // Firefox speaks first.
  await once(socket, "data");

  return {
    send<Result>(command: string, parameters: object = {}): Promise<Result> {
      if (socket.destroyed) return Promise.reject(new Error("Firefox closed the connection."));
      const message = JSON.stringify([0, ++lastId, command, parameters]);
      socket.write(`${Buffer.byteLength(message)}:${message}`);
      return new Promise((resolve, reject) => waiting.set(lastId, { resolve, reject }));
    },
    close: () => socket.destroy(),
  };
}
