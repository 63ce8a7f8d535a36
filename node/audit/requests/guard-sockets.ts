import type { BrowserContext, Worker } from "playwright-core";
import { logError } from "../../../drive/debug.ts";
import { PAGE_PORT, type PagePort, type TaskOrigin } from "../../../session/driven-page.ts";

const BINDING = "__navscopeMaySend";

/** A message that a page is about to send. Binary data has one character for each byte. */
export interface SocketMessage extends TaskOrigin {
  url: string;
  text: string;
}

type Ask = (message: SocketMessage) => Promise<boolean>;

/** What the script leaves in a worker, which has no binding: gives its next message, and takes the answer to the last. */
type Pull = (answer: boolean) => Promise<SocketMessage>;

/** Runs in a page or a worker. Each socket's messages wait, in order, for the answer on each. */
function holdMessages([binding, port]: readonly [string, string]): void {
  const { prototype } = WebSocket;
  const { send, close } = prototype;
  const queues = new WeakMap<WebSocket, Promise<unknown>>();
  const unasked: { message: SocketMessage; answer: (allows: boolean) => void }[] = [];
  let wake: (() => void) | undefined;
  let asked: (typeof unasked)[number] | undefined;
  const pull: Pull = async (answer) => {
    asked?.answer(answer);
    while (!(asked = unasked.shift())) await new Promise<void>((resolve) => (wake = resolve));
    return asked.message;
  };
  const inWorker: Ask = (message) => new Promise((answer) => (unasked.push({ message, answer }), wake?.()));
  if (!("document" in globalThis)) Object.defineProperty(globalThis, binding, { value: pull });

  const enqueue = (socket: WebSocket, work: () => unknown): void =>
    void queues.set(socket, Promise.resolve(queues.get(socket)).then(work).catch(reportError));

  prototype.send = new Proxy(send, {
    apply(_, socket: WebSocket, [given]: [string | Blob | BufferSource]) {
      if (socket.readyState !== WebSocket.OPEN) return send.call(socket, given);
      const origin = (Reflect.get(globalThis, Symbol.for(port)) as PagePort | undefined)?.taskOrigin();
      // The page may use its buffer again as soon as this call returns.
      const isBinary = given instanceof Blob || given instanceof ArrayBuffer || ArrayBuffer.isView(given);
      const data = isBinary ? new Blob([given]) : String(given);
      const ask = "document" in globalThis ? (Reflect.get(globalThis, binding) as Ask) : inWorker;
      enqueue(socket, async () => {
        const bytes = typeof data === "string" ? undefined : await data.arrayBuffer();
        const text = bytes ? new TextDecoder("latin1").decode(bytes) : (data as string);
        const allows = await ask({ url: socket.url, text, ...origin });
        if (allows && socket.readyState === WebSocket.OPEN) send.call(socket, bytes ?? text);
      });
    },
  });
  prototype.close = new Proxy(close, {
    apply(_, socket: WebSocket, args: Parameters<WebSocket["close"]>) {
      if (queues.has(socket)) enqueue(socket, () => close.apply(socket, args));
      else close.apply(socket, args);
    },
  });
}

/** Ends by rejecting, when the worker does. */
async function guardWorker(worker: Worker, allows: (message: SocketMessage) => boolean): Promise<never> {
  await worker.evaluate(holdMessages, [BINDING, PAGE_PORT] as const);
  const next = ([name, answer]: readonly [string, boolean]): Promise<SocketMessage> =>
    (Reflect.get(globalThis, name) as Pull)(answer);
  for (let answer = false; ;) answer = allows(await worker.evaluate(next, [BINDING, answer] as const));
}

/**
 * Asks before each WebSocket message of a context's pages, frames and dedicated workers. Playwright's `routeWebSocket`
 * has no workers, and cannot tell which task sent a message.
 */
export async function guardSockets(
  context: BrowserContext,
  allows: (message: SocketMessage) => boolean,
): Promise<void> {
  await context.exposeBinding(BINDING, (_, message: SocketMessage) =>
    allows({ ...message, url: String(message.url), text: String(message.text) }),
  );
  await context.addInitScript(holdMessages, [BINDING, PAGE_PORT] as const);
  context.on("page", (page) => page.on("worker", (worker) => void guardWorker(worker, allows).catch(logError)));
}
