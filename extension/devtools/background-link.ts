import browser, { type Runtime } from "webextension-polyfill";
import type { FromPanel, Requests, ToPanel } from "../messages.ts";

const KEEP_ALIVE_MS = 15_000;
const RECONNECT_MS = 50;
const CHECK_MS = 1000;

export interface BackgroundLink {
  request<Name extends keyof Requests>(kind: Name, request: Requests[Name][0]): Promise<Requests[Name][1]>;
}

interface Listeners {
  message(message: Exclude<ToPanel, { kind: "answer" }>): void;
  /** The extension was reloaded, updated or removed, and this panel belongs to the old one. */
  orphaned(): void;
}

/** The panel's port to the background, opened again whenever the browser stops that. */
export function linkToBackground(tabId: number, address: string, listeners: Listeners): BackgroundLink {
  const waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
  let port: Runtime.Port | undefined;
  let lastId = 0;
  let attached = false;

  const request: BackgroundLink["request"] = (kind, details) =>
    new Promise((resolve, reject) => {
      const open = port ?? connect();
      waiting.set(++lastId, { resolve, reject });
      open.postMessage({ kind, id: lastId, request: details });
    });

  function receive(message: ToPanel): void {
    if (message.kind !== "answer") {
      listeners.message(message);
      if (message.kind === "events") port?.postMessage({ kind: "received", id: message.id } satisfies FromPanel);
      return;
    }
    if (message.error === undefined) waiting.get(message.id)?.resolve(message.answer as never);
    else waiting.get(message.id)?.reject(new Error(message.error));
    waiting.delete(message.id);
  }

  function connect(): Runtime.Port {
    const opened = (port = browser.runtime.connect());
    opened.onMessage.addListener((message) => receive(message as ToPanel));
    opened.onDisconnect.addListener(() => {
      // Reading it marks it as handled.
      const reason = browser.runtime.lastError?.message ?? "The browser stopped the extension's background.";
      port = undefined;
      for (const { reject } of waiting.values()) reject(new Error(reason));
      waiting.clear();
      setTimeout(stayConnected, RECONNECT_MS);
    });
    request("inspect", { tabId, address, resync: !attached }).then(
      () => (attached = true),
      () => {},
    );
    return opened;
  }

  function stayConnected(): void {
    try {
      if (!browser.runtime.id) throw new Error("The extension is gone.");
      if (!port) connect();
    } catch {
      for (const timer of timers) clearInterval(timer);
      listeners.orphaned();
    }
  }

  const timers = [
    setInterval(stayConnected, CHECK_MS),
    setInterval(() => void request("keepAlive", {}).catch(() => {}), KEEP_ALIVE_MS),
  ];
  connect();
  return { request };
}
